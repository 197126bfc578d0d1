// The equations of an interpretation, which rewrite all that comes through it.
import { instantiate, matchTerm } from "../terms/matching.js";
import { betaNormalise, lambda } from "../terms/substitution.js";
import { apply, constant, sameTerm, variableKey, variables, type Term } from "../terms/term.js";
import { typeOf, type Type } from "../terms/type.js";
import { spend } from "../terms/unresolved.js";
import { formulaOf, sidesOf } from "./propositions.js";

export interface Rewrite {
  left: Term;
  right: Term;
}

/** `f ?x ?y ↦ right` as `f ↦ λx y. right`, so that it applies where f has fewer arguments too. */
export function abstracted({ left, right }: Rewrite): Rewrite {
  if (left.kind !== "app" || left.arg.kind !== "var") return { left, right };
  const key = variableKey(left.arg);
  if (variables(left.fun).some((each) => variableKey(each) === key)) return { left, right };
  return abstracted({ left: left.fun, right: lambda(left.arg, right) });
}

/** A formula that is no equation rewrites to `True`. */
export function asRewrite(prop: Term): Rewrite {
  return (
    sidesOf(prop) ?? { left: formulaOf(prop), right: constant("HOL.True", typeOf("HOL.bool")) }
  );
}

/** Rewrites from the inside out until no equation applies. */
export function rewritten(term: Term, rewrites: readonly Rewrite[]): Term {
  if (rewrites.length === 0) return term;
  const atRoot = (part: Term, binders: readonly Type[]): Term => {
    for (const { left, right } of rewrites) {
      const values = matchTerm(left, part, binders);
      const result = values && instantiate(right, values);
      if (result && !sameTerm(result, part)) return visit(result, binders);
    }
    return part;
  };
  const visit = (part: Term, binders: readonly Type[]): Term => {
    spend();
    if (part.kind === "abs")
      return atRoot({ ...part, body: visit(part.body, [part.type, ...binders]) }, binders);
    if (part.kind !== "app") return atRoot(part, binders);

    const fun = visit(part.fun, binders);
    if (fun.kind === "abs") return visit(betaNormalise(apply(fun, part.arg)), binders);
    return atRoot(apply(fun, visit(part.arg, binders)), binders);
  };
  return visit(term, []);
}
