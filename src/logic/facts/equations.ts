// What `fun` and `inductive` make of their equations and rules.
import type { Scope } from "../names/scope.js";
import {
  forAll,
  judgment,
  requireParsed,
  splitRule,
  variableNames,
  withoutJudgment,
} from "./statements.js";
import { DUMMY, implies } from "../terms/sugar.js";
import {
  apply,
  argsOf,
  atoms,
  headName,
  headOf,
  is,
  mapAtoms,
  withoutTypes,
  type Atom,
  type Tree,
} from "../terms/tree.js";
import { Unresolved, spend } from "../terms/unresolved.js";

const isWildcard = (atom: Tree): boolean => atom.kind === "const" && atom.name === DUMMY;

function leftSide(equation: Tree): Tree | undefined {
  return argsOf(withoutJudgment(splitRule(equation).conclusion)).at(-2);
}

/** Isabelle calls the wildcards of a definition uu, uv, …, uz, va, … */
export function nameWildcards(equations: Tree[]): Tree[] {
  let next = 20 * 26 + 20;
  const letter = (code: number): string => String.fromCharCode(97 + (code % 26));
  return equations.map((equation) => {
    const wildcards = atoms(leftSide(equation) ?? equation).filter(isWildcard);
    return mapAtoms(equation, (atom) =>
      wildcards.includes(atom)
        ? { kind: "free", name: letter(Math.floor(next / 26)) + letter(next++) }
        : atom,
    );
  });
}

function overlap(a: Tree, b: Tree): boolean {
  spend();
  if ([a, b].some((each) => each.kind === "free" || isWildcard(each))) return true;
  return (
    headName(a) === headName(b) &&
    argsOf(a).every((arg, at) => !argsOf(b)[at] || overlap(arg, argsOf(b)[at]))
  );
}

/** How many equations come before the first that `fun` would split because an earlier one overlaps it. */
export function countDisjoint(equations: Tree[]): number {
  const sides = equations.map((equation) => leftSide(withoutTypes(equation)));
  const first = sides.findIndex((side, at) =>
    sides.slice(0, at).some((earlier) => !side || !earlier || overlap(earlier, side)),
  );
  return first < 0 ? equations.length : first;
}

/** The induction rule of one inductive predicate or set of single values. */
export function inductionRule(given: Tree[], scope: Scope): Tree {
  const rules = given.map(withoutTypes);
  rules.forEach(requireParsed);
  const sample = withoutJudgment(splitRule(rules[0] ?? { kind: "free", name: "" }).conclusion);
  const isSet = is(sample, "Set.member", 2);
  const defined = isSet ? sample.args[1] : headOf(sample);
  const refuse = (): never => {
    throw new Unresolved("derived rule", "its induction rule needs the prover");
  };
  if (defined.kind !== "const" || rules.some((rule) => variableNames(rule, "free").includes("P")))
    refuse();
  const mentions = (tree: Tree): boolean =>
    atoms(tree).some(({ name, kind }) => kind === "const" && name === (defined as Atom).name);
  const hypothesis = (prop: Tree): Tree => {
    const formula = withoutJudgment(prop);
    const args = isSet ? argsOf(formula).slice(0, 1) : argsOf(formula);
    const direct = isSet
      ? is(formula, "Set.member", 2) &&
        formula.args[1].kind === "const" &&
        !is(args[0], "Product_Type.Pair")
      : headName(formula) === headName(defined);
    return direct && !args.some(mentions)
      ? judgment(apply({ kind: "free", name: "P" }, ...args), scope)
      : refuse();
  };
  const cases = rules.map((rule) => {
    const { premises, conclusion } = splitRule(rule);
    const body = implies(
      premises.flatMap((premise) =>
        mentions(premise) ? [premise, hypothesis(premise)] : [premise],
      ),
      hypothesis(conclusion),
      scope,
    );
    return forAll(variableNames(rule, "free"), body, scope);
  });
  const count = isSet ? 1 : argsOf(sample).length;
  const variables = Array.from({ length: count }, (_, at): Tree => ({
    kind: "free",
    name: count === 1 ? "x" : `x${at + 1}`,
  }));
  const major = judgment(
    isSet ? apply(sample.head, variables[0], defined) : apply(defined, ...variables),
    scope,
  );
  return implies([major, ...cases], hypothesis(major), scope);
}
