// The attribute `to_set`, which restates a theorem about predicates as one about sets.
//
// The facts declared `pred_set_conv` say how a constant on predicates becomes one on sets:
//
//   rtranclp (λx y. (x, y) ∈ r) = (λx y. (x, y) ∈ r*)
//
// A variable that stands where such a fact has the λ is made that λ, and the facts do the rest.
import type { Context } from "../../terms/context.js";
import { betaNormalise, emptySubstitution, lambdas, substitute } from "../../terms/substitution.js";
import {
  argumentsOf,
  free,
  headName,
  schematic,
  spine,
  subterms,
  termType,
  variableKey,
  type Term,
  type Var,
} from "../../terms/term.js";
import { matchType, splitFunctionType, typeOf } from "../../terms/type.js";
import { MEMBER, PAIR, SET, member, tuple } from "../packages/hol.js";
import { equationSides } from "./forms.js";
import { Rewriter } from "./rewriting.js";

/** Whether a term is `λx y. (x, y) ∈ set`, for any number of variables. */
function isCharacteristic(term: Term): boolean {
  let body = term;
  while (body.kind === "abs") body = body.body;
  const element = body === term ? undefined : argumentsOf(body, MEMBER, 2)?.[0];
  return element !== undefined && (element.kind === "bound" || headName(element) === PAIR);
}

function asCharacteristic({ name, index, type }: Var): Term {
  const parts = splitFunctionType(type).args.map((each, at) => free(`x${at + 1}`, each));
  const element = tuple(parts);
  const set = schematic(name, typeOf(SET, termType(element)), index);
  return lambdas(parts, member(element, set));
}

/** The variables among the arguments of `part` that the left side of a fact wants as sets. */
function convertible(left: Term, part: Term): Var[] {
  const [wanted, given] = [spine(left), spine(part)];
  const fits = headName(left) === headName(part) && wanted.args.length === given.args.length;
  if (!fits || !matchType(termType(wanted.head), termType(given.head), new Map())) return [];
  return given.args.filter(
    (arg, at): arg is Var => arg.kind === "var" && isCharacteristic(wanted.args[at]),
  );
}

/** It is `isComplete` if nothing is left of the λs, so that no other fact can have been needed. */
export function toSets(
  context: Context,
  theorem: Term,
  conversions: Term[],
): { statement: Term; isComplete: boolean } {
  const usable = conversions.flatMap((equation) => {
    const left = equationSides(equation)?.[0];
    return left && spine(left).args.some(isCharacteristic) ? [{ equation, left }] : [];
  });

  const values = emptySubstitution();
  for (const part of subterms(theorem))
    for (const variable of usable.flatMap(({ left }) => convertible(left, part)))
      values.terms.set(variableKey(variable), asCharacteristic(variable));

  const rewriter = new Rewriter(
    context,
    usable.map(({ equation }) => equation),
    "unfold",
  );
  const statement = rewriter.normalised(betaNormalise(substitute(theorem, values)));
  const isLeft = (part: Term): boolean =>
    part.kind === "app" && isCharacteristic(part.arg) && !isBinder(part.fun);
  const isComplete =
    values.terms.size > 0 && rewriter.isCertain && !subterms(statement).some(isLeft);
  return { statement, isComplete };
}

/** `∀x∈A. x ∈ B` and its like have such a λ of their own. */
function isBinder(term: Term): boolean {
  return /^(Pure\.all|HOL\.(All|Ex)|Set\.(Ball|Bex))$/.test(headName(term) ?? "");
}
