// The attributes that bring a theorem into another form, and need nothing but the theorem.
import { baseName } from "../../../syntax/token.js";
import { zeroIndexes } from "../../context/schematic.js";
import { etaContract, lambda, shift } from "../../terms/substitution.js";
import {
  EQUALS,
  apply,
  argumentsOf,
  bound,
  constant,
  equals,
  headName,
  implies,
  sameTerm,
  schematic,
  spine,
  termType,
  variables,
  type Term,
} from "../../terms/term.js";
import { PROP, functionType, splitFunctionType } from "../../terms/type.js";
import { Unresolved, spend } from "../../terms/unresolved.js";
import {
  asAbstraction,
  formulaOf,
  maxIndex,
  normaliseRule,
  quantified,
  quantify,
  splitRule,
} from "../rules.js";

/** The arguments of one of the connectives that HOL, FOL and ZF call alike. */
function connective(formula: Term, name: string, count: number): Term[] | undefined {
  const full = headName(formula) ?? "";
  const isOfLogic = /^(HOL|IFOL|Set|ZF_Base|ZF)\.\w+$/.test(full);
  return isOfLogic && baseName(full) === name ? argumentsOf(formula, full, count) : undefined;
}

/** The sides of `left ≡ right`, `left = right` or `left ⟷ right`. */
export function equationSides(proposition: Term): Term[] | undefined {
  const formula = formulaOf(proposition);
  if (!formula) return argumentsOf(proposition, EQUALS, 2);
  return connective(formula, "eq", 2) ?? connective(formula, "iff", 2);
}

export function symmetric(theorem: Term): Term {
  const turn = (term: Term): Term => {
    if (term.kind === "app" && (formulaOf(term) ?? connective(term, "Not", 1)))
      return apply(term.fun, turn(term.arg));
    const sides =
      argumentsOf(term, EQUALS, 2) ?? connective(term, "eq", 2) ?? connective(term, "iff", 2);
    if (!sides) throw new Unresolved("attribute", "symmetric needs the prover, but for equations");
    return apply(spine(term).head, sides[1], sides[0]);
  };
  const { premises, conclusion } = splitRule(theorem);
  return zeroIndexes(implies(premises, turn(conclusion)));
}

/** `⟶`, `∀` and `∀x∈A` become `⟹` and `⋀`. With `inPremises` they do so in the premises too. */
export function ruleFormat(theorem: Term, inPremises: boolean): Term {
  const premise = (proposition: Term): Term => (inPremises ? visit(proposition) : proposition);
  const visit = (proposition: Term): Term => {
    spend();
    const abs = quantified(proposition);
    if (abs) return quantify({ ...abs, body: visit(abs.body) });
    const { premises, conclusion } = splitRule(proposition);
    if (premises.length > 0) return implies(premises.map(premise), visit(conclusion));

    const formula = formulaOf(proposition);
    const opened = formula && asRule(formula, spine(proposition).head);
    return opened ? visit(opened) : proposition;
  };
  return normaliseRule(visit(theorem));
}

/** One step of `ruleFormat`. `judgment` is the logic's `Trueprop`. */
function asRule(formula: Term, judgment: Term): Term | undefined {
  const holds = (part: Term): Term => apply(judgment, part);
  const implication = connective(formula, "implies", 2) ?? connective(formula, "imp", 2);
  if (implication) return implies([holds(implication[0])], holds(implication[1]));

  const restricted = connective(formula, "Ball", 2);
  const predicate = restricted?.[1] ?? connective(formula, "All", 1)?.[0];
  if (!predicate) return undefined;
  const abs = asAbstraction(predicate);
  if (!restricted) return quantify({ ...abs, body: holds(abs.body) });

  const name = headName(formula) === "Set.Ball" ? "Set.member" : "ZF_Base.mem";
  const [truth] = splitFunctionType(termType(judgment)).args;
  const [setType] = splitFunctionType(termType(spine(formula).head)).args;
  const isIn = constant(name, functionType([abs.type, setType], truth));
  const membership = apply(isIn, bound(0), shift(restricted[0], 1));
  return quantify({ ...abs, body: implies([holds(membership)], holds(abs.body)) });
}

/** `⟦premises; conclusion ⟹ PROP ?W⟧ ⟹ PROP ?W` */
export function eliminationFormat(theorem: Term): Term {
  const { premises, conclusion } = splitRule(theorem);
  const goal = schematic("W", PROP, maxIndex(theorem) + 1);
  return zeroIndexes(implies([...premises, implies([conclusion], goal)], goal));
}

/** Moves the first `count` premises to the end, or the last ones to the front if it is negative. */
export function rotated(theorem: Term, count: number): Term {
  const { premises, conclusion } = splitRule(theorem);
  if (!Number.isInteger(count) || Math.abs(count) > premises.length)
    throw new Unresolved("attribute", `it has ${premises.length} premises to rotate`);
  return implies([...premises.slice(count), ...premises.slice(0, count)], conclusion);
}

/** Renames the bound variables from left to right, where `_` keeps a name. */
export function renameAbstractions(theorem: Term, names: string[]): Term {
  const unused = [...names];
  const visit = (term: Term): Term => {
    spend();
    if (term.kind === "app") return apply(visit(term.fun), visit(term.arg));
    if (term.kind !== "abs") return term;
    const wish = unused.shift() ?? "_";
    return { ...term, name: wish === "_" ? term.name : wish, body: visit(term.body) };
  };
  return visit(theorem);
}

/** `f ?x ?y = right` as `f ≡ λx y. right`, as far as the last arguments are distinct variables. */
export function abstractDefinition(theorem: Term): Term {
  const { premises, conclusion } = splitRule(theorem);
  const sides = equationSides(conclusion);
  if (!sides) throw new Unresolved("attribute", "abs_def takes an equation");

  let [left, right] = sides;
  while (left.kind === "app") {
    const { fun } = left;
    const arg = etaContract(left.arg);
    if (arg.kind !== "var" || variables(fun, ...premises).some((each) => sameTerm(each, arg)))
      break;
    [left, right] = [fun, lambda(arg, right)];
  }
  return implies(premises, equals(left, right));
}
