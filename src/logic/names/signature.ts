import { append, dependenciesFirst, memo } from "../../base/collections.js";
import { ancestry, type Theory } from "../../session/theory.js";
import { baseName } from "../../syntax/token.js";
import { factsOf, type Block, type Declaration, type TheoryIndex } from "../index/declarations.js";
import type { Indexes } from "../index/indexes.js";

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

export function entryOf<D extends Declaration>(theory: Theory, declaration: D): Entry<D> {
  const { at, block } = declaration;
  return { theory, at, block, declaration, origin: { theory, at, block } };
}

/** For each kind and base name, the entries of every theory that has been arranged. */
type Registry = Map<string, Entry[]>;

/** One theory's declarations, made ready once for all the signatures that hold it. */
class Arranged {
  /** In order, with bundles opened where they are used. Of the constants only abbreviations, and no facts or types. */
  readonly byKind = new Map<Kind, Entry[]>();
  readonly bundles = new Map<string, Entry[]>();
  private hasFacts = false;

  constructor(
    private readonly theory: Theory,
    private readonly index: TheoryIndex,
    private readonly registry: Registry,
    earlier: Arranged[],
  ) {
    const membersOf = ({ declaration }: Entry): Entry[] => {
      const name = declaration.kind === "unbundle" ? baseName(declaration.name) : "";
      return (
        (name &&
          [...earlier, this].findLast(({ bundles }) => bundles.has(name))?.bundles.get(name)) ||
        []
      );
    };
    const add = (entry: Entry): void => {
      if (entry.declaration.kind !== "unbundle")
        return append(this.byKind, entry.declaration.kind, entry);
      for (const { declaration, origin } of dependenciesFirst([entry], membersOf))
        if (declaration.kind !== "unbundle") add({ ...entry, declaration, origin });
    };
    for (const declaration of index.declarations) {
      const entry = this.register(declaration);
      const block = declaration.block === undefined ? undefined : index.blocks[declaration.block];
      if (block?.kind === "bundle") append(this.bundles, block.name ?? "", entry);
      else if (
        declaration.kind === "constant" ? declaration.abbreviates : declaration.kind !== "type"
      )
        add(entry);
    }
  }

  private register(declaration: Declaration): Entry {
    const entry = entryOf(this.theory, declaration);
    if ("name" in declaration)
      append(this.registry, `${declaration.kind} ${baseName(declaration.name)}`, entry);
    return entry;
  }

  /** Facts are most of an index, and most documents quote none. */
  registerFacts(): void {
    if (!this.hasFacts) for (const fact of factsOf(this.index)) this.register(fact);
    this.hasFacts = true;
  }
}

const arranged = new WeakMap<TheoryIndex, Arranged>();
const registries = new WeakMap<Indexes, Registry>();

/** All declarations of one theory and its ancestors, wherever they hold. A `Scope` picks those that hold at one place. */
export class Signature {
  /** Oldest first. */
  private readonly members: Arranged[] = [];
  private readonly ranks = new Map<Theory, number>();
  private readonly registry: Registry;
  private readonly names = new Map<string, Entry[]>();
  private readonly kinds = new Map<Kind, Entry[]>();
  private readonly ancestors = new Map<Theory, Set<Theory>>();
  private hasFacts = false;
  /** Whether the content of every ancestor is known. */
  readonly complete: boolean;

  constructor(
    readonly indexes: Indexes,
    readonly root: Theory,
  ) {
    this.registry = memo(registries, indexes, (): Registry => new Map());
    const theories = ancestry(root);
    for (const theory of theories) {
      const index = indexes.of(theory);
      if (!index) continue;
      this.ranks.set(theory, this.members.length);
      this.members.push(
        memo(arranged, index, () => new Arranged(theory, index, this.registry, this.members)),
      );
    }
    this.complete = root.complete && this.members.length === theories.length;
  }

  /** The declarations with this base name, newest first. */
  named<K extends Kind>(kind: K, base: string): Entry<Of<K>>[] {
    if (kind === "fact" && !this.hasFacts) {
      for (const member of this.members) member.registerFacts();
      this.hasFacts = true;
    }
    const key = `${kind} ${base}`;
    const rank = ({ theory }: Entry): number => this.ranks.get(theory) ?? -1;
    return memo(this.names, key, () =>
      (this.registry.get(key) ?? [])
        .filter((entry) => rank(entry) >= 0)
        .sort((a, b) => rank(a) - rank(b))
        .reverse(),
    ) as Entry<Of<K>>[];
  }

  /** Oldest first. Of the constants, only abbreviations are listed. */
  all<K extends Exclude<Kind, "fact" | "type" | "unbundle">>(kind: K): Entry<Of<K>>[] {
    return memo(this.kinds, kind, () =>
      (kind === "syntax" ? this.application() : []).concat(
        ...this.members.map(({ byKind }) => byKind.get(kind) ?? []),
      ),
    ) as Entry<Of<K>>[];
  }

  /** First-order logics write f(x, y), and all others f x y. */
  private application(): Entry[] {
    const names = [...this.ranks.keys()].map(({ name }) => name);
    const firstOrder =
      (names.includes("IFOL") || names.includes("IFOLP")) && !names.includes("HOL");
    return (
      this.members[0]?.bundles.get(firstOrder ? "bracketed_application" : "curried_application") ??
      []
    ).map((entry) => ({ ...entry, block: undefined }));
  }

  /** The blocks around a place, innermost first. */
  blocks({ theory, block }: Place): Block[] {
    const result: Block[] = [];
    if (block === undefined) return result;
    const blocks = this.indexes.of(theory)?.blocks ?? [];
    for (let at: number | undefined = block; at !== undefined; at = blocks[at].outer)
      result.push(blocks[at]);
    return result;
  }

  /** Orders places as `named` and `all` do. */
  time({ theory, at }: Place): number {
    return (this.ranks.get(theory) ?? this.members.length) * 2 ** 32 + Math.min(at, 2 ** 32 - 1);
  }

  /** Whether `place` lies before `viewer` or at it, in its theory or an ancestor. */
  precedes(place: Place, viewer: Place): boolean {
    if (place.theory === viewer.theory) return place.at <= viewer.at;
    return (
      viewer.theory === this.root ||
      memo(this.ancestors, viewer.theory, () => new Set(ancestry(viewer.theory))).has(place.theory)
    );
  }
}
