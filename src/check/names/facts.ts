// Tells a misspelt fact from one that we merely do not know.
//
// Packages and ML derive more facts than we list, and releases rename them. So we ask much of a
// misspelling: one part of it is declared nowhere, and one slip in that part away is a fact.
import { isOneSlip } from "../../base/suggest.js";
import type { NamedDeclaration } from "../../logic/index/declarations.js";
import type { Entry } from "../../logic/names/entry.js";
import { Scope } from "../../logic/names/scope.js";
import type { Signature } from "../../logic/names/signature.js";
import { ancestry } from "../../session/theory.js";
import type { ProofWords } from "./proof-words.js";
import { DERIVED_FACTS, IMPLICIT_FACTS } from "./vocabulary.js";

/** `f_def` and its like exist for more constants and variables than we know to be defined. */
const DEFINITION = /^(.+?)(?:_axioms|_raw|_rel|_graph|_sumC|_inst|p)?_def(?:_raw)?$/;

/** What makes the name of another constant, or a qualifier, from a name. */
const DERIVED_QUALIFIER = /(_class|_axioms|_ext|_rel|_graph|p)$/;

/** A name this long, of a constant that only the user has, marks a fact as the user's. */
const SHORTEST_OWN_WORD = 4;

export class FactNames {
  private baseNames?: string[];
  private prefixes?: Set<string>;

  constructor(private readonly signature: Signature) {}

  /** The facts that `name`, at `offset` of a proof with these `words`, may be a slip for. */
  intended(name: string, offset: number, words: ProofWords): string[] {
    const parts = name.split(".");
    const at = this.unknownPart(parts, words);
    if (at === undefined) return [];

    const isBase = at === parts.length - 1;
    const known = isBase ? this.allBaseNames() : this.qualifiersFor(parts[parts.length - 1]);
    const near = [...known, ...words.introduced].filter((each) => isOneSlip(parts[at], each));
    if (near.some((each) => this.mayBeRenaming(parts[at], each))) return [];
    if (near.length === 0) return [];

    const scope = Scope.atOffset(this.signature, offset);
    const repairs = [...new Set(near)].map((each) => parts.with(at, each));
    return repairs
      .filter((repair) => isLocalFact(repair, words) || scope.find("fact", repair.join(".")))
      .filter(
        (repair) => !this.signature.lacksFacts || this.cannotBeIsabelles(parts, repair, words),
      )
      .map((repair) => repair.join("."));
  }

  /** Whether every part of `name` is declared somewhere. */
  isPlausible(name: string, words: ProofWords): boolean {
    return this.unknownPart(name.split("."), words) === undefined;
  }

  /** Releases change the case of a letter in their facts, as from wfP_subset to wfp_subset. */
  private mayBeRenaming(written: string, base: string): boolean {
    const { library } = this.signature.registry.indexes;
    return (
      written.toLowerCase() === base.toLowerCase() &&
      this.signature.named("fact", base).some(({ theory }) => library.isIsabelles(theory))
    );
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
    if (this.signature.named("fact", base).length > 0) return true;
    const defined = DEFINITION.exec(base)?.[1];
    if (defined === undefined) return false;
    return this.isDeclared(defined) || this.isInstance(defined) || words.mentions(defined);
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

  private declarationsOf(name: string): Entry<NamedDeclaration>[] {
    const spaces = ["constant", "type", "locale"] as const;
    return spaces.flatMap((space): Entry<NamedDeclaration>[] => this.signature.named(space, name));
  }

  private isDeclared(name: string): boolean {
    return this.declarationsOf(name).length > 0;
  }

  private isQualifier(part: string, base: string, words: ProofWords): boolean {
    if (words.introduced.has(part) || this.allPrefixes().has(part)) return true;
    if (this.isDeclared(part.replace(DERIVED_QUALIFIER, ""))) return true;
    return this.isDeclared(part) || this.ownQualifiers(base).includes(part);
  }

  private allBaseNames(): string[] {
    this.baseNames ??= [...this.signature.baseNames("fact"), ...IMPLICIT_FACTS];
    return this.baseNames;
  }

  /** What can stand before any fact: the names of theories, and the prefixes of instances. */
  private allPrefixes(): Set<string> {
    const { signature } = this;
    this.prefixes ??= new Set([
      "local",
      "class",
      ...ancestry(signature.root).map(({ name }) => name),
      ...[...signature.all("interpretation"), ...signature.all("locale")].flatMap(
        ({ declaration }) => declaration.imports.flatMap(({ prefix }) => prefix ?? []),
      ),
    ]);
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

  /**
   * Without Isabelle's sources, any name may be one of its facts. Not so one that is meant to be
   * a proof's own, or to be about a constant of the user's.
   */
  private cannotBeIsabelles(written: string[], repair: string[], words: ProofWords): boolean {
    if (repair[0] === "assms") return written[0].length >= SHORTEST_OWN_WORD;
    if (repair.length > 1 && isLocalFact(repair, words)) return true;

    const meant = repair.flatMap(runsOf);
    const instead = written.flatMap(runsOf).filter((run) => !meant.includes(run));
    if (instead.some((run) => this.declarer(run) === "Isabelle")) return false;
    return meant.some((run) => run.length >= SHORTEST_OWN_WORD && this.declarer(run) === "user");
  }

  /** Who has a constant, a type or a locale of this name. Isabelle counts first. */
  private declarer(name: string): "Isabelle" | "user" | undefined {
    const { library } = this.signature.registry.indexes;
    const entries = this.declarationsOf(name);
    if (entries.some(({ theory }) => library.isIsabelles(theory))) return "Isabelle";
    const lasts = ({ declaration }: Entry<NamedDeclaration>): boolean =>
      declaration.kind !== "constant" || !declaration.fixed;
    return entries.some(lasts) ? "user" : undefined;
  }
}

/** `a_b_c` has the runs a, a_b, a_b_c, b, b_c and c. */
function runsOf(name: string): string[] {
  const words = name.split("_");
  return words.flatMap((_, from) =>
    words.slice(from).map((_, n) => words.slice(from, from + n + 1).join("_")),
  );
}

/** A label, what a case brings, or the definition of a variable. */
function isLocalFact(parts: string[], { introduced }: ProofWords): boolean {
  return parts.every((part) => introduced.has(part) || IMPLICIT_FACTS.has(part));
}
