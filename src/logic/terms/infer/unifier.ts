// The unknown types of one run of inference, and what has been found out about them.
import { memo, unique } from "../../../base/collections.js";
import type { Sorts } from "../sorts.js";
import { mapTypes, type Term } from "../term.js";
import {
  ANY_TYPE,
  isAnyType,
  mapTypeVariables,
  sameType,
  schematicType,
  typeVariableKey,
  type SchematicType,
  type Sort,
  type Type,
} from "../type.js";
import { spend } from "../unresolved.js";

/** An unknown is a schematic type variable with this name, which no text can spell. */
const UNKNOWN = "?";

export function isUnknown(type: Type): type is SchematicType & { name: typeof UNKNOWN } {
  return type.kind === "tvar" && type.name === UNKNOWN;
}

export class Unifier {
  /** By the index of the unknown. */
  private readonly values: (Type | undefined)[] = [];
  /** The unknowns that have a value, in the order in which they got it. */
  private readonly trail: number[] = [];

  /** Without `sorts`, every type belongs to every class. */
  constructor(readonly sorts: Sorts | undefined) {}

  fresh(sort: Sort = []): Type {
    return schematicType(UNKNOWN, sort, this.values.push(undefined) - 1);
  }

  /** A function that puts new unknowns for type variables, always the same for the same. */
  generaliser(): (type: Type) => Type {
    const unknowns = new Map<string, Type>();
    return (type) =>
      mapTypeVariables(type, (variable) =>
        memo(unknowns, typeVariableKey(variable), () => this.fresh(variable.sort)),
      );
  }

  /** A copy of a closed term that can be used at any instance of its type. */
  freshCopy(term: Term): Term {
    return mapTypes(term, this.generaliser());
  }

  /** What is known of the outermost constructor. */
  head(given: Type): Type {
    let type = given;
    while (isUnknown(type)) {
      const value = this.values[type.index];
      if (!value) break;
      type = value;
    }
    return type;
  }

  /** A type with all that is known of it. `fill` replaces each unknown that is left. */
  resolve(type: Type, fill = (unknown: SchematicType): Type => unknown): Type {
    const valueOf = (variable: Type): Type => {
      const value = this.head(variable);
      if (value.kind === "type") return mapTypeVariables(value, valueOf);
      return isUnknown(value) ? fill(value) : value;
    };
    return mapTypeVariables(type, valueOf);
  }

  /** For messages: what is not known is `_`. */
  approximate(type: Type): Type {
    return this.resolve(type, () => ANY_TYPE);
  }

  /** Makes both types equal, or changes nothing. */
  unify(left: Type, right: Type): boolean {
    const before = this.trail.length;
    const unified = this.equate(left, right);
    if (!unified) this.undo(before);
    return unified;
  }

  canUnify(left: Type, right: Type): boolean {
    const before = this.trail.length;
    const unified = this.equate(left, right);
    this.undo(before);
    return unified;
  }

  private undo(length: number): void {
    for (const index of this.trail.splice(length)) this.values[index] = undefined;
  }

  private equate(left: Type, right: Type): boolean {
    spend();
    const a = this.head(left);
    const b = this.head(right);
    if (a === b || isAnyType(a) || isAnyType(b)) return true;
    if (isUnknown(a)) return sameType(a, b) || this.assign(a, b);
    if (isUnknown(b)) return this.assign(b, a);
    if (a.kind !== "type" || b.kind !== "type") return sameType(a, b);
    if (a.name !== b.name || a.args.length !== b.args.length) return false;
    return a.args.every((arg, at) => this.equate(arg, b.args[at]));
  }

  private assign(unknown: SchematicType, value: Type): boolean {
    if (this.occurs(unknown, value) || !this.require(value, unknown.sort)) return false;
    this.set(unknown, value);
    return true;
  }

  private set({ index }: SchematicType, value: Type): void {
    this.values[index] = value;
    this.trail.push(index);
  }

  private occurs(unknown: SchematicType, given: Type): boolean {
    spend();
    const type = this.head(given);
    if (type.kind !== "type") return sameType(unknown, type);
    return type.args.some((arg) => this.occurs(unknown, arg));
  }

  /** Makes a type belong to a sort, by narrowing the sorts of the unknowns in it. */
  private require(given: Type, sort: Sort): boolean {
    spend();
    if (sort.length === 0) return true;
    const { sorts } = this;
    const type = this.head(given);
    if (isUnknown(type)) {
      const narrowed = unique([...type.sort, ...sort]);
      if (narrowed.length > type.sort.length) this.set(type, this.fresh(narrowed));
      return true;
    }
    if (!sorts || isAnyType(type)) return true;
    if (type.kind !== "type") return sorts.isSubsort(type.sort, sort);
    return sort.every((wanted) =>
      sorts
        .argumentSorts(type.name, type.args.length, wanted)
        ?.every((needed, at) => this.require(type.args[at], needed)),
    );
  }
}
