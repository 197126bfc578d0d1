// The way back from case combinators to clauses. It is no inverse of compiling: clauses come in the
// order of the constructors, and the commonest result goes last, under `_`.
import type { Context } from "../context.js";
import { openAbs, substitute, usesVariable } from "../substitution.js";
import {
  DUMMY,
  apply,
  constant,
  free,
  headName,
  sameTerm,
  spine,
  termType,
  variables,
  type Free,
  type Term,
} from "../term.js";
import { ANY_TYPE, functionType, splitFunctionType } from "../type.js";
import { NameSupply } from "../variants.js";
import { UNDEFINED } from "./compile-cases.js";

/** The variables of the pattern are free in both parts. */
export interface Clause {
  pattern: Term;
  result: Term;
}

interface Branch extends Clause {
  /** The result is the same whatever the constructor's arguments are. */
  isConstant: boolean;
}

/** How many arguments make a `case` of the constant `name`, if it is a case combinator. */
export function caseArity(context: Context, name: string | undefined): number | undefined {
  const family = name === undefined ? undefined : context.combinatorFamily(name);
  return family && family.constructors.length + 1;
}

/** `term` as a `case`, if it is a case combinator with exactly its arguments. */
export function recoverCase(
  context: Context,
  term: Term,
): { subject: Term; clauses: Clause[] } | undefined {
  const outermost = oneLevel(context, term, new NameSupply());
  if (!outermost) return undefined;
  return { ...outermost, clauses: outermost.clauses.flatMap((each) => deepen(context, each)) };
}

/** `C x ⇒ (case x of D ⇒ a | E ⇒ b)` becomes `C D ⇒ a | C E ⇒ b`, if a and b do not need x. */
function deepen(context: Context, clause: Clause): Clause[] {
  const inner = oneLevel(context, clause.result, NameSupply.avoidingFrees(clause.pattern));
  const subject = inner?.subject;
  if (!inner || subject?.kind !== "free") return [clause];
  const mentions = (term: Term): boolean => variables(term).some((each) => sameTerm(each, subject));
  if (!mentions(clause.pattern) || inner.clauses.some(({ result }) => mentions(result)))
    return [clause];

  return inner.clauses.flatMap(({ pattern, result }) => {
    const values = { terms: new Map([[subject.name, pattern]]), types: new Map() };
    return deepen(context, { pattern: substitute(clause.pattern, values), result });
  });
}

function oneLevel(
  context: Context,
  term: Term,
  avoided: NameSupply,
): { subject: Term; clauses: Clause[] } | undefined {
  const name = headName(term);
  const { args } = spine(term);
  if (name === undefined || caseArity(context, name) !== args.length) return undefined;

  const subject = args[args.length - 1];
  const constructors = context.caseFamily(name)?.constructors ?? [];
  const branches = constructors.map((constructor, at) => {
    const arity = splitFunctionType(context.constant(constructor)?.type() ?? ANY_TYPE).args.length;
    const supply = NameSupply.avoiding(args[at]).including(avoided);
    const { parameters, ...rest } = applyBranch(args[at], arity, supply);
    const types = parameters.map(({ type }) => type);
    const head = constant(constructor, functionType(types, termType(subject)));
    return { pattern: apply(head, ...parameters), ...rest };
  });
  return { subject, clauses: abridge(branches, constant(DUMMY, termType(subject))) };
}

/** Applies the function of one branch to new variables. */
function applyBranch(
  fun: Term,
  arity: number,
  supply: NameSupply,
): { parameters: Free[]; result: Term; isConstant: boolean } {
  const parameters: Free[] = [];
  let result = fun;
  let isConstant = true;
  while (parameters.length < arity) {
    const [type = ANY_TYPE] = splitFunctionType(termType(result), 1).args;
    const parameter = free(supply.variant(result.kind === "abs" ? result.name : "x"), type);
    parameters.push(parameter);
    isConstant &&= result.kind === "abs" && !usesVariable(result);
    result = result.kind === "abs" ? openAbs(result, parameter) : apply(result, parameter);
  }
  return { parameters, result, isConstant };
}

/** Leaves out what is undefined or else, if some results are equal, puts `_` for the most. */
function abridge(branches: Branch[], dummy: Term): Clause[] {
  const constants = branches.filter(({ isConstant }) => isConstant);
  const isUndefined = ({ result }: Branch): boolean =>
    result.kind === "const" && result.name === UNDEFINED;
  const without = (left: Branch[]): Branch[] =>
    left.length === branches.length
      ? branches.slice(0, 1)
      : branches.filter((branch) => !left.includes(branch));
  if (constants.some(isUndefined)) return without(branches.filter(isUndefined));

  // Of two groups of one size, that which is complete first wins.
  let commonest: Branch[] = [];
  for (const [at, { result }] of constants.entries()) {
    const group = constants.slice(0, at + 1).filter((each) => sameTerm(each.result, result));
    if (group.length > commonest.length) commonest = group;
  }
  if (commonest.length < 2) return branches;
  return [...without(commonest), { pattern: dummy, result: commonest[0].result }];
}
