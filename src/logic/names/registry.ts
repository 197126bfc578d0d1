// The declarations of all theories that a run has looked at, arranged once for all their importers.
import { append, concatMap, memo } from "../../base/collections.js";
import { ancestry, type Theory } from "../../session/theory.js";
import { baseName } from "../../syntax/token.js";
import type {
  Block,
  Declaration,
  FactDeclaration,
  Kind,
  TheoryIndex,
} from "../index/declarations.js";
import type { Indexes } from "../index/indexes.js";
import type { Specification } from "../index/specifications.js";
import { Bundles } from "./bundles.js";
import { entryOf, type Entry, type Place } from "./entry.js";
import { Parts } from "./parts.js";

/** Types and plain constants are many, and are only ever looked for by name. */
function isListed(declaration: Declaration): boolean {
  if (declaration.kind !== "constant") return declaration.kind !== "type";
  return Boolean(declaration.abbreviates ?? declaration.aliasOf ?? declaration.structure);
}

/** One theory's share of the registry. */
export class Registered {
  /** What `isListed`, in order, with bundles opened where they are used. */
  readonly byKind = new Map<Kind, Entry[]>();
  /** All but the facts, as they are written. */
  readonly entries: Entry[];
  private factEntries?: Entry<FactDeclaration>[];
  private specifications?: Map<number, Specification>;

  constructor(
    readonly theory: Theory,
    readonly index: TheoryIndex,
  ) {
    this.entries = index.declarations.map((declaration) => entryOf(theory, declaration));
  }

  get facts(): Entry<FactDeclaration>[] {
    this.factEntries ??= (JSON.parse(this.index.facts ?? "[]") as FactDeclaration[]).map((fact) =>
      entryOf(this.theory, fact),
    );
    return this.factEntries;
  }

  specificationAt(offset: number): Specification | undefined {
    this.specifications ??= new Map(
      JSON.parse(this.index.specifications ?? "[]") as [number, Specification][],
    );
    return this.specifications.get(offset);
  }
}

export class Registry {
  /** Caches of what holds in every signature. */
  readonly parts = new Parts<Registry>(this);
  private readonly theories = new Map<Theory, Registered | undefined>();
  private readonly withFacts = new Set<Registered>();
  /** By kind, and then by base name: one list for each theory that declares it. */
  private readonly names = new Map<Kind, Map<string, Entry[][]>>();
  private readonly ancestors = new Map<Theory, Set<Theory>>();
  private readonly bundles = new Bundles((place, viewer) => this.precedes(place, viewer));

  constructor(readonly indexes: Indexes) {}

  /** Ask for a theory's imports first. Undefined if nothing is known of its content. */
  register(theory: Theory): Registered | undefined {
    return memo(this.theories, theory, () => {
      const index = this.indexes.of(theory);
      return index && this.arrange(new Registered(theory, index));
    });
  }

  /** Facts are most of an index, and most documents quote none. */
  registerFacts(registered: Registered): void {
    if (this.withFacts.has(registered)) return;
    this.withFacts.add(registered);
    for (const fact of registered.facts) this.addName(fact);
  }

  private arrange(registered: Registered): Registered {
    const { theory, index, entries, byKind } = registered;
    const members = new Map<number | undefined, Entry[]>();
    index.blocks.forEach(({ kind, name = "", from }, block) => {
      if (kind === "bundle")
        members.set(block, this.bundles.declare(name, { theory, at: from, block }));
    });

    for (const entry of entries) {
      this.addName(entry);
      if (entry.declaration.abandoned) continue;
      const bundle = members.get(entry.block);
      bundle?.push(entry);
      // Inside a bundle, its earlier members hold.
      for (const each of this.listed(bundle ? { ...entry, until: entry.block } : entry))
        append(byKind, each.declaration.kind, each);
    }
    this.bundles.supply(theory, entries);
    return registered;
  }

  /** What an entry adds to the lists. An `unbundle` stays there only if its bundle is unknown. */
  private listed(entry: Entry): Entry[] {
    const { declaration } = entry;
    if (declaration.kind === "unbundle")
      return this.bundles.open({ ...entry, declaration }) ?? [entry];
    return isListed(declaration) ? [entry] : [];
  }

  private addName(entry: Entry): void {
    const { declaration } = entry;
    if (!("name" in declaration)) return;
    const byBase = memo(this.names, declaration.kind, () => new Map<string, Entry[][]>());
    const base = baseName(declaration.name);
    const latest = byBase.get(base)?.at(-1);
    if (latest?.[0].theory === entry.theory) latest.push(entry);
    else append(byBase, base, [entry]);
  }

  /**
   * The declarations with a base name in some theories, as they are written. A name such as `x` has
   * tens of thousands in others, which are passed over a theory at a time.
   */
  named(kind: Kind, base: string, theories: Pick<Set<Theory>, "has">): Entry[] {
    const lists = this.names.get(kind)?.get(base) ?? [];
    return concatMap(lists, (list) => (theories.has(list[0].theory) ? list : undefined));
  }

  /** Whether `place` lies before `viewer` or at it, in its theory or an ancestor. */
  precedes(place: Place, viewer: Place): boolean {
    const { theory } = viewer;
    if (place.theory === theory) return place.at <= viewer.at;
    return memo(this.ancestors, theory, () => new Set(ancestry(theory))).has(place.theory);
  }

  block(theory: Theory, index: number | undefined): Block | undefined {
    return index === undefined ? undefined : this.theories.get(theory)?.index.blocks[index];
  }

  /** The blocks around a place, innermost first. */
  blocks({ theory, block }: Place): Block[] {
    const around: Block[] = [];
    for (let next = this.block(theory, block); next; next = this.block(theory, next.outer))
      around.push(next);
    return around;
  }

  /** What the command at a place states. */
  specification({ theory, at }: Pick<Place, "theory" | "at">): Specification | undefined {
    return this.theories.get(theory)?.specificationAt(at);
  }
}
