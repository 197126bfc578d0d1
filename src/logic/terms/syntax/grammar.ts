// Every production of a signature, arranged for look-up. Which of them hold at a place is asked
// only when one could apply: see notation.ts.
import { append, memo } from "../../../base/collections.js";
import { escapeRegExp } from "../../../base/escape.js";
import { baseName } from "../../../syntax/token.js";
import type { SyntaxDeclaration } from "../../index/declarations.js";
import type { Entry, Signature } from "../../names/signature.js";
import { IMPLIES } from "../term.js";
import { FUNCTION } from "../type.js";
import { BINDER_SUFFIX } from "./ast.js";
import { Production } from "./production.js";

/** A production, and the place from which it holds. */
export interface Offer {
  production: Production;
  entry: Entry<SyntaxDeclaration>;
}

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
  /** Those that start with an argument, and end there or go on with another. */
  readonly juxtaposing: Offer[] = [];
  /** Those that match no text. */
  readonly empty: Offer[] = [];
  /** By every delimiter in them. */
  readonly containing = new Map<string, Offer[]>();
  /** By base name and oldest first. Only here are those for output, and those that remove. */
  readonly named = new Map<string, Offer[]>();
  private readonly delimiters = new Map<string, string[]>();

  constructor(signature: Signature) {
    const productions = signature.registry.parts.get(Productions);
    for (const entry of signature.all("syntax"))
      for (const production of productions.of(entry)) this.add({ production, entry });
  }

  private add(offer: Offer): void {
    const { base, declaration, delimiters, steps } = offer.production;
    append(this.named, base, offer);
    if (declaration.remove || declaration.outputOnly) return;

    const [first, second] = [steps.at(0), steps.at(1)];
    if (!first) this.empty.push(offer);
    else if (first.kind === "delimiter") append(this.startingWith, first.text, offer);
    else if (second?.kind === "delimiter") append(this.continuingWith, second.text, offer);
    else this.juxtaposing.push(offer);
    for (const delimiter of delimiters) append(this.containing, delimiter, offer);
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
    const base = baseName(key.endsWith(BINDER_SUFFIX) ? key.slice(0, -BINDER_SUFFIX.length) : key);
    const offers = [baseName(key), base, SUGARED_AS.get(key)].flatMap((name) =>
      name === undefined ? [] : (this.named.get(name) ?? []),
    );
    const name = new RegExp(`(?<![\\w'<])${escapeRegExp(base)}(?![\\w'>])`);
    return (text) =>
      name.test(text) ||
      offers.some(({ production }) => production.delimiters.every((each) => text.includes(each)));
  }
}
