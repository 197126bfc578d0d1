// Propositions as rules, `⋀parameters. ⟦premises⟧ ⟹ conclusion`, and the form that theorems have.
import { baseName } from "../../syntax/token.js";
import type { Context } from "../terms/context.js";
import { emptySubstitution, lambda, openAbs, shift, substitute } from "../terms/substitution.js";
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
  type Variable,
} from "../terms/term.js";
import {
  ANY_TYPE,
  PROP,
  freeType,
  functionType,
  mapTypeVariables,
  schematicType,
  splitFunctionType,
  typeVariableKey,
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

/** `⋀parameters. body` */
export function forAll(parameters: readonly Variable[], body: Term): Term {
  return parameters.reduceRight((inner, variable) => quantify(lambda(variable, inner)), body);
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

/** Gives all schematic variables the index 0. Where names then meet, the lower index keeps its own. */
export function withZeroIndexes(term: Term): Term {
  const byIndex = (a: Var | SchematicType, b: Var | SchematicType): number =>
    a.index - b.index || Number(a.name > b.name) - Number(a.name < b.name);
  const supply = new NameSupply();
  const types = new Map<string, SchematicType>();
  for (const each of schematicTypes(term).sort(byIndex))
    types.set(typeVariableKey(each), schematicType(supply.variant(each.name), each.sort));
  const names = new Map<string, string>();
  for (const each of schematics(term).sort(byIndex))
    names.set(variableKey(each), supply.variant(external(each.name)));

  return mapAtoms(substitute(term, { terms: new Map(), types }), (atom) =>
    atom.kind === "var" ? schematic(names.get(variableKey(atom)) ?? atom.name, atom.type) : atom,
  );
}

/** The form in which a theorem is stored: what its outermost `⋀` binds is schematic. */
export function normaliseRule(proposition: Term): Term {
  let rule = withParametersFirst(proposition);
  let index = maxIndex(rule);
  for (let abs = quantified(rule); abs; abs = quantified(rule))
    rule = openAbs(abs, schematic(abs.name, abs.type, ++index));
  return withZeroIndexes(rule);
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
  const typed = mapTypes(term, (type) =>
    mapTypeVariables(type, (each) =>
      each.kind === "tfree" && !fixing.typeVariable(each.name)
        ? schematicType(each.name, each.sort)
        : each,
    ),
  );
  return mapAtoms(typed, (atom) =>
    atom.kind === "free" && !fixing.variable(atom.name) ? schematic(atom.name, atom.type) : atom,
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
  const supply = new NameSupply(context.fixedTypes().keys());
  const values = emptySubstitution();
  for (const each of schematicTypes(term))
    values.types.set(typeVariableKey(each), freeType(supply.typeVariable(), each.sort));
  const typed = substitute(term, values);

  const fixing = fixingOf(context);
  for (const each of schematics(typed)) {
    const name = unfixedVariant(supply, external(each.name), fixing);
    values.terms.set(variableKey(each), free(name, each.type));
  }
  return substitute(typed, { terms: values.terms, types: new Map() });
}
