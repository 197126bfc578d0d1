// Chooses types so that each argument in a term can be coerced to what its function expects.
//
// Demands between constructed types are broken down into demands between base types and unknowns.
// Each unknown then gets the least base type above all that flow into it or, failing that, the
// greatest below all that it flows into. Unknowns that meet no base type become equal.
import { memo } from "../../../base/collections.js";
import { typeOf, typeVariableKey, type AppliedType, type Sort, type Type } from "../type.js";
import { spend } from "../unresolved.js";
import type { CoercionTable } from "./coercions.js";
import { Unifier, isUnknown } from "./unifier.js";

/** A value of type `from` is to be used at type `to`. */
export interface Demand {
  from: Type;
  to: Type;
}

/** `below`: towards the types that flow into an unknown. `above`: towards those it flows into. */
type Side = "below" | "above";

/** Stands for every base type and type variable in the shape of a type. */
const LEAF = typeOf("leaf");

function isConstructed(type: Type): type is AppliedType & { args: { 0: Type } } {
  return type.kind === "type" && type.args.length > 0;
}

function identity(type: Type): string {
  return type.kind === "type" ? type.name : typeVariableKey(type);
}

export class Subtyping {
  private readonly supertypes = new Map<string, Set<string>>();

  constructor(
    private readonly table: CoercionTable,
    private readonly unifier: Unifier,
  ) {}

  /** Whether the demands can be met. If so, all that coercions depend on has been settled. */
  solve(demands: Demand[]): boolean {
    if (!this.shapesAgree(demands)) return false;
    const basic = this.breakDown(demands);
    if (!basic || !this.mergeCycles(basic)) return false;
    for (let progress = true; progress;) {
      const settled = [this.settle(basic, "below"), this.settle(basic, "above")];
      if (settled.includes(undefined)) return false;
      progress = settled.includes(true);
    }
    const isOpen = ({ from, to }: Demand): boolean => isUnknown(from) || isUnknown(to);
    return this.current(basic)
      .filter(isOpen)
      .every(({ from, to }) => this.unifier.unify(from, to));
  }

  private current(demands: Demand[]): Demand[] {
    spend(demands.length);
    const { unifier } = this;
    return demands.map(({ from, to }) => ({ from: unifier.head(from), to: unifier.head(to) }));
  }

  /**
   * Coercion changes only the base types in a type, so both sides of a demand have one shape.
   * This rules out an unknown inside itself, where breaking down the demands would never end.
   */
  private shapesAgree(demands: Demand[]): boolean {
    const shapes = new Unifier(undefined);
    const unknowns = new Map<number, Type>();
    const shapeOf = (given: Type): Type => {
      spend();
      const type = this.unifier.head(given);
      if (isUnknown(type)) return memo(unknowns, type.index, () => shapes.fresh());
      return isConstructed(type) ? typeOf(type.name, ...type.args.map(shapeOf)) : LEAF;
    };
    return demands.every(({ from, to }) => shapes.unify(shapeOf(from), shapeOf(to)));
  }

  /** Demands between base types and unknowns that say the same, if there can be a solution. */
  private breakDown(demands: Demand[]): Demand[] | undefined {
    const isBasic = (type: Type): boolean =>
      isUnknown(type) || (type.kind === "type" && !isConstructed(type));
    for (let pending = this.current(demands); ; pending = this.current(pending)) {
      const basic = pending.filter(({ from, to }) => isBasic(from) && isBasic(to));
      if (basic.length === pending.length) return basic;
      const isDone = new Set(basic);
      const parts = pending.filter((each) => !isDone.has(each)).map((each) => this.parts(each));
      if (parts.includes(undefined)) return undefined;
      pending = [...basic, ...parts.flatMap((each) => each ?? [])];
    }
  }

  /** What one demand asks of the arguments of its types. */
  private parts(demand: Demand): Demand[] | undefined {
    const { unifier } = this;
    const [{ from, to }] = this.current([demand]);
    const model = [from, to].find(isConstructed);
    // A type variable is coerced neither from nor to anything.
    if (!model) return unifier.unify(from, to) ? [] : undefined;

    const [source, target] = [from, to].map(() => model.args.map(() => unifier.fresh()));
    const fits =
      unifier.unify(from, typeOf(model.name, ...source)) &&
      unifier.unify(to, typeOf(model.name, ...target));
    if (!fits) return undefined;

    const parts: Demand[] = [];
    for (const at of model.args.keys()) {
      const variance = this.table.variance(model.name, at);
      if (variance === "with") parts.push({ from: source[at], to: target[at] });
      else if (variance === "against") parts.push({ from: target[at], to: source[at] });
      else if (!unifier.unify(source[at], target[at])) return undefined;
    }
    return parts;
  }

  /** Types that flow into each other are equal. */
  private mergeCycles(demands: Demand[]): boolean {
    const flow = new Flow(this.current(demands));
    return flow.unknowns.every((unknown) => {
      const above = new Set(flow.beyond(unknown, "above").map(identity));
      const circle = flow.beyond(unknown, "below").filter((each) => above.has(identity(each)));
      return circle.every((each) => this.unifier.unify(unknown, each));
    });
  }

  /** Settles the unknowns with a base type on one side. Whether any was; undefined on failure. */
  private settle(demands: Demand[], side: Side): boolean | undefined {
    const { unifier } = this;
    const flow = new Flow(this.current(demands));
    let progress = false;
    for (const unknown of flow.unknowns) {
      const boundsOf = (type: Type): string[] =>
        flow
          .beyond(type, side)
          .map((each) => unifier.head(each))
          .flatMap((each) => (each.kind === "type" ? [each.name] : []));
      if (!isUnknown(unifier.head(unknown)) || boundsOf(unknown).length === 0) continue;

      const optionsFor = (type: Type): string[] =>
        this.between(boundsOf(type), side).filter((name) => this.isOfSort(name, sortOf(type)));
      // Each unknown on the way must be left a type of its own sort.
      const passed = flow.beyond(unknown, side).filter((each) => isUnknown(unifier.head(each)));
      const options = optionsFor(unknown).filter((name) =>
        passed.every((each) => optionsFor(each).some((other) => this.lies(other, side, name))),
      );
      const tightest = options.find((name) => options.every((any) => this.lies(name, side, any)));
      if (tightest === undefined || !unifier.unify(unknown, typeOf(tightest))) return undefined;
      progress = true;
    }
    return progress;
  }

  /** The base types that have all of `bounds` on one side of them. */
  private between(bounds: string[], side: Side): string[] {
    const known = [...bounds, ...this.table.sources].flatMap((name) => [...this.above(name)]);
    return [...new Set(known)].filter((name) =>
      bounds.every((each) => this.lies(each, side, name)),
    );
  }

  /** Whether the base type `name` is `other`, or on that side of it. */
  private lies(name: string, side: Side, other: string): boolean {
    return side === "below" ? this.above(name).has(other) : this.above(other).has(name);
  }

  private above(name: string): Set<string> {
    return memo(this.supertypes, name, () => new Set(this.table.reachable(name).keys()));
  }

  private isOfSort(name: string, sort: Sort): boolean {
    return this.unifier.sorts?.holds(typeOf(name), sort) ?? true;
  }
}

function sortOf(type: Type): Sort {
  return type.kind === "type" ? [] : type.sort;
}

/** Basic demands as a graph. */
class Flow {
  readonly unknowns: Type[];
  private readonly neighbours = {
    below: new Map<string, Type[]>(),
    above: new Map<string, Type[]>(),
  };

  constructor(demands: Demand[]) {
    for (const { from, to } of demands) {
      memo(this.neighbours.above, identity(from), (): Type[] => []).push(to);
      memo(this.neighbours.below, identity(to), (): Type[] => []).push(from);
    }
    const types = demands.flatMap(({ from, to }) => [from, to]).filter(isUnknown);
    this.unknowns = [...new Map(types.map((type) => [identity(type), type])).values()];
  }

  /** All that is reached from an unknown on one side, through unknowns only. */
  beyond(start: Type, side: Side): Type[] {
    const reached = new Map([[identity(start), start]]);
    for (const [key, type] of reached) {
      spend();
      if (!isUnknown(type)) continue;
      for (const next of this.neighbours[side].get(key) ?? []) reached.set(identity(next), next);
    }
    return [...reached.values()].slice(1);
  }
}
