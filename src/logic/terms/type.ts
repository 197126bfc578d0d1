// Types, with substitution, matching and unification. Sorts are carried here, and solved in infer/.
import { memo } from "../../base/collections.js";
import { spend } from "./unresolved.js";

/** An intersection of classes, by their full names. */
export type Sort = readonly string[];

/** A type constructor with its arguments, as in `'a list`. The name is a full name. */
export interface AppliedType {
  readonly kind: "type";
  readonly name: string;
  readonly args: readonly Type[];
}

/** `'a`, which stands for one fixed type. */
export interface FreeType {
  readonly kind: "tfree";
  readonly name: string;
  readonly sort: Sort;
}

/** `?'a1`, which may be instantiated. The name is without the question mark and the index. */
export interface SchematicType {
  readonly kind: "tvar";
  readonly name: string;
  readonly index: number;
  readonly sort: Sort;
}

export type TypeVariable = FreeType | SchematicType;
export type Type = AppliedType | TypeVariable;

export function typeOf(name: string, ...args: Type[]): AppliedType {
  return { kind: "type", name, args };
}

export function freeType(name: string, sort: Sort): FreeType {
  return { kind: "tfree", name, sort };
}

export function schematicType(name: string, sort: Sort, index = 0): SchematicType {
  return { kind: "tvar", name, index, sort };
}

export const FUNCTION = "Pure.fun";
export const PROP = typeOf("Pure.prop");
/** `_`: a type that is not known. Inference fills it in, and it matches and unifies with any. */
export const ANY_TYPE = typeOf("_");

export function isType(type: Type, name: string): type is AppliedType & { name: string } {
  return type.kind === "type" && type.name === name;
}

export function isAnyType(type: Type): boolean {
  return isType(type, ANY_TYPE.name);
}

/** `[a, b] ⇒ result` */
export function functionType(args: readonly Type[], result: Type): Type {
  return args.reduceRight((range, domain) => typeOf(FUNCTION, domain, range), result);
}

/** The inverse of `functionType`, for at most `count` arguments. */
export function splitFunctionType(type: Type, count = Infinity): { args: Type[]; result: Type } {
  const args: Type[] = [];
  let result = type;
  while (args.length < count && result.kind === "type" && result.name === FUNCTION) {
    args.push(result.args[0]);
    result = result.args[1];
  }
  return { args, result };
}

/** Tells type variables apart, whatever their sorts. */
export function typeVariableKey(variable: TypeVariable): string {
  return variable.kind === "tfree" ? variable.name : `?${variable.name}.${variable.index}`;
}

export function mapTypeVariables(type: Type, change: (variable: TypeVariable) => Type): Type {
  spend();
  if (type.kind !== "type") return change(type);

  // What has not changed is shared, which keeps terms small.
  let args: Type[] | undefined;
  for (let at = 0; at < type.args.length; at++) {
    const arg = mapTypeVariables(type.args[at], change);
    if (arg === type.args[at]) continue;
    args ??= type.args.slice();
    args[at] = arg;
  }
  return args ? { kind: "type", name: type.name, args } : type;
}

/** The variables of some types, each once, from left to right. */
export function typeVariables(...types: readonly Type[]): TypeVariable[] {
  const found = new Map<string, TypeVariable>();
  const visit = (type: Type): void => {
    spend();
    if (type.kind === "type") type.args.forEach(visit);
    else memo(found, typeVariableKey(type), () => type);
  };
  types.forEach(visit);
  return [...found.values()];
}

export function sameType(a: Type, b: Type): boolean {
  spend();
  if (a === b) return true;
  if (a.name !== b.name) return false;
  switch (a.kind) {
    case "type":
      return b.kind === "type" && a.args.every((arg, at) => sameType(arg, b.args[at]));
    case "tfree":
      return b.kind === "tfree";
    case "tvar":
      return b.kind === "tvar" && a.index === b.index;
  }
}

/** Values of type variables, by `typeVariableKey`. */
export type TypeSubstitution = Map<string, Type>;

/** Replaces all at once: the values are not looked into. */
export function substituteType(type: Type, values: ReadonlyMap<string, Type>): Type {
  if (values.size === 0) return type;
  return mapTypeVariables(type, (variable) => values.get(typeVariableKey(variable)) ?? variable);
}

/** Extends `values` so that it turns `pattern` into `type`. Only schematic variables get values. */
export function matchType(pattern: Type, type: Type, values: TypeSubstitution): boolean {
  spend();
  if (isAnyType(pattern) || isAnyType(type)) return true;
  switch (pattern.kind) {
    case "tfree":
      return sameType(pattern, type);
    case "tvar": {
      const known = values.get(typeVariableKey(pattern));
      if (!known) values.set(typeVariableKey(pattern), type);
      return !known || sameType(known, type);
    }
    case "type":
      return (
        isType(type, pattern.name) &&
        pattern.args.every((arg, at) => matchType(arg, type.args[at], values))
      );
  }
}

/** Applies a unifier, whose values may mention variables that have values themselves. */
export function resolveType(type: Type, unifier: ReadonlyMap<string, Type>): Type {
  return mapTypeVariables(type, (variable) => {
    const value = unifier.get(typeVariableKey(variable));
    return value ? resolveType(value, unifier) : variable;
  });
}

/** Extends `unifier` so that `resolveType` makes both types equal. Sorts are not checked. */
export function unifyTypes(left: Type, right: Type, unifier: TypeSubstitution): boolean {
  const [a, b] = [resolveType(left, unifier), resolveType(right, unifier)];
  if (isAnyType(a) || isAnyType(b) || sameType(a, b)) return true;
  if (a.kind === "tvar") return assign(a, b, unifier);
  if (b.kind === "tvar") return assign(b, a, unifier);
  if (a.kind !== "type" || !isType(b, a.name)) return false;
  return a.args.every((arg, at) => unifyTypes(arg, b.args[at], unifier));
}

function assign(variable: SchematicType, value: Type, unifier: TypeSubstitution): boolean {
  if (typeVariables(value).some((each) => sameType(each, variable))) return false;
  unifier.set(typeVariableKey(variable), value);
  return true;
}
