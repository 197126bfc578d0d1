// Operations on propositions in Pure: ⋀ and ⟹ around the judgments of an object logic.
import { unique } from "../../base/collections.js";
import { baseName } from "../../syntax/token.js";
import type { Scope } from "../names/scope.js";
import { FOR_ALL, IMPLIES, builtIn, implies } from "../terms/sugar.js";
import {
  abstract,
  apply,
  argsOf,
  atoms,
  headName,
  is,
  isAbstraction,
  isParsed,
  mapAtoms,
  syntax,
  unfold,
  withoutTypes,
  type Atom,
  type Tree,
} from "../terms/tree.js";
import { Unresolved } from "../terms/unresolved.js";

export function isJudgment(tree: Tree): boolean {
  return baseName(headName(tree) ?? "") === "Trueprop" && argsOf(tree).length === 1;
}

export function withoutJudgment(tree: Tree): Tree {
  return isJudgment(tree) ? argsOf(tree)[0] : tree;
}

export function judgment(formula: Tree, scope: Scope): Tree {
  return apply(builtIn("Trueprop", scope), formula);
}

export function splitRule(rule: Tree): { premises: Tree[]; conclusion: Tree } {
  const parts = unfold(IMPLIES, rule);
  return { premises: parts.slice(0, -1), conclusion: parts[parts.length - 1] };
}

export function forAll(names: string[], body: Tree, scope: Scope): Tree {
  return names.reduceRight(
    (inner, name) => apply(builtIn(FOR_ALL, scope), abstract(name, inner)),
    body,
  );
}

/** In order of first occurrence. */
export function variableNames(tree: Tree, kind: "free" | "var"): string[] {
  return unique(
    atoms(tree)
      .filter((atom) => atom.kind === kind)
      .map(({ name }) => name),
  );
}

export function withoutSchematics(tree: Tree): Tree {
  return mapAtoms(tree, (atom) => (atom.kind === "var" ? { kind: "free", name: atom.name } : atom));
}

export function requireParsed(tree: Tree): void {
  if (!isParsed(tree))
    throw new Unresolved("unparsed", "its statement uses notation that isadoc cannot parse");
}

/** Pulls every ⋀ of the conclusion to the front. */
function hoist(rule: Tree, scope: Scope): { variables: Tree[]; body: Tree } {
  const variables: Tree[] = [];
  const premises: Tree[] = [];
  for (;;) {
    if (is(rule, FOR_ALL, 1) && isAbstraction(rule.args[0])) {
      variables.push(rule.args[0].args[0]);
      rule = rule.args[0].args[1];
    } else if (is(rule, IMPLIES, 2)) {
      const inner = hoist(rule.args[0], scope);
      premises.push(
        inner.variables.reduceRight(
          (body, variable) => apply(builtIn(FOR_ALL, scope), syntax("_abs", variable, body)),
          inner.body,
        ),
      );
      rule = rule.args[1];
    } else return { variables, body: implies(premises, rule, scope) };
  }
}

/** The form in which Isabelle stores a theorem: its outermost bound variables are schematic. */
export function normalise(rule: Tree, scope: Scope): Tree {
  const { variables, body } = hoist(rule, scope);
  const taken = new Set([...variableNames(body, "var"), ...variableNames(body, "free")]);
  const schematic = new Map(
    variables.map(withoutTypes).map((variable): [Tree, Atom] => {
      let { name } = variable as Atom;
      while (taken.has(name)) name += "a";
      taken.add(name);
      return [variable, { kind: "var", name }];
    }),
  );
  return mapAtoms(body, (atom) => schematic.get(atom) ?? atom);
}

/** Turns ⟶, ∀ and bounded ∀ into ⟹ and ⋀, in the conclusion and, with `premises`, in those too. */
export function rulify(rule: Tree, scope: Scope, premises: boolean): Tree {
  const formula = withoutJudgment(rule);
  const object = formula !== rule;
  const lift = (part: Tree): Tree => (object ? judgment(part, scope) : part);
  const [first, second] = argsOf(formula);
  if (is(formula, object ? "HOL.implies" : IMPLIES, 2))
    return implies(
      [premises ? rulify(lift(first), scope, true) : lift(first)],
      rulify(lift(second), scope, premises),
      scope,
    );
  const binding = is(formula, object ? "HOL.All" : FOR_ALL, 1)
    ? first
    : is(formula, "Set.Ball", 2)
      ? second
      : undefined;
  if (!binding || !isAbstraction(binding)) return rule;
  const [variable, body] = binding.args;
  const guards =
    binding === second
      ? [lift(apply(builtIn("Set.member", scope), withoutTypes(variable), first))]
      : [];
  return apply(
    builtIn(FOR_ALL, scope),
    apply(binding.head, variable, implies(guards, rulify(lift(body), scope, premises), scope)),
  );
}

/** The styles of term antiquotations: `lhs`, `rhs`, `concl`, `prem N` and LaTeXsugar's `dummy_pats`. */
export function applyStyle(term: Tree, [written, argument]: string[], scope: Scope): Tree {
  requireParsed(term);
  const [, style, attached] = /^(.*?)(\d*)$/.exec(written) ?? [];
  const { premises, conclusion } = splitRule(term);
  const formula = withoutJudgment(conclusion);
  const [left, right] = argsOf(formula).slice(-2);
  if (style === "concl") return conclusion;
  if (style === "prem") {
    const premise = premises[Number(attached || argument) - 1];
    if (premise) return premise;
    throw new Unresolved(
      "style",
      `it has ${premises.length} premises, so no premise ${attached || argument}`,
    );
  }
  if (!["lhs", "rhs", "dummy_pats"].includes(style))
    throw new Unresolved("style", `the style ${written} is defined in ML`);
  if (!right || formula.kind !== "app" || formula.head.kind === "syntax")
    throw new Unresolved("style", `its conclusion has no two sides for ${style}`);
  if (style !== "dummy_pats") return style === "lhs" ? left : right;
  const used = variableNames(right, "var");
  return apply(
    formula.head,
    mapAtoms(left, (atom) =>
      atom.kind === "var" && !used.includes(atom.name) ? builtIn("DUMMY", scope) : atom,
    ),
    right,
  );
}
