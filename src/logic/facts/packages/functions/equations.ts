// The equations of a command that defines functions, and which function each belongs to.
import { sidesOf } from "../../../context/propositions.js";
import type { Doubted } from "../../../terms/doubt.js";
import {
  headName,
  sameTerm,
  spine,
  subterms,
  termType,
  type Free,
  type Term,
} from "../../../terms/term.js";
import { freeType, mapTypeVariables, sameType, type Type } from "../../../terms/type.js";
import type { Clauses, OpenClause } from "../clauses.js";
import { leaveToProver } from "../derivation.js";

/** `⋀variables. ⟦conditions⟧ ⟹ head args = right` */
export interface Equation {
  variables: Free[];
  conditions: Term[];
  head: Term;
  args: Term[];
  right: Term;
}

export function equationOf({ variables, premises, conclusion }: OpenClause): Equation {
  const { left, right } = sidesOf(conclusion) ?? leaveToProver("a clause is no equation");
  return { variables, conditions: premises, ...spine(left), right };
}

/** The overloaded constants of an instantiation differ only in the constructors of their types. */
export function isSameFunction(a: Term, b: Term): boolean {
  const outline = (term: Term): Type => mapTypeVariables(termType(term), () => freeType("'a", []));
  return a.kind === "const" && sameTerm(a, b) && sameType(outline(a), outline(b));
}

/** One of the functions of a command. */
export interface Defined {
  head: Term;
  types: Type[];
  result: Type;
}

/** The functions that some equations define, in the order of their command's heads. */
export function definedBy(clauses: Clauses, equations: Equation[]): Defined[] {
  const firsts = equations.filter(
    ({ head }, at) => equations.findIndex((other) => isSameFunction(other.head, head)) === at,
  );
  const names = clauses.equations.heads.map(({ name }) => name);
  if (firsts.length !== Math.max(names.length, 1)) leaveToProver("its functions are not known");

  const rank = ({ head }: Equation): number =>
    names.findIndex((name) => head.kind === "const" && head.name.endsWith(`.${name}`));
  return firsts
    .sort((a, b) => rank(a) - rank(b))
    .map(({ head, args, right }) => ({
      head,
      types: args.map((arg) => termType(arg)),
      result: termType(right),
    }));
}

/** The equations as they stand: those of the function `of`, or the one at `clause`, or all. */
export function writtenEquations(clauses: Clauses, of?: string, clause?: number): Doubted<Term>[] {
  const { derivation, equations } = clauses;
  let positions = clauses.positions(clause);
  if (of !== undefined && equations.heads.length > 1) {
    const names = equations.heads.map(({ name }) => derivation.declared(name).name);
    const defined = clauses.opened().map(({ conclusion }) =>
      subterms(conclusion)
        .map(headName)
        .find((name) => names.includes(name ?? "")),
    );
    positions = positions.filter((at) => defined[at] === derivation.declared(of).name);
  }
  return positions.flatMap((at) => clauses.theorems(at));
}
