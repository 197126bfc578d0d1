// Where a theory's declarations come from: its source, a cache of that, or the built-in tables.
import { asset, toolKey, userCache } from "../../base/assets.js";
import { memo } from "../../base/collections.js";
import { tolerating } from "../../base/diagnostic.js";
import { hash } from "../../base/hash.js";
import type { Source } from "../../base/source.js";
import { loadEntry, saveEntry } from "../../base/store.js";
import type { Library } from "../../session/library.js";
import { qualifiedName, type Theory } from "../../session/theory.js";
import type { Keywords } from "../../syntax/keywords.js";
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

function readTable({ text }: Source): SessionTable {
  return JSON.parse(text) as SessionTable;
}

/** By the keywords that it was read with, the indexes of a source. `watch` keeps them with it. */
function indexesMade(): Map<string, TheoryIndex> {
  return new Map();
}

/** The index of each theory of a library, made on first use. */
export class Indexes {
  private readonly known = new Map<Theory, TheoryIndex | undefined>();
  private readonly tables = new Map<string, SessionTable>();
  private readonly readings = new Map<Keywords, string>();

  constructor(readonly library: Library) {}

  /**
   * Undefined if nothing is known of the theory's content. `parsed` saves parsing it again.
   * An index rests on commands alone, so no trace sees its file: see `Library.parse`.
   */
  of(theory: Theory, parsed?: ParsedTheory): TheoryIndex | undefined {
    const { inputs } = this.library;
    return memo(this.known, theory, () => inputs.untraced(() => this.find(theory, parsed)));
  }

  private find(theory: Theory, parsed?: ParsedTheory): TheoryIndex | undefined {
    if (qualifiedName(theory) === "Pure.Pure") return indexTheory(parsePure());
    const { file } = theory;
    if (file === undefined) return withAdditions(theory, this.fromTable(theory));

    // An error in the source is reported if and when that theory itself is translated.
    const index = tolerating(() => this.fromSource(theory, file, parsed));
    return index && withSetDifference(theory, index, (ancestor) => this.of(ancestor));
  }

  private fromTable({ qualifier, name }: Theory): TheoryIndex | undefined {
    const table = memo(this.tables, qualifier, () => {
      return this.library.inputs.source(tablePath(qualifier))?.derived(readTable) ?? {};
    });
    return table[name];
  }

  private fromSource(theory: Theory, file: string, parsed?: ParsedTheory): TheoryIndex {
    const source = parsed?.source ?? this.library.source(file);
    // How a theory is split into commands depends on its release and on the keywords in force.
    const keywords = this.library.keywords(theory);
    const reading = memo(this.readings, keywords, () => {
      return hash(JSON.stringify([theory.year, [...keywords.byName.values()]]));
    });
    return memo(source.derived(indexesMade), reading, () =>
      parsed ? indexTheory(parsed) : this.fromDisk(theory, source, reading),
    );
  }

  private fromDisk(theory: Theory, { file, text }: Source, reading: string): TheoryIndex {
    if (text.length < WORTH_CACHING) return indexTheory(this.library.parse(theory));

    const key = hash([toolKey(), hash(text), reading].join());
    const entry = userCache("index", hash(file));
    const cached = loadEntry<{ key: string; index: TheoryIndex }>(entry);
    if (cached?.key === key) return cached.index;

    const index = indexTheory(this.library.parse(theory));
    saveEntry(entry, { key, index });
    return index;
  }
}
