// The propositions of specifications: how they are handed to the reader, and taken apart again.
import { baseName } from "../../syntax/token.js";
import type { Fix, Mixfix, Prop } from "../index/clauses.js";
import type { TermInput } from "../terms/read.js";
import {
  betaNormalise,
  lambda,
  lambdas,
  openAbs,
  shift,
  substitute,
  usesVariable,
} from "../terms/substitution.js";
import {
  apply,
  argumentsOf,
  constant,
  EQUALS,
  FOR_ALL,
  free,
  headName,
  spine,
  type Abs,
  type Free,
  type Term,
  type Variable,
} from "../terms/term.js";
import { ANY_TYPE, functionType, PROP, type Type } from "../terms/type.js";
import { NameSupply } from "../terms/variants.js";

/** What in a template stands for an argument, or keeps the next character from doing so. */
const ARGUMENT = /'.|\\<open>.*?\\<close>|(_|\\<index>)|\\<[^>]*>/g;

/** Notation tells how many arguments there are at least. */
function typeByNotation({ form, text }: Mixfix): string {
  if (form === "binder") return "(_ => _) => _";
  const count =
    form === "template" ? [...text.matchAll(ARGUMENT)].filter((match) => match[1]).length : 2;
  return `${"_ => ".repeat(count)}_`;
}

function typeText({ mixfix, type }: Fix): string {
  return type ?? (mixfix ? typeByNotation(mixfix) : "_");
}

/** A proposition with its `if` and `for`, as one text. */
export function propInput({ text, if: premises = [], for: bound = [] }: Prop): TermInput {
  if (premises.length + bound.length === 0) return { text, type: PROP };
  const rule = [...premises, text].map((part) => `(${part})`).join(" \\<Longrightarrow> ");
  const binders = bound.map((fix) => `\\<And>${fix.name} :: ${typeText(fix)}. `);
  return { text: binders.join("") + rule, type: PROP };
}

/** Inputs that state the types of variables. They share their sorts with all other inputs. */
export function fixInputs(fixes: readonly Fix[]): TermInput[] {
  return fixes.map((fix) => ({ variable: fix.name, text: typeText(fix) }));
}

/** Makes the reader take these names for variables, whatever else they name. */
export function asVariables(fixes: readonly Pick<Fix, "name">[]): Map<string, Type> {
  return new Map(fixes.map(({ name }) => [name, ANY_TYPE]));
}

/** `⋀variables. body` */
export function forAll(variables: readonly Variable[], body: Term): Term {
  return variables.reduceRight((inner, variable) => {
    const type = functionType([functionType([variable.type], PROP)], PROP);
    return apply(constant(FOR_ALL, type), lambda(variable, inner));
  }, body);
}

function underForAll(term: Term): Abs | undefined {
  const body = argumentsOf(term, FOR_ALL, 1)?.[0];
  return body?.kind === "abs" ? body : undefined;
}

/** Of the first `count` variables after `⋀`, drops those that are not used, as `for` does. */
export function withoutIdle(term: Term, count: number): Term {
  const abs = count > 0 ? underForAll(term) : undefined;
  if (!abs || term.kind !== "app") return term;
  const inner = { ...abs, body: withoutIdle(abs.body, count - 1) };
  return usesVariable(inner) ? apply(term.fun, inner) : shift(inner.body, -1);
}

/** The formula of `Trueprop formula`; any other proposition as it is. */
export function formulaOf(prop: Term): Term {
  const isJudgment = prop.kind === "app" && baseName(headName(prop.fun) ?? "") === "Trueprop";
  return isJudgment && prop.fun.kind === "const" ? prop.arg : prop;
}

/** `SORT_CONSTRAINT('a::c)` has done its work once the types are known, and is dropped. */
export function isProperPremise(prop: Term): boolean {
  return headName(prop) !== "Pure.sort_constraint";
}

const OBJECT_EQUALITIES = ["HOL.eq", "IFOL.eq", "IFOL.iff"];

export interface Sides {
  left: Term;
  right: Term;
}

/** The sides of `⋀xs. left ≡ right` or `left = right`, with the `xs` as free variables. */
export function sidesOf(equation: Term): Sides | undefined {
  const supply = NameSupply.avoidingFrees(equation);
  let body = equation;
  for (let abs = underForAll(body); abs; abs = underForAll(body))
    body = openAbs(abs, free(supply.variant(abs.name), abs.type));

  const { head, args } = spine(formulaOf(body));
  const isEquality = head.kind === "const" && [EQUALS, ...OBJECT_EQUALITIES].includes(head.name);
  return isEquality && args.length === 2 ? { left: args[0], right: args[1] } : undefined;
}

/** A variable, and what it stands for. */
export interface Defined {
  variable: Free;
  value: Term;
}

/** From `f x y ≡ right`: f and `λx y. right`. */
export function asDefinition(equation: Term): Defined | undefined {
  const sides = sidesOf(equation);
  if (!sides) return undefined;
  const { head, args } = spine(sides.left);
  const parameters = args.filter((arg) => arg.kind === "free");
  if (head.kind !== "free" || parameters.length < args.length) return undefined;
  return { variable: head, value: lambdas(parameters, sides.right) };
}

/** Replaces defined variables. A definition may mention those before it. */
export function unfold(term: Term, definitions: readonly Defined[]): Term {
  if (definitions.length === 0) return term;
  const replace = (inner: Term, { variable, value }: Defined): Term =>
    substitute(inner, { terms: new Map([[variable.name, value]]), types: new Map() });
  return betaNormalise(definitions.reduceRight(replace, term));
}
