// Where a theory's declarations come from: its source, a cache of that, or the built-in tables.
import { asset, toolKey, userCache } from "../../base/assets.js";
import { memo } from "../../base/collections.js";
import { tolerating } from "../../base/diagnostic.js";
import { readIfPresent } from "../../base/files.js";
import { hash } from "../../base/hash.js";
import { loadEntry, saveEntry } from "../../base/store.js";
import type { Library } from "../../session/library.js";
import { qualifiedName, type Theory } from "../../session/theory.js";
import type { ParsedTheory } from "../../syntax/spans.js";
import type { TheoryIndex } from "./declarations.js";
import { indexTheory } from "./indexer.js";
import { withAdditions, withSetDifference } from "./later.js";
import { parsePure } from "./pure.js";

/** The built-in declarations of a session, by theory: names, types and notation, but no facts. */
export type SessionTable = Record<string, TheoryIndex>;

export function tablePath(session: string): string {
  return asset("src/logic/tables", `${session}.json`);
}

/** Smaller theories are read faster than their cache entries. */
const WORTH_CACHING = 30_000;

/** The index of each theory of a library, made on first use. */
export class Indexes {
  private readonly known = new Map<Theory, TheoryIndex | undefined>();
  private readonly tables = new Map<string, SessionTable>();

  constructor(readonly library: Library) {}

  /** Undefined if nothing is known of the theory's content. `parsed` saves parsing it again. */
  of(theory: Theory, parsed?: ParsedTheory): TheoryIndex | undefined {
    return memo(this.known, theory, () => {
      if (qualifiedName(theory) === "Pure.Pure") return indexTheory(parsePure());
      const { file } = theory;
      if (file === undefined) return withAdditions(theory, this.fromTable(theory));

      // An error in the source is reported if and when that theory itself is translated.
      const index = parsed ? indexTheory(parsed) : tolerating(() => this.fromSource(theory, file));
      return index && withSetDifference(theory, index, (ancestor) => this.of(ancestor));
    });
  }

  private fromTable({ qualifier, name }: Theory): TheoryIndex | undefined {
    const table = memo(this.tables, qualifier, () => {
      const json = readIfPresent(tablePath(qualifier))?.toString() ?? "{}";
      return JSON.parse(json) as SessionTable;
    });
    return table[name];
  }

  private fromSource(theory: Theory, file: string): TheoryIndex {
    const bytes = this.library.inputs.bytes(file) ?? Buffer.alloc(0);
    if (bytes.length < WORTH_CACHING) return indexTheory(this.library.parse(theory));

    // How a theory is split into commands depends on its release and on the keywords in force.
    const keywords = JSON.stringify(theory.declaring.map((each) => each.keywords));
    const key = hash([toolKey(), hash(bytes), theory.year, keywords].join());
    const entry = userCache("index", hash(file));
    const cached = loadEntry<{ key: string; index: TheoryIndex }>(entry);
    if (cached?.key === key) return cached.index;

    const index = indexTheory(this.library.parse(theory));
    saveEntry(entry, { key, index });
    return index;
  }
}
