// The styles of term antiquotations, as in `@{thm (lhs) f_def}`. Each changes a term before it is
// printed. `dummy_pats` and `eta_expand` are those of LaTeXsugar.
import { didYouMean } from "../../base/suggest.js";
import { baseName } from "../../syntax/token.js";
import { shift } from "./substitution.js";
import {
  IMPLIES,
  apply,
  argumentsOf,
  bound,
  constant,
  headName,
  mapAtoms,
  spine,
  termType,
  variableKey,
  variables,
  type Term,
} from "./term.js";
import { splitFunctionType, type Type } from "./type.js";
import { Unresolved, spend } from "./unresolved.js";

export interface Style {
  name: string;
  args: string[];
}

function premisesAndConclusion(rule: Term): { premises: Term[]; conclusion: Term } {
  const premises: Term[] = [];
  let conclusion = rule;
  for (
    let parts = argumentsOf(rule, IMPLIES, 2);
    parts;
    parts = argumentsOf(conclusion, IMPLIES, 2)
  ) {
    premises.push(parts[0]);
    conclusion = parts[1];
  }
  return { premises, conclusion };
}

/** What a style needs to look into must have been read. */
function requireRead(term: Term): Term {
  if (term.kind !== "unread") return term;
  throw new Unresolved("unparsed", "its statement uses notation that isadoc cannot parse");
}

function isJudgment(term: Term): boolean {
  return baseName(headName(term) ?? "") === "Trueprop";
}

/** The parts of `relation left right`, under its judgment if it has one. */
function relationOf(proposition: Term): { relation: Term; left: Term; right: Term } {
  const formula =
    proposition.kind === "app" && isJudgment(proposition)
      ? proposition.arg
      : requireRead(proposition);
  if (formula.kind !== "app" || formula.fun.kind !== "app")
    throw new Unresolved("style", "its conclusion has no two sides");
  return { relation: formula.fun.fun, left: formula.fun.arg, right: formula.arg };
}

function premise(rule: Term, [number]: string[]): Term {
  const { premises, conclusion } = premisesAndConclusion(rule);
  const chosen = premises[Number(number) - 1];
  if (chosen) return chosen;
  requireRead(conclusion);
  throw new Unresolved("style", `it has ${premises.length} premises, so no premise ${number}`);
}

/** `x12` as `x⇩1⇩2`. Digits that are subscripts already stay as they are. */
function withSubscripts(name: string): string {
  return name.replace(/(?<!\\<\^\w+>|^)\d+$/, (digits) => digits.replace(/\d/g, "\\<^sub>$&"));
}

function subscripted(term: Term): Term {
  spend();
  switch (term.kind) {
    case "free":
      return { ...term, name: withSubscripts(term.name) };
    case "var":
      return { ...term, name: withSubscripts(term.name + (term.index || "")), index: 0 };
    case "abs":
      return { ...term, name: withSubscripts(term.name), body: subscripted(term.body) };
    case "app":
      return apply(subscripted(term.fun), subscripted(term.arg));
    default:
      return term;
  }
}

/** Puts `_` for each variable on the left of an equation that its right side does not use. */
function dummyPatterns(equation: Term): Term {
  const { relation, left, right } = relationOf(equation);
  const used = new Set(variables(right).map(variableKey));
  const pattern = mapAtoms(left, (atom) =>
    atom.kind === "var" && !used.has(variableKey(atom))
      ? constant("LaTeXsugar.DUMMY", atom.type)
      : atom,
  );
  const formula = apply(relation, pattern, right);
  return equation.kind === "app" && isJudgment(equation) ? apply(equation.fun, formula) : formula;
}

/** Gives each function that lacks arguments λs for them, innermost first, while the names last. */
function etaExpanded(whole: Term, names: string[]): Term {
  const unused = [...names];
  const visit = (term: Term, binders: readonly Type[]): Term => {
    spend();
    if (term.kind === "abs") return { ...term, body: visit(term.body, [term.type, ...binders]) };
    const { head, args } = spine(term);
    const inner = apply(head, ...args.map((arg) => visit(arg, binders)));
    const types = splitFunctionType(termType(term, binders), unused.length).args;
    const taken = unused.splice(0, types.length);
    const added = types.map((_, at) => bound(types.length - 1 - at));
    return types.reduceRight(
      (body, type, at): Term => ({ kind: "abs", name: taken[at], type, body }),
      apply(shift(inner, types.length), ...added),
    );
  };
  return visit(whole, []);
}

const STYLES = new Map<string, (term: Term, args: string[]) => Term>([
  ["lhs", (term) => relationOf(premisesAndConclusion(term).conclusion).left],
  ["rhs", (term) => relationOf(premisesAndConclusion(term).conclusion).right],
  ["concl", (term) => requireRead(premisesAndConclusion(term).conclusion)],
  ["prem", premise],
  ["sub", subscripted],
  ["dummy_pats", dummyPatterns],
  ["eta_expand", etaExpanded],
]);

export function applyStyle(term: Term, { name, args }: Style): Term {
  // Until 2009, `prem 2` was written `prem2`.
  const number = /^prem(\d+)$/.exec(name)?.[1];
  if (number) return premise(term, [number]);
  const style = STYLES.get(name);
  if (style) return style(term, args);
  const suggestion = didYouMean(name, STYLES.keys());
  const why = suggestion ? `is unknown; ${suggestion}` : "is defined in ML";
  throw new Unresolved("style", `the style ${name} ${why}`);
}
