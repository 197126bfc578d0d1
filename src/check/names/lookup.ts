// Decides for each name in a theory's commands whether Isabelle would fail to find it.
import { tally } from "../../base/collections.js";
import { didYouMean, isOneSlip } from "../../base/suggest.js";
import { lazy } from "../../logic/context/site.js";
import { Scope, type Space } from "../../logic/names/scope.js";
import { TabledFacts } from "../../logic/names/tabled-facts.js";
import { isCertainlyAbsent, likelyDeclarer } from "../../logic/names/unseen.js";
import { hintFor, isDeclaredLater } from "../../logic/names/whereabouts.js";
import { baseName, contentOf } from "../../syntax/token.js";
import type { FormalTheory } from "../formal.js";
import type { Terminal } from "../../syntax/isar/grammar.js";
import { readAs } from "../../syntax/isar/steps.js";
import { Elsewhere } from "./elsewhere.js";
import { FactNames } from "./facts.js";
import { mixUp } from "./mix-ups.js";
import type { ProofWords } from "./proof-words.js";
import { ATTRIBUTES, METHODS, MODIFIERS } from "./vocabulary.js";

export type NameKind =
  "fact" | "method" | "attribute" | "modifier" | "case" | "constant" | "locale" | "class" | "type";

/** A name where it is used. */
export interface Mention {
  kind: NameKind;
  name: string;
  start: number;
}

/** A name that Isabelle would not find. */
export interface Unknown {
  /** What may be meant, or where the name is declared, if we can tell. */
  suggestion: string | undefined;
}

const VOCABULARIES = { method: METHODS, attribute: ATTRIBUTES, modifier: MODIFIERS };

/** What can end a list of facts, besides a command. */
const AFTER_FACTS = ["and", "simp", "split"];

function near(name: string, names: Iterable<string>): string[] {
  return [...names].filter((each) => isOneSlip(name, each));
}

function slipFor(name: string, meant: string[]): Unknown | undefined {
  return meant.length > 0 ? { suggestion: didYouMean(name, meant) } : undefined;
}

export class Lookup {
  private readonly elsewhere: Elsewhere;
  private readonly factNames = lazy(() => new FactNames(this.theory.signature()));
  private readonly tabled = lazy(() => this.theory.signature().parts.get(TabledFacts));
  private readonly factUses = lazy(() => tally(this.allReadAs("FACT")));
  private readonly newNames = lazy(() => new Set(this.allReadAs("NAME", "ANY")));

  constructor(private readonly theory: FormalTheory) {
    this.elsewhere = new Elsewhere(theory);
  }

  /** Undefined if the name is declared, or may be. `words` are those of the proof around it. */
  unknown(mention: Mention, words: ProofWords): Unknown | undefined {
    const { kind, name } = mention;
    switch (kind) {
      case "method":
      case "attribute":
      case "modifier":
        return slipFor(name, this.wordsMeant(name, kind, words));
      case "fact":
        return this.unknownFact(mention, words);
      case "case":
        return slipFor(name, this.casesMeant(name));
      case "constant":
        return slipFor(name, this.constantsMeant(mention));
      default:
        return this.undeclared(mention, words);
    }
  }

  private allReadAs(...terminals: Terminal[]): string[] {
    return this.theory.steps.flatMap((step) => readAs(step, ...terminals)).map(contentOf);
  }

  private isDeclared(space: Space, name: string): boolean {
    return this.theory.signature().named(space, name).length > 0;
  }

  private wordsMeant(name: string, kind: keyof typeof VOCABULARIES, words: ProofWords): string[] {
    if (VOCABULARIES[kind].has(name) || !/^[A-Za-z]/.test(name)) return [];
    const meant = near(name, VOCABULARIES[kind]);
    // The second method of `by` is optional, so the next command may stand in its place.
    if (kind === "method" && name.length > 1) meant.push(...near(name, this.theory.commandNames()));
    if (meant.length === 0 || words.introduced.has(name)) return [];

    // Each collection of `named_theorems` is an attribute too.
    if (kind === "attribute" && this.isDeclared("fact", name)) return [];
    return this.elsewhere.usersMention(name) || this.elsewhere.isabelleSetsUp(name) ? [] : meant;
  }

  private unknownFact(mention: Mention, words: ProofWords): Unknown | undefined {
    const { name, start } = mention;
    if (words.introduced.has(name) || !this.tabled().isComplete) return undefined;
    const suggestion = mixUp(this.theory.signature(), name, start, words);
    if (!suggestion) return slipFor(name, this.factsMeant(mention, words));
    return this.elsewhere.isabelleMentions(name) ? undefined : { suggestion };
  }

  private factsMeant({ name, start }: Mention, words: ProofWords): string[] {
    // What is written twice is hardly a slip of the hand.
    if (this.factUses().get(name) !== 1) return [];
    const misspelling = this.factNames().misspelling(name, start, words);
    if (!misspelling) return [];

    // A list of facts ends at the next keyword, and so takes in a misspelt one.
    const keywords = near(name, [...this.theory.commandNames(), ...AFTER_FACTS]);
    const meant = misspelling.meant.length > 0 ? misspelling.meant : keywords;
    if (meant.length === 0 || this.elsewhere.usersMention(misspelling.word)) return [];
    // Isabelle's own ML makes facts too, and its theories use most of those.
    return this.elsewhere.isabelleMentions(name) ? [] : meant;
  }

  /** A case is named after a constructor or an introduction rule, or else in so many words. */
  private casesMeant(name: string): string[] {
    const signature = this.theory.signature();
    if (!signature.complete || !/^[A-Za-z]{2}/.test(name)) return [];
    if (this.isDeclared("constant", name) || this.isDeclared("fact", name)) return [];
    if (this.newNames().has(name) || this.tabled().has(name)) return [];

    const meant = near(name, signature.baseNames("constant"));
    if (meant.length === 0 || this.elsewhere.usersMention(name)) return [];
    return this.elsewhere.isabelleMentions(name) ? [] : meant;
  }

  /** Packages declare more constants than we list, so only a slip for one of the user's counts. */
  private constantsMeant({ name, start }: Mention): string[] {
    const { library, signature } = this.theory;
    const base = baseName(name);
    if (!signature().complete || this.isDeclared("constant", base)) return [];
    if (likelyDeclarer(Scope.atOffset(signature(), start), name)) return [];

    const isUsers = (each: string): boolean =>
      signature()
        .named("constant", each)
        .some(({ theory, declaration }) => !declaration.fixed && !library.isIsabelles(theory));
    const meant = near(base, signature().baseNames("constant")).filter(isUsers);
    return meant.length === 0 || this.elsewhere.usersMention(base) ? [] : meant;
  }

  /** For a type, a class or a locale, all of which the index lists. */
  private undeclared({ kind, name, start }: Mention, words: ProofWords): Unknown | undefined {
    const signature = this.theory.signature();
    const space = kind === "type" ? "type" : "locale";
    const base = baseName(name);
    if (!signature.complete || (kind === "type" && words.introduced.has(base))) return undefined;
    const isLater = isDeclaredLater(signature, space, base, start);
    if (this.isDeclared(space, base) && !isLater) return undefined;

    const scope = Scope.atOffset(signature, start);
    const names = signature.baseNames(space);
    const isSlip = !isLater && near(base, names).length > 0 && !likelyDeclarer(scope, name);
    if (!isSlip && !isCertainlyAbsent(scope, space, name)) return undefined;
    if (!isLater && this.elsewhere.usersMention(base)) return undefined;
    return { suggestion: hintFor(scope, [space], base, names) };
  }
}
