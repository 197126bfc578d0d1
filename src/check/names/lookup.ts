// Decides for each name in a theory's commands whether Isabelle would fail to find it.
import { didYouMean, isOneSlip } from "../../base/suggest.js";
import { lazy } from "../../logic/context/site.js";
import { Scope, type Space } from "../../logic/names/scope.js";
import { isCertainlyAbsent, likelyDeclarer } from "../../logic/names/unseen.js";
import { baseName, contentOf, type Token } from "../../syntax/token.js";
import type { FormalTheory } from "../formal.js";
import type { Terminal } from "../../syntax/isar/grammar.js";
import { readAs } from "../../syntax/isar/steps.js";
import { Elsewhere } from "./elsewhere.js";
import { FactNames } from "./facts.js";
import type { ProofWords } from "./proof-words.js";
import { ATTRIBUTES, METHODS, MODIFIERS } from "./vocabulary.js";

export type NameKind =
  "fact" | "method" | "attribute" | "modifier" | "case" | "locale" | "class" | "type";

/** A name where it is used. */
export interface Mention {
  kind: NameKind;
  name: string;
  start: number;
}

/** A name that Isabelle would not find. */
export interface Unknown {
  /** "did you mean …?", if anything is near. */
  suggestion: string | undefined;
}

const VOCABULARIES = { method: METHODS, attribute: ATTRIBUTES, modifier: MODIFIERS };

/** Shorter commands are one slip away from some of Isabelle's facts. */
const SHORTEST_DISTINCT_COMMAND = 5;

function near(name: string, names: Iterable<string>): string[] {
  return [...names].filter((each) => isOneSlip(name, each));
}

function slipFor(name: string, meant: string[]): Unknown | undefined {
  return meant.length > 0 ? { suggestion: didYouMean(name, meant) } : undefined;
}

function countsOf(tokens: Token[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of tokens.map(contentOf)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

export class Lookup {
  private readonly elsewhere: Elsewhere;
  private readonly factNames = lazy(() => new FactNames(this.theory.signature()));
  private readonly factUses = lazy(() => countsOf(this.allReadAs("FACT")));
  private readonly newNames = lazy(() => countsOf(this.allReadAs("NAME", "ANY")));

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
        return slipFor(name, this.factsMeant(mention, words));
      case "case":
        return slipFor(name, this.casesMeant(name));
      default:
        return this.undeclared(mention, words);
    }
  }

  private allReadAs(...terminals: Terminal[]): Token[] {
    return this.theory.steps.flatMap((step) => readAs(step, ...terminals));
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
    return this.elsewhere.usersMention(name) ? [] : meant;
  }

  private factsMeant({ name, start }: Mention, words: ProofWords): string[] {
    // What is written twice is hardly a slip of the hand.
    if (words.introduced.has(name) || this.factUses().get(name) !== 1) return [];
    const { complete } = this.theory.signature();
    const misspelling = complete && this.factNames().misspelling(name, start, words);
    if (!misspelling) return [];

    const meant = misspelling.meant.length > 0 ? misspelling.meant : this.keywordsMeant(name);
    if (meant.length === 0 || this.elsewhere.usersMention(misspelling.word)) return [];
    // Isabelle's own ML makes facts too, and its theories use most of those.
    return this.elsewhere.isabelleMentions(name) ? [] : meant;
  }

  /** A list of facts ends at the next keyword, and so takes in a misspelt one. */
  private keywordsMeant(name: string): string[] {
    const keywords = near(name, [...this.theory.commandNames(), "and", "simp", "split"]);
    if (keywords.length === 0 || !this.theory.signature().lacksFacts) return keywords;
    return keywords.filter((each) => each.length >= SHORTEST_DISTINCT_COMMAND);
  }

  /** A case is named after a constructor or an introduction rule, or else in so many words. */
  private casesMeant(name: string): string[] {
    const signature = this.theory.signature();
    if (signature.lacksFacts || !signature.complete || !/^[A-Za-z]{2}/.test(name)) return [];
    if (this.isDeclared("constant", name) || this.isDeclared("fact", name)) return [];
    if (this.newNames().has(name)) return [];

    const meant = near(name, signature.baseNames("constant"));
    if (meant.length === 0 || this.elsewhere.usersMention(name)) return [];
    return this.elsewhere.isabelleMentions(name) ? [] : meant;
  }

  /** For a type, a class or a locale, all of which the index lists. */
  private undeclared({ kind, name, start }: Mention, words: ProofWords): Unknown | undefined {
    const signature = this.theory.signature();
    const space = kind === "type" ? "type" : "locale";
    const base = baseName(name);
    if (!signature.complete || this.isDeclared(space, base)) return undefined;
    if (kind === "type" && words.introduced.has(base)) return undefined;

    const scope = Scope.atOffset(signature, start);
    const names = signature.baseNames(space);
    const isSlip = near(base, names).length > 0 && !likelyDeclarer(scope, name);
    if (!isSlip && !isCertainlyAbsent(scope, space, name)) return undefined;
    return this.elsewhere.usersMention(base) ? undefined : { suggestion: didYouMean(base, names) };
  }
}
