import { append, memo } from "../base/collections.js";
import { ancestry, type Theory } from "../session/library.js";
import type { Block, Declaration, TheoryIndex } from "./declarations.js";
import type { Indexes } from "./indexes.js";

export interface Place {
  theory: Theory;
  at: number;
  block: number | undefined;
}

/** A declaration and the place from which it holds. Only what comes out of a bundle has a place that is not its own. */
export interface Entry<D = Declaration> extends Place {
  declaration: D;
  /** Where it is written. */
  origin: Place;
}

export type Kind = Declaration["kind"];
export type Of<K extends Kind> = Extract<Declaration, { kind: K }>;

export function baseName(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

interface Arranged {
  byName: Map<string, Entry[]>;
  /** Everything but facts and types, in order. */
  ordered: Entry[];
}

const arranged = new WeakMap<TheoryIndex, Arranged>();

/** For each name, the arranged theories that declare it. Most names have so few that this beats asking every ancestor. */
const declarers = new WeakMap<Indexes, Map<string, Arranged[]>>();

function arrange(theory: Theory, index: TheoryIndex, byName: Map<string, Arranged[]>): Arranged {
  return memo(arranged, index, () => {
    const result: Arranged = { byName: new Map(), ordered: [] };
    for (const declaration of index.declarations) {
      const origin = { theory, at: declaration.at, block: declaration.block };
      const entry = { ...origin, declaration, origin };
      if ("name" in declaration) append(result.byName, `${declaration.kind} ${baseName(declaration.name)}`, entry);
      if (declaration.kind === "constant" ? declaration.abbreviates : declaration.kind !== "fact" && declaration.kind !== "type") result.ordered.push(entry);
    }
    for (const key of result.byName.keys()) append(byName, key, result);
    return result;
  });
}

/** All declarations of one theory and its ancestors, wherever they hold. A `Scope` picks those that hold at one place. */
export class Signature {
  /** Each with its rank, oldest first. */
  private readonly members = new Map<Arranged, number>();
  private readonly declarers: Map<string, Arranged[]>;
  private readonly names = new Map<string, Entry[]>();
  private readonly kinds = new Map<Kind, Entry[]>();
  private readonly ancestors = new Map<Theory, Set<Theory>>();
  /** Whether the content of every ancestor is known. */
  readonly complete: boolean;

  constructor(readonly indexes: Indexes, readonly root: Theory) {
    const theories = ancestry(root);
    this.declarers = memo(declarers, indexes, () => new Map<string, Arranged[]>());
    for (const theory of theories) {
      const index = indexes.of(theory);
      if (index) this.members.set(arrange(theory, index, this.declarers), this.members.size);
    }
    this.complete = root.complete && this.members.size === theories.length;
    const all = [...this.members.keys()].flatMap(({ ordered }) => ordered);
    const bundles = new Map<string, Entry[]>();
    const add = (entry: Entry, depth: number): void => {
      const { declaration } = entry;
      if (declaration.kind !== "unbundle") append(this.kinds, declaration.kind, entry);
      else if (depth < 10) for (const member of bundles.get(baseName(declaration.name)) ?? []) add({ ...entry, declaration: member.declaration, origin: member.origin }, depth + 1);
    };
    const firstOrder = theories.some(({ name }) => name === "IFOL" || name === "IFOLP") && !theories.some(({ name }) => name === "HOL");
    const application = firstOrder ? "bracketed_application" : "curried_application";
    for (const entry of all) {
      const block = this.blocks(entry)[0];
      if (block?.kind !== "bundle") add(entry, 0);
      else if (block.name === application) add({ ...entry, block: undefined }, 0);
      else append(bundles, block.name ?? "", entry);
    }
  }

  /** The declarations with this base name, newest first. */
  named<K extends Kind>(kind: K, base: string): Entry<Of<K>>[] {
    const key = `${kind} ${base}`;
    const rank = (member: Arranged): number => this.members.get(member) ?? -1;
    return memo(this.names, key, () => {
      const declaring = (this.declarers.get(key) ?? []).filter((member) => this.members.has(member));
      return declaring.sort((a, b) => rank(a) - rank(b)).flatMap(({ byName }) => byName.get(key) ?? []).reverse();
    }) as Entry<Of<K>>[];
  }

  /** Oldest first. Of the constants, only abbreviations are listed. */
  all<K extends Exclude<Kind, "fact" | "type">>(kind: K): Entry<Of<K>>[] {
    return (this.kinds.get(kind) ?? []) as Entry<Of<K>>[];
  }

  /** The blocks around a place, innermost first. */
  blocks({ theory, block }: Place): Block[] {
    const result: Block[] = [];
    if (block === undefined) return result;
    const blocks = this.indexes.of(theory)?.blocks ?? [];
    for (let at: number | undefined = block; at !== undefined; at = blocks[at].outer) result.push(blocks[at]);
    return result;
  }

  /** Whether `place` lies before `viewer` or at it, in its theory or an ancestor. */
  precedes(place: Place, viewer: Place): boolean {
    if (place.theory === viewer.theory) return place.at <= viewer.at;
    return viewer.theory === this.root || memo(this.ancestors, viewer.theory, () => new Set(ancestry(viewer.theory))).has(place.theory);
  }
}
