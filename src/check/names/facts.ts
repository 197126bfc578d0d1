// Tells a misspelt fact from one that we merely do not know.
//
// Packages and ML derive more facts than we list, and releases rename them. So we ask much of a
// misspelling: one part of it is declared nowhere, and one slip in that part away is a fact.
import { unique } from "../../base/collections.js";
import { isOneSlip } from "../../base/suggest.js";
import { Scope } from "../../logic/names/scope.js";
import type { Signature } from "../../logic/names/signature.js";
import { TabledFacts } from "../../logic/names/tabled-facts.js";
import type { ProofWords } from "./proof-words.js";
import { DERIVED_FACTS, IMPLICIT_FACTS } from "./vocabulary.js";

/** `f_def` and its like exist for more constants and variables than we know to be defined. */
const DEFINITION = /^(.+?)(_axioms|_raw|_rel|_graph|_sumC|_inst|p)?_def(?:_raw)?$/;

/** What a fact may be the definition of. `step_def` may be that of `step`, or come with `ste`. */
function definedBy(base: string): string[] {
  const [, stem, suffix = ""] = DEFINITION.exec(base) ?? [];
  return stem === undefined ? [] : unique([stem + suffix, stem]);
}

/** What makes the name of another constant, or a qualifier, from a name. */
const DERIVED_QUALIFIER = /(_class|_axioms|_ext|_rel|_graph|p)$/;

/** The name of a fact, with a part that nothing declares. */
export interface Misspelling {
  /** What something that we cannot read would have to mention, to declare that part. */
  word: string;
  /** The facts that are one slip away. There may be none. */
  meant: string[];
}

/** What can stand before any fact: the names of theories, and the prefixes of instances. */
export function prefixesOf(signature: Signature): Set<string> {
  const instances = [...signature.all("interpretation"), ...signature.all("locale")].flatMap(
    ({ declaration }) => declaration.imports,
  );
  return new Set([
    "local",
    "class",
    ...signature.ancestry.map(({ name }) => name),
    ...instances.flatMap(({ prefix }) => prefix ?? []),
  ]);
}

export class FactNames {
  private baseNames?: string[];
  private prefixes?: Set<string>;
  private readonly tabled: TabledFacts;

  constructor(private readonly signature: Signature) {
    this.tabled = signature.parts.get(TabledFacts);
  }

  /** Undefined if each part of `name` is declared. It stands in a proof with these `words`. */
  misspelling(name: string, offset: number, words: ProofWords): Misspelling | undefined {
    const parts = name.split(".");
    const at = this.unknownPart(parts, words);
    if (at === undefined) return undefined;

    const part = parts[at];
    const repairs = [...this.repairs(parts, at, offset, words), ...this.tabledRepairs(parts, at)];
    return {
      word: definedBy(part).at(0) ?? part,
      meant: repairs.map((repair) => repair.join(".")),
    };
  }

  /** The facts that differ from `parts` by one slip in the part of index `at`. */
  private repairs(parts: string[], at: number, offset: number, words: ProofWords): string[][] {
    const last = parts.length - 1;
    const known = at === last ? this.allBaseNames() : this.qualifiersFor(parts[last]);
    // A proof cannot mean the fact that it proves.
    const isNear = (each: string): boolean =>
      each !== "_" && each !== words.label && isOneSlip(parts[at], each);
    const near = unique([...known.filter(isNear), ...[...words.introduced].filter(isNear)]);
    const isNoSlip = (each: string): boolean =>
      this.mayBeRenaming(parts[at], each) || this.differsInType(parts[at], each);
    if (near.length === 0 || near.some(isNoSlip)) return [];

    const scope = Scope.atOffset(this.signature, offset);
    // Of a fact without a source, we cannot tell which instances it has.
    const isTabled = at < last && this.tabled.has(parts[last]);
    const isFact = (repair: string[]): boolean =>
      isTabled || scope.find("fact", repair.join(".")) !== undefined;
    // Users name their variant of one of Isabelle's facts after it.
    const mayBeNew = parts.every((part) => this.tabled.mayBeNew(part));
    return near
      .map((each) => parts.with(at, each))
      .filter((repair) => isLocalFact(repair, words) || (!mayBeNew && isFact(repair)));
  }

  /** Likewise among those of Isabelle's facts of which we have only the names. */
  private tabledRepairs(parts: string[], at: number): string[][] {
    const dot = at < parts.length - 1 ? "." : "";
    return this.tabled
      .meantBy(parts[at] + dot)
      .filter((each) => each.endsWith(".") === (dot === "."))
      .map((each) => parts.with(at, each.replace(".", "")));
  }

  /** Releases change the case of a letter in their facts, as from wfP_subset to wfp_subset. */
  private mayBeRenaming(written: string, base: string): boolean {
    const { library } = this.signature.registry.indexes;
    return (
      written.toLowerCase() === base.toLowerCase() &&
      this.signature.named("fact", base).some(({ theory }) => library.isIsabelles(theory))
    );
  }

  /** Packages call the same fact about two types alike, as with `lub_fun` and `lub_cfun`. */
  private differsInType(written: string, base: string): boolean {
    const [own, other] = [written, base].map((name) => name.slice(name.lastIndexOf("_") + 1));
    const isType = (name: string): boolean => this.signature.named("type", name).length > 0;
    return own !== written && own !== other && isType(own) && isType(other);
  }

  /** The index of a part that nothing declares. */
  private unknownPart(parts: string[], words: ProofWords): number | undefined {
    const last = parts.length - 1;
    const isDerived = last > 0 && DERIVED_FACTS.has(parts[last]);
    if (!isDerived && !this.isBaseName(parts[last], words)) return last;
    const at = parts
      .slice(0, last)
      .findIndex((part) => !this.isQualifier(part, parts[last], words));
    return at < 0 ? undefined : at;
  }

  private isBaseName(base: string, words: ProofWords): boolean {
    if (words.introduced.has(base) || IMPLICIT_FACTS.has(base)) return true;
    if (this.signature.named("fact", base).length > 0 || this.tabled.has(base)) return true;
    return definedBy(base).some(
      (each) => this.isDeclared(each) || this.isInstance(each) || words.mentions(each),
    );
  }

  /** `less_eq_nat` is the operation `less_eq` at the type `nat`. */
  private isInstance(name: string): boolean {
    const { signature } = this;
    return [...name.matchAll(/_/g)].some(
      ({ index }) =>
        signature.named("type", name.slice(index + 1)).length > 0 &&
        signature
          .named("constant", name.slice(0, index))
          .some(({ declaration }) => declaration.operation),
    );
  }

  private isDeclared(name: string): boolean {
    const spaces = ["constant", "type", "locale"] as const;
    return spaces.some((space) => this.signature.named(space, name).length > 0);
  }

  private isQualifier(part: string, base: string, words: ProofWords): boolean {
    if (words.introduced.has(part) || this.allPrefixes().has(part)) return true;
    if (this.tabled.has(`${part}.`)) return true;
    if (this.isDeclared(part.replace(DERIVED_QUALIFIER, ""))) return true;
    return this.isDeclared(part) || this.ownQualifiers(base).includes(part);
  }

  private allBaseNames(): string[] {
    this.baseNames ??= [...this.signature.baseNames("fact"), ...IMPLICIT_FACTS];
    return this.baseNames;
  }

  private allPrefixes(): Set<string> {
    this.prefixes ??= prefixesOf(this.signature);
    return this.prefixes;
  }

  /** What the facts called `base` have before that by their own declarations. */
  private ownQualifiers(base: string): string[] {
    return this.signature
      .named("fact", base)
      .flatMap(({ declaration: { path, qualifier, prefix } }) => [path, qualifier, prefix])
      .flatMap((each) => each?.split(".") ?? []);
  }

  private qualifiersFor(base: string): string[] {
    return [
      ...this.allPrefixes(),
      ...this.signature.baseNames("locale"),
      ...this.ownQualifiers(base),
    ];
  }
}

/** A label, what a case brings, or the definition of a variable. */
function isLocalFact(parts: string[], { introduced }: ProofWords): boolean {
  return parts.every((part) => introduced.has(part) || IMPLICIT_FACTS.has(part));
}
