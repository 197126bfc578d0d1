// All declarations of one theory and its ancestors, wherever they hold.
import { concatMap, floorIndex, memo } from "../../base/collections.js";
import { ancestry, type Theory } from "../../session/theory.js";
import { baseName } from "../../syntax/token.js";
import type { Block, Kind, Of } from "../index/declarations.js";
import type { Entry, Place } from "./entry.js";
import { Parts } from "./parts.js";
import type { Registered, Registry } from "./registry.js";

export type { Entry, Place } from "./entry.js";

/** More than any offset in a source. */
const THEORY_SPAN = 2 ** 32;

/** A `Scope` picks from it what holds at one place. */
export class Signature {
  /** Caches of what holds in this signature. */
  readonly parts = new Parts<Signature>(this);
  /** The root and all that it imports, each after its own imports. */
  readonly ancestry: Theory[];
  /** The theories whose content is not known, or that import one which was not found. */
  readonly unknown: Theory[] = [];
  /** Oldest first. */
  private readonly members: Registered[] = [];
  private readonly ranks = new Map<Theory, number>();
  private readonly names = new Map<Kind, Map<string, Entry[]>>();
  private readonly lists = new Map<Kind, Entry[]>();
  private readonly bases = new Map<Kind, string[]>();
  private blockStarts?: number[];

  constructor(
    readonly registry: Registry,
    readonly root: Theory,
  ) {
    this.ancestry = ancestry(root);
    for (const theory of this.ancestry) {
      const registered = registry.register(theory);
      if (!registered || theory.missing.length > 0) this.unknown.push(theory);
      if (registered) this.ranks.set(theory, this.members.push(registered) - 1);
    }
  }

  /** Whether the content of every ancestor is known. */
  get complete(): boolean {
    return this.unknown.length === 0;
  }

  /** Whether some of its theories come from the built-in tables, which have no facts. */
  get lacksFacts(): boolean {
    return this.members.some(({ index }) => index.facts === undefined);
  }

  /** Everything that the root theory itself declares, in order. Abandoned theorems are among it. */
  ownEntries(): Entry[] {
    const own = this.registry.register(this.root);
    return own ? [...own.entries, ...own.facts].sort((a, b) => a.at - b.at) : [];
  }

  /** The declarations with this base name, newest first. */
  named<K extends Kind>(kind: K, base: string): Entry<Of<K>>[] {
    const entries = memo(this.known(kind), base, () => {
      const here = this.registry.named(kind, base, this.ranks);
      return here.sort((a, b) => this.time(a) - this.time(b)).reverse();
    });
    return entries as Entry<Of<K>>[];
  }

  /**
   * Every base name that some declaration of this kind has, oldest first. The registry's order
   * would not do: it depends on which other theories a run has looked at.
   */
  baseNames(kind: Kind): readonly string[] {
    return memo(this.bases, kind, () => {
      const entries = concatMap(this.members, (each) =>
        kind === "fact" ? each.facts : each.entries,
      );
      const bases = new Set<string>();
      for (const { declaration } of entries) {
        if (declaration.kind === kind && "name" in declaration)
          bases.add(baseName(declaration.name));
      }
      return [...bases];
    });
  }

  private known(kind: Kind): Map<string, Entry[]> {
    return memo(this.names, kind, () => {
      if (kind === "fact") for (const member of this.members) this.registry.registerFacts(member);
      return new Map<string, Entry[]>();
    });
  }

  /**
   * Oldest first, with the members of bundles where they are opened. Of the constants only
   * abbreviations, aliases and structures are listed, and of the `unbundle`s those that failed.
   */
  all<K extends Exclude<Kind, "fact" | "type">>(kind: K): Entry<Of<K>>[] {
    const entries = memo(this.lists, kind, () => {
      const lists = this.members.map(({ byKind }) => byKind.get(kind) ?? []);
      return (kind === "syntax" ? this.application() : []).concat(...lists);
    });
    return entries as Entry<Of<K>>[];
  }

  /** First-order logics write f(x, y), and all others f x y. Pure has a bundle for each. */
  private application(): Entry[] {
    const has = (name: string): boolean => this.members.some(({ theory }) => theory.name === name);
    const isFirstOrder = (has("IFOL") || has("IFOLP")) && !has("HOL");
    const bundle = isFirstOrder ? "bracketed_application" : "curried_application";
    return (this.members.at(0)?.entries ?? [])
      .filter(({ theory, block }) => this.registry.block(theory, block)?.name === bundle)
      .map((entry) => ({ ...entry, block: undefined }));
  }

  /** The place at an offset of the root theory. */
  placeAt(at: number): Place {
    const blocks = this.registry.register(this.root)?.index.blocks ?? [];
    this.blockStarts ??= blocks.map(({ from }) => from);
    const latest = floorIndex(this.blockStarts, at);
    let block = latest < 0 ? undefined : latest;
    while (block !== undefined && blocks[block].to <= at) block = blocks[block].outer;
    return { theory: this.root, at, block };
  }

  /** The blocks around a place, innermost first. */
  blocks(place: Place): Block[] {
    return this.registry.blocks(place);
  }

  /** Orders places as `named` and `all` do. */
  time({ theory, at }: Pick<Place, "theory" | "at">): number {
    const rank = this.ranks.get(theory) ?? this.members.length;
    return rank * THEORY_SPAN + Math.min(at, THEORY_SPAN - 1);
  }

  /** Whether `place` lies before `viewer` or at it, in its theory or an ancestor. */
  precedes(place: Place, viewer: Place): boolean {
    if (place.theory === viewer.theory) return place.at <= viewer.at;
    return viewer.theory === this.root || this.registry.precedes(place, viewer);
  }
}
