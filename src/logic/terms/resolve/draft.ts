// A draft is a term before type inference. Most of its types are `ANY_TYPE`, and it may hold three
// kinds of helper constant, which let inference treat constraints and `case` like any application:
//
//   t::T                            _constrain t
//   case t of p ⇒ r | q ⇒ s         _case t (λx…. _clause p r) (λy…. _clause q s)
//
// A helper carries its most general type, whose `ANY_TYPE` and `HOLE` parts inference fills in.
import { apply, constant, type Free, type Term } from "../term.js";
import { lambda } from "../substitution.js";
import { ANY_TYPE, functionType, schematicType, typeOf, type Type } from "../type.js";

export const CONSTRAIN = "_constrain";
export const CASE = "_case";
export const CLAUSE = "_clause";

/** The name of the type variables that belong to one occurrence of a helper. */
export const HOLE = "'_hole";
const SUBJECT = schematicType(HOLE, [], 0);
const RESULT = schematicType(HOLE, [], 1);
const CLAUSE_TYPE = typeOf(CLAUSE, SUBJECT, RESULT);

export function isHelper(name: string): boolean {
  return name === CONSTRAIN || name === CASE || name === CLAUSE;
}

/** Its helper has the type `type` itself, and inference makes that `type ⇒ type`. */
export function constrain(term: Term, type: Type): Term {
  return apply(constant(CONSTRAIN, type), term);
}

export interface DraftClause {
  /** Those of the pattern, each with the name that it is to keep. */
  variables: { variable: Free; name: string }[];
  pattern: Term;
  result: Term;
}

export function draftCase(subject: Term, clauses: DraftClause[]): Term {
  const clause = constant(CLAUSE, functionType([SUBJECT, RESULT], CLAUSE_TYPE));
  const branches = clauses.map(({ variables, pattern, result }) =>
    variables.reduceRight(
      (body, { variable, name }) => lambda(variable, body, name),
      apply(clause, pattern, result),
    ),
  );
  const branchTypes = clauses.map(({ variables }) =>
    functionType(Array<Type>(variables.length).fill(ANY_TYPE), CLAUSE_TYPE),
  );
  const head = constant(CASE, functionType([SUBJECT, ...branchTypes], RESULT));
  return apply(head, subject, ...branches);
}
