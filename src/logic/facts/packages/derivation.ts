// The making of one derived fact: its names, its doubts, and the last steps to a theorem.
//
// The variables that users wrote are free while a rule is built, and those that a package invents
// are schematic from the start. So neither can capture the other.
import type { Constant, Context } from "../../terms/context.js";
import { inherited, type Doubt, type Doubted } from "../../terms/doubt.js";
import { inferTypes } from "../../terms/read.js";
import { constant, schematic, type Const, type Term, type Var } from "../../terms/term.js";
import { unfoldAbbreviations } from "../../terms/transform/abbreviations.js";
import { ANY_TYPE, freeType, mapTypeVariables, type Type } from "../../terms/type.js";
import { Unresolved, spend } from "../../terms/unresolved.js";
import { NameSupply } from "../../terms/variants.js";
import { fixingOf, generalise, normaliseRule, unfixedVariant, type Fixing } from "../rules.js";
import { holds } from "./hol.js";
import type { FactSite } from "./site.js";

/** Gives up on a fact. `reason` completes "only the prover can state it, for …". */
export function leaveToProver(reason?: string): never {
  const message = `only the prover can state it${reason ? `, for ${reason}` : ""}`;
  throw new Unresolved("derived rule", message);
}

/** The entry of a table of rules, if it has one under this name. */
export function lookUp<T>(table: Record<string, T>, rule: string): T | undefined {
  return Object.hasOwn(table, rule) ? table[rule] : undefined;
}

/** A type with its schematic variables made free. */
export function frozen(type: Type): Type {
  return mapTypeVariables(type, (each) => freeType(each.name, each.sort));
}

/** `x` if there is one, and `x1`, `x2`, … if there are several. */
export function numbered(stem: string, count: number): string[] {
  spend(count);
  return count === 1 ? [stem] : Array.from({ length: count }, (_, at) => `${stem}${at + 1}`);
}

/** Invents variables. A name that it has used, or that is fixed, gets a variant: x, xa, xb, … */
export class Inventor {
  private readonly supply: NameSupply;

  constructor(
    private readonly fixing: Fixing,
    taken: Iterable<string> = [],
  ) {
    this.supply = new NameSupply(taken);
  }

  name(wish: string): string {
    return unfixedVariant(this.supply, wish, this.fixing);
  }

  one(wish: string, type: Type = ANY_TYPE): Var {
    return schematic(this.name(wish), type);
  }

  /** `numbered` variables of these types. */
  typed(stem: string, types: readonly Type[]): Var[] {
    return numbered(stem, types.length).map((name, at) => this.one(name, types[at]));
  }

  several(stem: string, count: number): Var[] {
    return numbered(stem, count).map((name) => this.one(name));
  }

  /** Numbered by row and then by column, as `x1`; `x21`, `x22`. */
  rows(stem: string, counts: readonly number[]): Var[][] {
    return numbered(stem, counts.length).map((name, at) => this.several(name, counts[at]));
  }
}

export class Derivation {
  readonly context: Context;
  readonly fixing: Fixing;
  private readonly doubts: Doubt[] = [];

  /** `parameters` are the command's own variables, which may be fixed while its text is read. */
  constructor(
    readonly site: FactSite,
    parameters: readonly string[] = [],
  ) {
    this.context = site.context;
    this.fixing = fixingOf(site.context, parameters);
  }

  /** The value, whose doubts become ours. */
  take<T>({ value, doubts }: Doubted<T>): T {
    this.doubts.push(...inherited(doubts));
    return value;
  }

  /** Notes that Isabelle's output has not confirmed the form of `what`, unless it has. */
  confirmIf(isConfirmed: boolean, what: string): void {
    const message = `isadoc is not sure how Isabelle states ${what}`;
    if (isConfirmed || this.doubts.some((doubt) => doubt.message === message)) return;
    this.doubts.push({ cause: "derived rule", message });
  }

  unconfirmed(what: string): void {
    this.confirmIf(false, what);
  }

  /** A theory of unknown age counts as new. */
  isBefore(year: number): boolean {
    return (this.context.scope.place.theory.year ?? year) < year;
  }

  /** Releases before `year` had another package. */
  confirmSince(year: number): void {
    this.confirmIf(!this.isBefore(year), `this rule before ${year}`);
  }

  inventor(taken: Iterable<string> = []): Inventor {
    return new Inventor(this.fixing, taken);
  }

  declared(written: string): Constant {
    const found = this.context.termNamed(written);
    return found?.kind === "constant" ? found : leaveToProver(`${written} is not known`);
  }

  /** A constant by the name that it has here, with its type left to inference. */
  constant(written: string): Const {
    return constant(this.declared(written).name);
  }

  /** A formula or a proposition that has all its types, as a theorem. */
  theorem(statement: Term): Doubted<Term> {
    return this.stored(unfoldAbbreviations(this.context, holds(statement)));
  }

  /** Likewise, for one whose types are left to inference. */
  inferred(statement: Term): Doubted<Term> {
    const { value, doubts } = inferTypes(this.context, [holds(statement)]);
    return this.stored({ value: value[0], doubts });
  }

  private stored({ value, doubts }: Doubted<Term>): Doubted<Term> {
    const general = normaliseRule(generalise(value, this.fixing));
    return { value: general, doubts: [...this.doubts, ...doubts] };
  }
}
