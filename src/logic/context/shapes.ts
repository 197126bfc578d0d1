// The types of the constants that come with a datatype's constructors, or with a definition.
import type { Shape } from "../index/declarations.js";
import { readTerm } from "../terms/read.js";
import {
  argumentsOf,
  free,
  IMPLIES,
  sameTerm,
  spine,
  subterms,
  termType,
  type Const,
  type Free,
  type Term,
} from "../terms/term.js";
import {
  freeType,
  functionType,
  isType,
  matchType,
  sameType,
  splitFunctionType,
  substituteType,
  typeOf,
  type Type,
} from "../terms/type.js";
import { NameSupply } from "../terms/variants.js";
import { sidesOf } from "./propositions.js";
import { freeTypeNames, generaliseType } from "./schematic.js";
import type { Site } from "./site.js";

/** The constant that the text of a constructor means, with free type variables. */
export function constructorOf(site: Site, text: string): Const | undefined {
  const term = readTerm(site, text).value;
  return term.kind === "const" ? term : undefined;
}

/** The type that some constructors build, and the types of the arguments of each. */
function signatureOf(site: Site, texts: string[]): { own: Type; args: Type[][] } | undefined {
  const constructors = texts.flatMap((text) => constructorOf(site, text) ?? []);
  if (constructors.length < texts.length || constructors.length === 0) return undefined;

  const own = splitFunctionType(termType(constructors[0])).result;
  const args = constructors.map(({ type }) => {
    const general = splitFunctionType(generaliseType(type));
    const values = new Map<string, Type>();
    matchType(general.result, own, values);
    return general.args.map((arg) => substituteType(arg, values));
  });
  return own.kind === "type" && own.name !== "_" ? { own, args } : undefined;
}

function contains(type: Type, part: Type): boolean {
  return (
    sameType(type, part) || (type.kind === "type" && type.args.some((arg) => contains(arg, part)))
  );
}

/** Undefined for the recursor of a nested datatype. */
export function typeOfShape(site: Site, shape: Shape): Type | undefined {
  const found = signatureOf(site, "of" in shape ? [shape.of] : shape.constructors);
  if (!found) return undefined;
  const { own, args } = found;
  if (shape.role === "discriminator") return functionType([own], typeOf("HOL.bool"));
  if (shape.role === "selector") {
    const selected = args[0].at(shape.argument);
    return selected && functionType([own], selected);
  }

  const result = freeType(new NameSupply(freeTypeNames([own])).typeVariable(), site.defaultSort);
  const isRecursive = (arg: Type): boolean => shape.role === "recursor" && sameType(arg, own);
  const isNested = (arg: Type): boolean => !sameType(arg, own) && contains(arg, own);
  if (shape.role === "recursor" && args.flat().some(isNested)) return undefined;

  const branches = args.map((each) =>
    functionType([...each, ...each.filter(isRecursive).map(() => result)], result),
  );
  return functionType([...branches, own], result);
}

/** The types of the components of `(a, b, c)`. */
function componentTypes(tuple: Term, type: Type): Type[] {
  const parts = argumentsOf(tuple, "Product_Type.Pair", 2);
  if (!parts || type.kind !== "type") return [type];
  return parts.flatMap((part, at) => componentTypes(part, type.args[at]));
}

/**
 * The type of the predicate that an inductive set is defined by. The set, and each parameter that
 * is one, becomes a predicate with an argument for each component of its members in the rules.
 */
function predicateType(set: Free, rules: Term[]): Type | undefined {
  const memberships = rules
    .flatMap((rule) => subterms(rule))
    .map((part) => argumentsOf(part, "Set.member", 2))
    .filter((sides) => sides !== undefined);
  const asPredicate = (variable: Term, type: Type): Type | undefined => {
    const own = memberships.filter(([, right]) => sameTerm(spine(right).head, variable));
    if (own.length === 0 || !isType(type, "Set.set")) return undefined;
    const splits = own.map(([member]) => componentTypes(member, type.args[0]));
    return functionType(
      splits.reduce((a, b) => (b.length > a.length ? b : a)),
      typeOf("HOL.bool"),
    );
  };

  const use = memberships.find(([, right]) => sameTerm(spine(right).head, set));
  const { args, result } = splitFunctionType(set.type);
  const predicate = asPredicate(set, result);
  if (!use || !predicate) return undefined;
  const given = spine(use[1]).args;
  return functionType(
    args.map((type, at) => asPredicate(given[at], type) ?? type),
    predicate,
  );
}

/** The type of the relation between a function's calls: on tuples of what its equations take. */
function relationType(equations: Term[]): Type | undefined {
  const sides = equations.flatMap((equation) => sidesOf(conclusionOf(equation)) ?? []).at(0);
  const args = sides ? spine(sides.left).args.map((arg) => termType(arg)) : [];
  if (args.length === 0) return undefined;
  const tuple = args.reduceRight((rest, arg) => typeOf("Product_Type.prod", arg, rest));
  return functionType([tuple, tuple], typeOf("HOL.bool"));
}

function conclusionOf(rule: Term): Term {
  const parts = argumentsOf(rule, IMPLIES, 2);
  return parts ? conclusionOf(parts[1]) : rule;
}

/** The type of `Sp` for an inductive set S, and of `f_rel` for a function f. */
export function companionType(
  name: string,
  heads: ReadonlyMap<string, Type>,
  terms: Term[],
): Type | undefined {
  if (name.endsWith("_rel") && heads.size === 1) return relationType(terms);
  const stem = name.slice(0, -1);
  const set = name.endsWith("p") ? heads.get(stem) : undefined;
  return set && predicateType(free(stem, set), terms);
}
