// The functions that turn a value of one type into a value of another, built from the declared
// coercions and map functions.
import { append } from "../../../base/collections.js";
import type { Coercions } from "../context.js";
import { apply, bound, termType, type Term } from "../term.js";
import { functionType, sameType, splitFunctionType, type AppliedType, type Type } from "../type.js";
import { spend } from "../unresolved.js";
import type { Unifier } from "./unifier.js";

/** How an argument of a type constructor is coerced: along with the whole, against it, or not. */
export type Variance = "with" | "against" | "fixed";

interface MapFunction {
  term: Term;
  /** For each argument of the type constructor. */
  variances: Variance[];
  /** For each function that the map takes, the argument of the type constructor that it is for. */
  positions: number[];
}

/** A chain of functions, the first to be applied first. The empty one is the identity. */
export type Conversion = Term[];

/** By the type constructor that they start from. A later one replaces an earlier. */
type Steps = Map<string, { to: string; term: Term }[]>;

function stepsOf(functions: readonly Term[]): Steps {
  const steps: Steps = new Map();
  for (const term of functions.toReversed()) {
    const { args, result } = splitFunctionType(termType(term), 1);
    if (args[0]?.kind === "type" && result.kind === "type")
      append(steps, args[0].name, { to: result.name, term });
  }
  return steps;
}

/**
 * With the name of its type constructor.
 * A map function has a type like `('a ⇒ 'b) ⇒ ('c ⇒ 'd) ⇒ ('a, 'd) t ⇒ ('b, 'c) t`.
 */
function asMapFunction(term: Term): [string, MapFunction] | undefined {
  const type = termType(term);
  for (let count = splitFunctionType(type).args.length - 1; count > 0; count--) {
    const { args, result: target } = splitFunctionType(type, count + 1);
    const source = args[count];
    if (source.kind !== "type" || target.kind !== "type" || source.name !== target.name) continue;

    const variances = source.args.map((): Variance => "fixed");
    const positions = args.slice(0, count).map((fun) =>
      source.args.findIndex((from, at) => {
        const to = target.args[at];
        if (sameType(fun, functionType([from], to))) variances[at] = "with";
        else if (sameType(fun, functionType([to], from))) variances[at] = "against";
        else return false;
        return true;
      }),
    );
    if (!positions.includes(-1)) return [source.name, { term, variances, positions }];
  }
  return undefined;
}

export class CoercionTable {
  private knownSteps?: Steps;
  private knownMaps?: Map<string, MapFunction>;

  constructor(readonly declared: Coercions) {}

  private get steps(): Steps {
    this.knownSteps ??= stepsOf(this.declared.functions());
    return this.knownSteps;
  }

  private get maps(): Map<string, MapFunction> {
    this.knownMaps ??= new Map(
      this.declared
        .maps()
        .map(asMapFunction)
        .filter((each) => each !== undefined),
    );
    return this.knownMaps;
  }

  variance(name: string, position: number): Variance {
    return this.maps.get(name)?.variances[position] ?? "fixed";
  }

  /** The type constructors that some coercion starts from. */
  get sources(): string[] {
    return [...this.steps.keys()];
  }

  /** The shortest chain to each type constructor that `from` can reach, itself included. */
  reachable(from: string): Map<string, Conversion> {
    const chains = new Map<string, Conversion>([[from, []]]);
    for (const [name, chain] of chains) {
      spend();
      for (const { to, term } of this.steps.get(name) ?? [])
        if (!chains.has(to)) chains.set(to, [...chain, term]);
    }
    return chains;
  }

  /** The conversion between two types, if there is one. What needs none is unified. */
  conversion(source: Type, target: Type, unifier: Unifier): Conversion | undefined {
    if (unifier.unify(source, target)) return [];
    const [from, to] = [unifier.head(source), unifier.head(target)];
    if (from.kind !== "type" || to.kind !== "type") return undefined;
    if (from.name === to.name) return this.mapped(from, to, unifier);

    const declared = this.reachable(from.name).get(to.name);
    if (!declared) return undefined;
    const chain: Conversion = [];
    let reached: Type = from;
    for (const step of declared.map((term) => unifier.freshCopy(term))) {
      const { args, result } = splitFunctionType(termType(step), 1);
      const before = this.conversion(reached, args[0], unifier);
      if (!before) return undefined;
      chain.push(...before, step);
      reached = result;
    }
    const after = this.conversion(reached, to, unifier);
    return after && [...chain, ...after];
  }

  private mapped(from: AppliedType, to: AppliedType, unifier: Unifier): Conversion | undefined {
    const map = this.maps.get(from.name);
    if (!map) return undefined;
    const functions: Term[] = [];
    for (const at of map.positions) {
      const pair = [from.args[at], to.args[at]];
      const [source, target] = map.variances[at] === "with" ? pair : pair.toReversed();
      const chain = this.conversion(source, target, unifier);
      if (!chain) return undefined;
      functions.push(asFunction(chain, source));
    }
    const term = unifier.freshCopy(map.term);
    const needed = functionType([...functions.map((each) => termType(each)), from], to);
    return unifier.unify(termType(term), needed) ? [apply(term, ...functions)] : undefined;
  }
}

export function convert(chain: Conversion, value: Term): Term {
  return chain.reduce((converted, step) => apply(step, converted), value);
}

function asFunction(chain: Conversion, source: Type): Term {
  if (chain.length === 1) return chain[0];
  return { kind: "abs", name: "x", type: source, body: convert(chain, bound(0)) };
}
