// Decides for each name in a theory's commands whether Isabelle would fail to find it.
import { didYouMean, isOneSlip } from "../../base/suggest.js";
import { Scope } from "../../logic/names/scope.js";
import { isCertainlyAbsent, likelyDeclarer } from "../../logic/names/unseen.js";
import { roleOf } from "../../syntax/keywords.js";
import { baseName } from "../../syntax/token.js";
import type { FormalTheory } from "../formal.js";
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

export class Lookup {
  private readonly elsewhere: Elsewhere;
  private factNames?: FactNames;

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
        if (VOCABULARIES[kind].has(name)) return undefined;
        return this.slipFor(name, this.wordsMeant(name, kind, words));
      case "fact":
        return this.slipFor(name, this.factsMeant(mention, words));
      case "case":
        return this.slipFor(name, this.casesMeant(name));
      default:
        return this.undeclared(mention, words);
    }
  }

  private slipFor(name: string, meant: string[]): Unknown | undefined {
    if (meant.length === 0 || this.elsewhere.usersMention(name)) return undefined;
    return { suggestion: didYouMean(name, meant) };
  }

  private commandsNear(name: string): string[] {
    const keywords = [...this.theory.parsed.keywords.byName.values()];
    const meant = keywords.filter((each) => isOneSlip(name, each.name) && roleOf(each));
    return meant.map((each) => each.name).filter((each) => /^\w/.test(each));
  }

  private wordsMeant(name: string, kind: keyof typeof VOCABULARIES, words: ProofWords): string[] {
    const meant = near(name, VOCABULARIES[kind]);
    // The second method of `by` is optional, so the next command may stand in its place.
    if (kind === "method" && name.length > 2) meant.push(...this.commandsNear(name));
    if (meant.length === 0 || !/^[A-Za-z]/.test(name) || words.introduced.has(name)) return [];
    // Each collection of `named_theorems` is an attribute too.
    const isCollection =
      kind === "attribute" && this.theory.signature().named("fact", name).length > 0;
    return isCollection ? [] : meant;
  }

  private factsMeant({ name, start }: Mention, words: ProofWords): string[] {
    if (words.introduced.has(name)) return [];
    const signature = this.theory.signature();
    this.factNames ??= new FactNames(signature);
    if (!signature.complete || this.factNames.isPlausible(name, words)) return [];

    const facts = this.factNames.intended(name, start, words);
    // Isabelle's own ML makes facts too, and its theories use most of those.
    if (facts.length > 0) return this.elsewhere.isabelleMentions(name) ? [] : facts;
    // A list of facts ends at the next keyword, and so takes in a misspelt one.
    const keywords = [...this.commandsNear(name), ...near(name, ["simp", "split", "and"])];
    return keywords.filter(
      (each) => !signature.lacksFacts || each.length >= SHORTEST_DISTINCT_COMMAND,
    );
  }

  /** A case is mostly named after a constructor or an introduction rule, or else in so many words. */
  private casesMeant(name: string): string[] {
    const signature = this.theory.signature();
    const isDeclared =
      signature.named("constant", name).length + signature.named("fact", name).length > 0;
    if (isDeclared || signature.lacksFacts || !signature.complete || !/^[A-Za-z]{2}/.test(name))
      return [];

    const meant = near(name, signature.baseNames("constant"));
    const isGiven = (): boolean =>
      this.theory.steps.some(({ parts }) =>
        parts?.some(
          ({ terminal, token }) =>
            token.text === name && (terminal === "ANY" || terminal === "NAME"),
        ),
      );
    return meant.length === 0 || isGiven() || this.elsewhere.isabelleMentions(name) ? [] : meant;
  }

  /** For a type, a class or a locale, all of which the index lists. */
  private undeclared({ kind, name, start }: Mention, words: ProofWords): Unknown | undefined {
    const signature = this.theory.signature();
    const space = kind === "type" ? "type" : "locale";
    const base = baseName(name);
    if (!signature.complete || signature.named(space, base).length > 0) return undefined;
    if (kind === "type" && words.introduced.has(base)) return undefined;

    const scope = Scope.atOffset(signature, start);
    const names = signature.baseNames(space);
    const isSlip = near(base, names).length > 0 && !likelyDeclarer(scope, name);
    if (!isSlip && !isCertainlyAbsent(scope, space, name)) return undefined;
    return this.elsewhere.usersMention(base) ? undefined : { suggestion: didYouMean(base, names) };
  }
}
