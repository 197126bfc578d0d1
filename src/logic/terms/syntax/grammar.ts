// Every production of a signature, arranged for look-up. Which of them hold at a place is asked
// only when one could apply: see notation.ts.
import { append, concatMap, memo, unique } from "../../../base/collections.js";
import { escapeRegExp } from "../../../base/escape.js";
import { baseName } from "../../../syntax/token.js";
import type { SyntaxDeclaration } from "../../index/declarations.js";
import type { Entry, Signature } from "../../names/signature.js";
import { IMPLIES } from "../term.js";
import { FUNCTION } from "../type.js";
import { BINDER_SUFFIX } from "./ast.js";
import { Production, type Shape } from "./production.js";

/** A production, and the place from which it holds. */
export interface Offer {
  production: Production;
  entry: Entry<SyntaxDeclaration>;
  /** Counts the offers of a signature, oldest first. */
  rank: number;
}

/** The first release that wrote an infix operator alone as `(+)`, not as `op +`. */
export const PARENTHESISED_OPERATORS = 2018;

/** What an argument of a constant can be. Which it is, only the constant's type tells. */
const LOGICAL = ["logic", "any", "prop", "index"];

/** Notation of Pure that stands for another label than its own. */
const SUGARED_AS = new Map([
  ["_abs", "_lambda"],
  [IMPLIES, "_bigimpl"],
  [FUNCTION, "_bracket"],
]);

/** Each annotation is read once, for all the signatures that hold it. */
class Productions {
  private readonly known = new Map<SyntaxDeclaration, Production[]>();

  of(entry: Entry<SyntaxDeclaration>): Production[] {
    return memo(this.known, entry.declaration, () => Production.allOf(entry));
  }
}

export class Grammar {
  /** By the delimiter that they start with. */
  readonly startingWith = new Map<string, Offer[]>();
  /** Those that start with an argument and go on with a delimiter, by that delimiter. */
  readonly continuingWith = new Map<string, Offer[]>();
  /** Those that start with an argument and have no delimiter next, by what that may be. */
  readonly juxtaposing = new Map<string, Offer[]>();
  /** Those that match no text. */
  readonly empty: Offer[] = [];
  /** By every delimiter in them. */
  readonly containing = new Map<string, Offer[]>();
  /** By base name and oldest first. Only here are those for output. */
  readonly named = new Map<string, Offer[]>();
  /** Those of `no_notation` and its like, by base name. */
  readonly removals = new Map<string, Offer[]>();
  private readonly delimiters = new Map<string, string[]>();
  private readonly mentionTests = new Map<string, (text: string) => boolean>();

  constructor(private readonly signature: Signature) {
    const productions = signature.registry.parts.get(Productions);
    // The old ways to write an operator are half of all productions, and few signatures need them.
    const isOld = signature.ancestry.some(({ year = Infinity }) => year <= PARENTHESISED_OPERATORS);
    let rank = 0;
    for (const entry of signature.all("syntax")) {
      for (const production of productions.of(entry))
        if (isOld || production.template.use !== "op")
          this.add({ production, entry, rank: rank++ });
    }
  }

  private add(offer: Offer): void {
    const { base, declaration, delimiters, steps } = offer.production;
    append(declaration.remove ? this.removals : this.named, base, offer);
    if (declaration.remove || declaration.outputOnly) return;

    const [first, second] = [steps.at(0), steps.at(1)];
    if (!first) this.empty.push(offer);
    else if (first.kind === "delimiter") append(this.startingWith, first.text, offer);
    else if (second?.kind === "delimiter") append(this.continuingWith, second.text, offer);
    else for (const each of this.firstArguments(offer)) append(this.juxtaposing, each, offer);
    for (const delimiter of delimiters) append(this.containing, delimiter, offer);
  }

  private firstArguments({ production }: Offer): string[] {
    const { of, type } = production.declaration;
    return of === "constant" ? LOGICAL : this.shape(production, type).args.slice(0, 1);
  }

  /** `type` is the text of the type that the production's constant is declared with. */
  shape(production: Production, type: string | undefined): Shape {
    return production.shape(type, (name) => this.signature.named("nonterminal", name).length > 0);
  }

  /** The delimiters that start with `character`, longest first. */
  delimitersFrom(character: string): string[] {
    return memo(this.delimiters, character, () =>
      [...this.containing.keys()]
        .filter((delimiter) => delimiter[0] === character)
        .sort((a, b) => b.length - a.length),
    );
  }

  /**
   * A test that spares parsing: a text can mention the label with this key only if it has its
   * name, or all the delimiters of some notation for it.
   */
  mayMention(key: string): (text: string) => boolean {
    return memo(this.mentionTests, key, () => this.mentionTest(key));
  }

  private mentionTest(key: string): (text: string) => boolean {
    const base = baseName(key.endsWith(BINDER_SUFFIX) ? key.slice(0, -BINDER_SUFFIX.length) : key);
    const names = unique([baseName(key), base, SUGARED_AS.get(key) ?? base]);
    const offers = concatMap(names, (name) => this.named.get(name));
    const name = new RegExp(`(?<![\\w'<])${escapeRegExp(base)}(?![\\w'>])`);
    // The plain search spares compiling the pattern for most names.
    return (text) =>
      (text.includes(base) && name.test(text)) ||
      offers.some(({ production }) => production.delimiters.every((each) => text.includes(each)));
  }
}
