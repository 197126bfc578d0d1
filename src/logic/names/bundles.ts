// Bundles: declarations that hold only where someone opens them.
import { append } from "../../base/collections.js";
import { LIMITS } from "../../base/limits.js";
import { ancestry, qualifiedName, type Theory } from "../../session/theory.js";
import { baseName } from "../../syntax/token.js";
import type { Declaration, Of } from "../index/declarations.js";
import type { Entry, Place } from "./entry.js";

interface Bundle {
  place: Place;
  members: Entry[];
}

/**
 * Since Isabelle2025, some of the library's notation stands in bundles that are open from the
 * start, so that `unbundle no` can take it away. For older sources and our tables, these are the
 * constants and syntax names in each, by theory.
 */
const OPEN_BUNDLES: Record<string, Record<string, string[]>> = {
  "HOL.List": {
    list_syntax: ["Nil", "Cons"],
    list_enumeration_syntax: ["_list"],
    list_comprehension_syntax: ["_listcompr", "_lc_gen", "_lc_test", "_lc_end", "_lc_quals"],
    list_update_syntax: ["_lupdbind", "_lupdbinds", "_LUpdate"],
    filter_syntax: ["_filter"],
  },
  "HOL.HOL": { let_syntax: ["_bind", "_binds", "_Let"] },
  "HOL.Fun": { update_syntax: ["_updbind", "_updbinds", "_Update"] },
  "HOL.Product_Type": {
    tuple_syntax: ["_tuple", "_tuple_arg", "_tuple_args", "_pattern", "_patterns", "_unit"],
  },
  "HOL.Map": { maplet_syntax: ["_maplet", "_Maplets", "_Map"], list_maplet_syntax: ["_maplets"] },
  "HOL.Groups_List": { sum_list_syntax: ["_sum_list"], prod_list_syntax: ["_prod_list"] },
  "HOL.Set": { set_enumeration_syntax: ["_Finset"] },
  "HOL.Groups": { abs_syntax: ["abs"], uminus_syntax: ["uminus"] },
  "HOL.Relation": {
    relcomp_syntax: ["relcomp", "relcompp"],
    converse_syntax: ["converse", "conversep"],
  },
  "HOL.Transitive_Closure": {
    rtrancl_syntax: ["rtrancl", "rtranclp"],
    trancl_syntax: ["trancl", "tranclp"],
    reflcl_syntax: ["reflcl", "reflclp"],
  },
  "HOL.Archimedean_Field": { floor_ceiling_syntax: ["floor", "ceiling"] },
  "HOL.Binomial": { binomial_syntax: ["binomial"], gbinomial_syntax: ["gbinomial"] },
  "HOL-Library.FuncSet": { funcset_syntax: ["funcset"] },
};

/** The notation for `names`, with the translations that directly follow a `syntax` for one. */
function notationFor(names: string[], entries: Entry[]): Entry[] {
  let followsSyntax = false;
  return entries.filter(({ declaration }) => {
    if (declaration.kind === "rule") return followsSyntax;
    const isMember = declaration.kind === "syntax" && names.includes(baseName(declaration.name));
    followsSyntax = isMember && declaration.of === "syntax";
    return isMember;
  });
}

/**
 * What `unbundle no` makes of a declaration: additions become removals, and the other way round.
 */
function reversed(declaration: Declaration): Declaration {
  switch (declaration.kind) {
    case "syntax":
    case "rule":
    case "overloading":
    case "unbundle":
      return { ...declaration, remove: declaration.remove ? undefined : true };
    default:
      return declaration;
  }
}

/** The bundles of all theories that have been registered. */
export class Bundles {
  private readonly byName = new Map<string, Bundle[]>();

  constructor(private readonly precedes: (place: Place, viewer: Place) => boolean) {}

  /** Returns the list of its members, to be filled. */
  declare(name: string, place: Place): Entry[] {
    const members: Entry[] = [];
    append(this.byName, name, { place, members });
    return members;
  }

  /** Declares those bundles of later releases that this theory of the distribution lacks. */
  supply(theory: Theory, entries: Entry[]): void {
    for (const [name, names] of Object.entries(OPEN_BUNDLES[qualifiedName(theory)] ?? {})) {
      if (this.named(name, { theory, at: Infinity, block: undefined })) continue;
      this.declare(name, { theory, at: 0, block: undefined }).push(...notationFor(names, entries));
    }
  }

  private named(name: string, viewer: Place): Bundle | undefined {
    const visible = this.byName
      .get(baseName(name))
      ?.filter(({ place }) => this.precedes(place, viewer));
    if (visible && visible.length > 1) {
      // They were registered in an order that depends on which other theories a run has looked at.
      const order = ancestry(viewer.theory);
      visible.sort((a, b) => order.indexOf(a.place.theory) - order.indexOf(b.place.theory));
    }
    const qualified = visible?.findLast(({ place }) => name.startsWith(`${place.theory.name}.`));
    return qualified ?? visible?.at(-1);
  }

  /** What an `unbundle` declares, each holding from its place. Undefined for an unknown bundle. */
  open(use: Entry<Of<"unbundle">>): Entry[] | undefined {
    const opened: Entry[] = [];
    const seen = new Set<Bundle>();
    const visit = ({ name, remove }: Of<"unbundle">, viewer: Place, depth: number): boolean => {
      const bundle = this.named(name, viewer);
      if (!bundle || depth > LIMITS.nesting) return false;
      if (seen.has(bundle)) return true;
      seen.add(bundle);
      for (const member of bundle.members) {
        const declaration = remove ? reversed(member.declaration) : member.declaration;
        if (declaration.kind === "unbundle") visit(declaration, member, depth + 1);
        else opened.push({ ...use, declaration, origin: member.origin });
      }
      return true;
    };
    return visit(use.declaration, use, 0) ? opened : undefined;
  }
}
