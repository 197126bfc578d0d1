// Propositions as rules, `⋀parameters. ⟦premises⟧ ⟹ conclusion`, and the form that theorems have.
import { baseName } from "../../syntax/token.js";
import { generaliseTypes, typeFixer, zeroIndexes } from "../context/schematic.js";
import type { Context } from "../terms/context.js";
import { emptySubstitution, openAbs, shift, substitute } from "../terms/substitution.js";
import {
  FOR_ALL,
  IMPLIES,
  apply,
  argumentsOf,
  bound,
  constant,
  free,
  implies,
  mapAtoms,
  mapTypes,
  schematic,
  termType,
  typesIn,
  variableKey,
  variables,
  type Abs,
  type Free,
  type Term,
  type Var,
} from "../terms/term.js";
import {
  ANY_TYPE,
  PROP,
  functionType,
  splitFunctionType,
  typeVariables,
  type SchematicType,
} from "../terms/type.js";
import { spend } from "../terms/unresolved.js";
import { NameSupply } from "../terms/variants.js";

export interface Rule {
  premises: Term[];
  conclusion: Term;
}

export function splitRule(rule: Term): Rule {
  const premises: Term[] = [];
  let conclusion = rule;
  for (let parts; (parts = argumentsOf(conclusion, IMPLIES, 2)); conclusion = parts[1]) {
    spend();
    premises.push(parts[0]);
  }
  return { premises, conclusion };
}

/** The formula that a proposition asserts, if it is the object logic's `Trueprop formula`. */
export function formulaOf(proposition: Term): Term | undefined {
  if (proposition.kind !== "app" || proposition.fun.kind !== "const") return undefined;
  return baseName(proposition.fun.name) === "Trueprop" ? proposition.arg : undefined;
}

/** A function as an abstraction, η-expanded if need be. */
export function asAbstraction(term: Term, name = "x"): Abs {
  if (term.kind === "abs") return term;
  const [type = ANY_TYPE] = splitFunctionType(termType(term), 1).args;
  return { kind: "abs", name, type, body: apply(shift(term, 1), bound(0)) };
}

/** The `λx. body` of `⋀x. body`. */
export function quantified(proposition: Term): Abs | undefined {
  const body = argumentsOf(proposition, FOR_ALL, 1)?.at(0);
  return body && asAbstraction(body);
}

/** The inverse of `quantified`. */
export function quantify(abs: Abs): Term {
  return apply(constant(FOR_ALL, functionType([functionType([abs.type], PROP)], PROP)), abs);
}

/** Moves each `⋀` to the front of its rule: `A ⟹ (⋀x. B x)` becomes `⋀x. A ⟹ B x`. */
export function withParametersFirst(proposition: Term): Term {
  spend();
  const abs = quantified(proposition);
  if (abs) return quantify({ ...abs, body: withParametersFirst(abs.body) });

  const assume = (premise: Term, rest: Term): Term => {
    const inner = quantified(rest);
    if (!inner) return implies([premise], rest);
    return quantify({ ...inner, body: assume(shift(premise, 1), inner.body) });
  };
  const parts = argumentsOf(proposition, IMPLIES, 2);
  return parts ? assume(withParametersFirst(parts[0]), withParametersFirst(parts[1])) : proposition;
}

/** Takes a rule apart. Its parameters become free variables, with names from `supply`. */
export function openRule(proposition: Term, supply: NameSupply): Rule & { parameters: Free[] } {
  const parameters: Free[] = [];
  let body = withParametersFirst(proposition);
  for (let abs = quantified(body); abs; abs = quantified(body)) {
    const parameter = free(supply.variant(abs.name), abs.type);
    parameters.push(parameter);
    body = openAbs(abs, parameter);
  }
  return { parameters, ...splitRule(body) };
}

/** From left to right, which is the order in which `of` instantiates them. */
export function schematics(...terms: Term[]): Var[] {
  return variables(...terms).filter((each) => each.kind === "var");
}

export function schematicTypes(...terms: Term[]): SchematicType[] {
  return typeVariables(...terms.flatMap((term) => typesIn(term))).filter(
    (each) => each.kind === "tvar",
  );
}

/** The greatest index of a schematic variable or type variable, or -1. */
export function maxIndex(term: Term): number {
  const all = [...schematics(term), ...schematicTypes(term)];
  return all.reduce((greatest, { index }) => Math.max(greatest, index), -1);
}

/** A name that ends in an underscore is internal, and loses it when its variable is exported. */
function external(name: string): string {
  return name.replace(/(?<=[^_])_{1,2}$/, "");
}

/** The form in which a theorem is stored: what its outermost `⋀` binds is schematic. */
export function normaliseRule(proposition: Term): Term {
  let rule = withParametersFirst(proposition);
  let index = maxIndex(rule);
  for (let abs = quantified(rule); abs; abs = quantified(rule))
    rule = openAbs(abs, schematic(external(abs.name), abs.type, ++index));
  return zeroIndexes(rule);
}

/** Which free variables and free type variables a theorem may not be generalised over. */
export interface Fixing {
  variable(name: string): boolean;
  typeVariable(name: string): boolean;
}

/** What is fixed at a place, but for the variables in `except`. */
export function fixingOf(context: Context, except: readonly string[] = []): Fixing {
  return {
    variable: (name) => !except.includes(name) && context.termNamed(name)?.kind === "fixed",
    typeVariable: (name) => context.fixedTypes().has(name),
  };
}

/** Makes all that is free and not fixed schematic. */
export function generalise(term: Term, fixing: Fixing): Term {
  const typed = generaliseTypes(term, (name) => !fixing.typeVariable(name));
  return mapAtoms(typed, (atom) =>
    atom.kind === "free" && !fixing.variable(atom.name)
      ? schematic(external(atom.name), atom.type)
      : atom,
  );
}

/** Like `supply.variant`, but it also avoids what is fixed. */
export function unfixedVariant(supply: NameSupply, wish: string, fixing: Fixing): string {
  let name = supply.variant(wish);
  while (fixing.variable(name)) name = supply.variant(wish);
  return name;
}

/** The inverse of `generalise`, as `no_vars` does it: the types are called 'a, 'b, … afresh. */
export function withoutSchematics(term: Term, context: Context): Term {
  const typed = mapTypes(term, typeFixer(context.fixedTypes().keys(), context.defaultSort));
  const [supply, fixing] = [new NameSupply(), fixingOf(context)];
  const values = emptySubstitution();
  for (const each of schematics(typed))
    values.terms.set(variableKey(each), free(unfixedVariant(supply, each.name, fixing), each.type));
  return substitute(typed, values);
}
