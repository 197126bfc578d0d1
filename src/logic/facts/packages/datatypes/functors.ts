// The types that recursion and type parameters can pass through, such as `'a list` and `'a × 'b`.
import { baseName } from "../../../../syntax/token.js";
import type { Functor } from "../../../index/packages/specifications.js";
import type { Context } from "../../../terms/context.js";
import { constant, type Term } from "../../../terms/term.js";
import { FUNCTION, type Type } from "../../../terms/type.js";
import { leaveToProver } from "../derivation.js";
import { EQUAL, PRODUCT, TRUE, call } from "../hol.js";

/** A type constructor, applied. Its functions take one argument for each live one. */
export interface Container {
  /** Its arguments that the functions reach, each with the function that collects them. */
  live: { type: Type; set: () => Term }[];
  dead: Type[];
  function(kind: "map" | "rel" | "pred" | "size"): Term;
}

/** HOL's own, which no datatype declares. These are names as they are written. */
const BASIC = new Map<string, Functor>([
  [
    PRODUCT,
    {
      sets: ["Basic_BNFs.fsts", "Basic_BNFs.snds"],
      map: "Product_Type.map_prod",
      rel: "Basic_BNFs.rel_prod",
      pred: "Basic_BNFs.pred_prod",
      size: "size_prod",
    },
  ],
  [
    "Sum_Type.sum",
    {
      sets: ["Basic_BNFs.setl", "Basic_BNFs.setr"],
      map: "Sum_Type.map_sum",
      rel: "BNF_Def.rel_sum",
      pred: "Basic_BNFs.pred_sum",
      size: "size_sum",
    },
  ],
  [
    "FSet.fset",
    { sets: ["fset.fset"], map: "fimage", rel: "rel_fset", pred: "pred_fset", size: "size_fset" },
  ],
  [
    "Multiset.multiset",
    {
      sets: ["set_mset"],
      map: "image_mset",
      rel: "rel_mset",
      pred: "pred_mset",
      size: "size_multiset",
    },
  ],
]);

function functionSpace([domain, range]: readonly Type[]): Container {
  const always: Term = { kind: "abs", name: "uu_", type: domain, body: TRUE };
  const functions = {
    map: constant("Fun.comp"),
    rel: call("BNF_Def.rel_fun", constant(EQUAL)),
    pred: call("Basic_BNFs.pred_fun", always),
  };
  return {
    live: [{ type: range, set: () => constant("Set.range") }],
    dead: [domain],
    function: (kind) =>
      kind === "size" ? leaveToProver("functions have no size") : functions[kind],
  };
}

/** `resolve` turns a name of the functor into a constant. */
export function containerOf(
  functor: Functor,
  args: readonly Type[],
  resolve: (name: string) => Term,
): Container {
  const live = args.flatMap((type, at) => {
    const set = functor.sets[at];
    return set ? [{ type, set: () => resolve(set) }] : [];
  });
  const dead = args.filter((_, at) => !functor.sets[at]);
  return { live, dead, function: (kind) => resolve(functor[kind]) };
}

function constantAt(context: Context, written: string): Term {
  const found = context.termNamed(written);
  if (found?.kind !== "constant") return leaveToProver(`${written} is not known`);
  return constant(found.name);
}

/** Undefined if the type is not known to be a container. */
export function container(context: Context, type: Type): Container | undefined {
  if (type.kind !== "type") return undefined;
  if (type.name === FUNCTION) return functionSpace(type.args);
  const basic = BASIC.get(type.name);
  if (basic) return containerOf(basic, type.args, (name) => constantAt(context, name));

  const { scope } = context;
  const base = baseName(type.name);
  const entry = scope.signature
    .named("type", base)
    .find((each) => scope.fullName(each) === type.name);
  const functor = entry?.declaration.functor;
  if (!entry || !functor) return undefined;
  return containerOf(functor, type.args, (name) =>
    constantAt(context.at(entry.origin), `${base}.${name}`),
  );
}
