// Builds the terms of HOL, and takes them apart. A term is as well typed as its parts.
import { forAll } from "../../context/propositions.js";
import { CASE_PROD } from "../../terms/hol/binders.js";
import { lambda } from "../../terms/substitution.js";
import {
  EQUALS,
  FOR_ALL,
  IMPLIES,
  apply,
  argumentsOf,
  constant,
  headName,
  implies,
  termType,
  type Term,
  type Variable,
} from "../../terms/term.js";
import { PROP, functionType, isType, typeOf, type Type } from "../../terms/type.js";
import { formulaOf, quantified, splitRule } from "../rules.js";

export { CASE_PROD };
export const BOOL = typeOf("HOL.bool");
export const PRODUCT = "Product_Type.prod";
export const SET = "Set.set";

export const EQUAL = "HOL.eq";
export const EXECUTABLE_EQUAL = "HOL.equal_class.equal";
export const MEMBER = "Set.member";
export const PAIR = "Product_Type.Pair";
export const IMPLICATION = "HOL.implies";
export const IF = "HOL.If";
export const TRUE = constant("HOL.True", BOOL);
export const FALSE = constant("HOL.False", BOOL);

/** A constant applied to `args`, at the type that they and its result give it. */
export function operation(name: string, result: Type, ...args: Term[]): Term {
  const types = args.map((arg) => termType(arg));
  return apply(constant(name, functionType(types, result)), ...args);
}

/** A constant applied to `args`, with its type left to inference. */
export function call(name: string, ...args: Term[]): Term {
  return apply(constant(name), ...args);
}

export function equal(left: Term, right: Term): Term {
  return operation(EQUAL, BOOL, left, right);
}

export function not(formula: Term): Term {
  return operation("HOL.Not", BOOL, formula);
}

export function member(element: Term, set: Term): Term {
  return operation(MEMBER, BOOL, element, set);
}

export function ifThenElse(condition: Term, yes: Term, no: Term): Term {
  return operation(IF, termType(yes), condition, yes, no);
}

function chain(connective: string, formulas: readonly Term[], none: Term): Term {
  if (formulas.length === 0) return none;
  return formulas.reduceRight((rest, formula) => operation(connective, BOOL, formula, rest));
}

export function conjunction(formulas: readonly Term[]): Term {
  return chain("HOL.conj", formulas, TRUE);
}

export function disjunction(formulas: readonly Term[]): Term {
  return chain("HOL.disj", formulas, FALSE);
}

/** `a ⟶ b ⟶ conclusion` */
export function implication(conditions: readonly Term[], conclusion: Term): Term {
  return chain(IMPLICATION, [...conditions, conclusion], TRUE);
}

function quantifier(name: string, over: readonly Variable[], body: Term): Term {
  return over.reduceRight((inner, each) => operation(name, BOOL, lambda(each, inner)), body);
}

export function universal(over: readonly Variable[], body: Term): Term {
  return quantifier("HOL.All", over, body);
}

export function existential(over: readonly Variable[], body: Term): Term {
  return quantifier("HOL.Ex", over, body);
}

/** `(a, b, c)`. There must be at least one part. */
export function tuple(parts: readonly Term[]): Term {
  return parts.reduceRight((rest, part) =>
    operation(PAIR, typeOf(PRODUCT, termType(part), termType(rest)), part, rest),
  );
}

/** A formula as a proposition. What is a proposition already stays as it is. */
export function holds(formula: Term): Term {
  const isMeta = [IMPLIES, FOR_ALL, EQUALS].includes(headName(formula) ?? "");
  if (isMeta || formulaOf(formula) || isType(termType(formula), PROP.name)) return formula;
  return operation("HOL.Trueprop", PROP, formula);
}

/** `⟦premises⟧ ⟹ conclusion`, of formulas or propositions. */
export function rule(premises: readonly Term[], conclusion: Term): Term {
  return implies(premises.map(holds), holds(conclusion));
}

/** `⋀over. ⟦premises⟧ ⟹ conclusion` */
export function ruleFor(
  over: readonly Variable[],
  premises: readonly Term[],
  conclusion: Term,
): Term {
  return forAll(over, rule(premises, conclusion));
}

/** A proposition as a formula: `⋀`, `⟹` and `≡` become `∀`, `⟶` and `=`. */
export function atomize(proposition: Term): Term {
  const abs = quantified(proposition);
  if (abs) return operation("HOL.All", BOOL, { ...abs, body: atomize(abs.body) });
  const { premises, conclusion } = splitRule(proposition);
  if (premises.length > 0) return implication(premises.map(atomize), atomize(conclusion));
  const sides = argumentsOf(proposition, EQUALS, 2);
  return sides ? equal(sides[0], sides[1]) : (formulaOf(proposition) ?? proposition);
}
