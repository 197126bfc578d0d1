// `adhoc_overloading`: one constant is written for several terms, and its type tells which.
import { concatMap } from "../../../base/collections.js";
import { baseName } from "../../../syntax/token.js";
import type { Context } from "../context.js";
import type { Doubt } from "../doubt.js";
import {
  apply,
  constant,
  mapAtoms,
  sameTerm,
  spine,
  subterms,
  termType,
  type Term,
} from "../term.js";
import { Clash } from "./inference.js";
import type { Unifier } from "./unifier.js";

/** Puts for each overloaded constant the one variant that fits. Throws `Clash` if none does. */
export function chooseVariants(
  context: Context,
  unifier: Unifier,
  given: Term[],
): { terms: Term[]; doubts: Doubt[] } {
  const overloaded = (terms: Term[]): string[] =>
    concatMap(terms, subterms)
      .filter((part) => part.kind === "const")
      .map(({ name }) => name)
      .filter((name) => context.variants(name).length > 0);

  // Each choice tells more about the types, and so may decide another.
  let terms = given;
  for (let progress = overloaded(terms).length > 0; progress;) {
    progress = false;
    terms = terms.map((term) =>
      mapAtoms(term, (atom) => {
        const variants = atom.kind === "const" ? context.variants(atom.name) : [];
        const fitting = variants
          .map((variant) => unifier.freshCopy(variant))
          .filter((variant) => unifier.canUnify(termType(variant), atom.type));
        if (variants.length > 0 && fitting.length === 0) throw new Clash();
        if (fitting.length !== 1) return atom;
        progress = unifier.unify(termType(fitting[0]), atom.type);
        return fitting[0];
      }),
    );
  }

  const doubts = overloaded(terms).map((name): Doubt => {
    const message = `the types do not tell which ${baseName(name)} is meant`;
    return { cause: "unknown type", message };
  });
  return { terms, doubts };
}

/** The way back, for printing: each variant gives way to the constant that it overloads. */
export function hideVariants(context: Context, term: Term): Term {
  const { head } = spine(term);
  const standsFor = (name: string): boolean =>
    context.variants(name).some((variant) => sameTerm(variant, term));
  const overloaded = head.kind === "const" ? context.overloadings(head).find(standsFor) : undefined;
  if (overloaded !== undefined) return constant(overloaded, termType(term));

  if (term.kind === "abs") return { ...term, body: hideVariants(context, term.body) };
  if (term.kind !== "app") return term;
  return apply(hideVariants(context, term.fun), hideVariants(context, term.arg));
}
