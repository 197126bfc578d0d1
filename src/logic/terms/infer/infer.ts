// Gives types to drafts, by the first strategy that finds any.
import { concatMap, memo } from "../../../base/collections.js";
import type { Context } from "../context.js";
import type { Doubt, Doubted } from "../doubt.js";
import { Sorts } from "../sorts.js";
import { mapTypes, typesIn, type Term } from "../term.js";
import {
  freeType,
  mapTypeVariables,
  schematicType,
  typeVariables,
  type SchematicType,
  type Type,
} from "../type.js";
import { NameSupply } from "../variants.js";
import { CoercionTable } from "./coercions.js";
import { Clash, Inference, type Assumptions, type Strategy } from "./inference.js";
import { chooseVariants } from "./overloading.js";
import { Unifier, isUnknown } from "./unifier.js";

/** The coercions of one place, if they are enabled there. */
class Declared {
  readonly table: CoercionTable | undefined;

  constructor(context: Context) {
    const coercions = context.coercions();
    this.table = coercions && new CoercionTable(coercions);
  }
}

/** Terms with types, some of which may still be unknowns: see `nameUnknowns`. */
export interface Typing extends Doubted<Term[]> {
  /** It was found only by taking every type to be of every class. */
  ignoresSorts: boolean;
}

/**
 * The typing of drafts that share their variables, or the first clash met.
 *
 * A typing that fails only on sorts is accepted, for ML proves instances that we do not see.
 */
export function infer(
  context: Context,
  drafts: readonly Term[],
  assumptions: Assumptions,
): Typing | Clash {
  const { table } = context.parts.get(Declared);
  const strategies: Strategy[] = table
    ? [
        { kind: "local", table },
        { kind: "global", table },
      ]
    : [{ kind: "plain" }];

  let clash: Clash | undefined;
  for (const sorts of [context.parts.get(Sorts), undefined]) {
    for (const [at, strategy] of strategies.entries()) {
      const inference = new Inference(context, new Unifier(sorts), strategy, assumptions);
      try {
        return { ...complete(context, inference, drafts, table), ignoresSorts: !sorts };
      } catch (error) {
        if (!(error instanceof Clash)) throw error;
        if (at === 0) clash = error;
      }
    }
  }
  return clash ?? new Clash();
}

function complete(
  context: Context,
  inference: Inference,
  drafts: readonly Term[],
  table: CoercionTable | undefined,
): Doubted<Term[]> {
  const { unifier, opened } = inference;
  const chosen = chooseVariants(context, unifier, inference.run(drafts));

  // A schematic type variable about which nothing was learnt keeps its name.
  const kept = new Map<number, Type>();
  for (const { variable, unknown } of opened.values()) {
    const value = unifier.head(unknown);
    if (isUnknown(value) && variable.kind === "tvar")
      memo(kept, value.index, () => ({ ...variable, sort: value.sort }));
  }
  const resolve = (type: Type): Type =>
    unifier.resolve(type, (unknown) => kept.get(unknown.index) ?? unknown);
  const value = chosen.terms.map((term) => mapTypes(term, resolve));

  const doubts = [...inference.doubts, ...chosen.doubts];
  if (doubts.length === 0 || !table || !mentionsAny(value, table.sources)) return { value, doubts };
  return { value, doubts: doubts.map(mayHideCoercion) };
}

function mentionsAny(terms: Term[], names: string[]): boolean {
  const mentions = (type: Type): boolean =>
    type.kind === "type" && (names.includes(type.name) || type.args.some(mentions));
  return concatMap(terms, typesIn).some(mentions);
}

/** An unknown type matters whatever is printed, if a coercion may depend on it. */
function mayHideCoercion({ message }: Doubt): Doubt {
  return { cause: "no typing", message: `${message}, so a coercion may be missing` };
}

/** Calls the unknowns that are left 'a, 'b, … in the order of their appearance. */
export function nameUnknowns(context: Context, terms: Term[], { open }: Assumptions): Term[] {
  const variables = typeVariables(...concatMap(terms, typesIn));
  if (!variables.some(isUnknown)) return terms;

  const supply = new NameSupply([
    ...variables.map(({ name }) => name),
    ...context.fixedTypes().keys(),
  ]);
  const names = new Map<number, Type>();
  const nameOf = ({ index, sort }: SchematicType): Type =>
    memo(names, index, () => {
      if (open) return schematicType(supply.typeVariable(), sort);
      return freeType(supply.typeVariable(), sort.length > 0 ? sort : context.defaultSort);
    });
  const name = (type: Type): Type =>
    mapTypeVariables(type, (each) => (isUnknown(each) ? nameOf(each) : each));
  return terms.map((term) => mapTypes(term, name));
}
