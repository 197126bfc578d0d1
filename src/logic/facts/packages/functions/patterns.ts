// Where the patterns of `fun` overlap, the earlier equation wins. Isabelle makes that explicit:
// from each equation it takes away the instances that an earlier one covers, by splitting its
// variables into constructors. After `f [x]`, `f xs` becomes `f []` and `f (v # vb # vc)`.
import { substitute } from "../../../terms/substitution.js";
import {
  apply,
  constant,
  free,
  headName,
  sameTerm,
  spine,
  variables,
  type Free,
  type Term,
} from "../../../terms/term.js";
import {
  matchType,
  splitFunctionType,
  substituteType,
  type Type,
  type TypeSubstitution,
} from "../../../terms/type.js";
import { spend } from "../../../terms/unresolved.js";
import { leaveToProver, type Derivation } from "../derivation.js";
import type { Equation } from "./equations.js";

/** Values for some variables of a pattern, in the order in which they are to be put in. */
type Refinement = [variable: Free, value: Term][];

/** Whether no value is an instance of both patterns. */
function areDisjoint(a: Term, b: Term): boolean {
  spend();
  if (a.kind === "free" || b.kind === "free") return false;
  const [left, right] = [spine(a), spine(b)];
  if (!sameTerm(left.head, right.head)) return true;
  return left.args.some((arg, at) => at < right.args.length && areDisjoint(arg, right.args[at]));
}

export class Splitter {
  constructor(private readonly derivation: Derivation) {}

  /** The equations that cover what `equation` does and none of `earlier` does. They may overlap. */
  without(equation: Equation, earlier: readonly Equation[]): Equation[] {
    return earlier.reduce(
      (pieces, covered) => pieces.flatMap((piece) => this.subtract(piece, covered)),
      [equation],
    );
  }

  private subtract(equation: Equation, covered: Equation): Equation[] {
    const left = apply(equation.head, ...equation.args);
    const other = apply(covered.head, ...covered.args);
    if (areDisjoint(left, other)) return [equation];

    const taken = equation.variables.map(({ name }) => name);
    return this.escapes(left, other, taken).map((refinement) => this.refine(equation, refinement));
  }

  /** The ways to make `pattern` differ in one place from `other`, which it overlaps. */
  private escapes(pattern: Term, other: Term, taken: string[]): Refinement[] {
    spend();
    if (other.kind === "free") return [];
    if (pattern.kind !== "free") {
      const [own, others] = [spine(pattern).args, spine(other).args];
      if (own.length !== others.length) leaveToProver("its patterns do not fit each other");
      return own.flatMap((arg, at) => this.escapes(arg, others[at], taken));
    }

    return this.constructorsLike(other, pattern.type).flatMap(({ name, type }): Refinement[] => {
      const inventor = this.derivation.inventor(taken);
      const args = splitFunctionType(type).args.map((each) => free(inventor.name("v"), each));
      const value = apply(constant(name, type), ...args);
      if (name !== headName(other)) return [[[pattern, value]]];
      const deeper = this.escapes(value, other, [...taken, ...args.map((arg) => arg.name)]);
      return deeper.map((refinement) => [[pattern, value], ...refinement]);
    });
  }

  /** The constructors that belong with the head of `pattern`, as they make values of `result`. */
  private constructorsLike(pattern: Term, result: Type): { name: string; type: Type }[] {
    const { context } = this.derivation;
    const unknown = (): never => leaveToProver("the constructors of its patterns are not known");
    const family = context.caseFamily(headName(pattern) ?? "") ?? unknown();
    return family.constructors.map((name) => {
      const general = context.constant(name)?.type() ?? unknown();
      const values: TypeSubstitution = new Map();
      matchType(splitFunctionType(general).result, result, values);
      return { name, type: substituteType(general, values) };
    });
  }

  private refine(equation: Equation, refinement: Refinement): Equation {
    const change = (term: Term): Term =>
      refinement.reduce(
        (each, [{ name }, value]) =>
          substitute(each, { terms: new Map([[name, value]]), types: new Map() }),
        term,
      );
    const args = equation.args.map(change);
    const own = variables(...args).filter((each) => each.kind === "free");
    return { ...equation, variables: own, args, right: change(equation.right) };
  }
}
