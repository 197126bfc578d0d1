// What Isabelle's facts are called, where its sources are not at hand. Nothing tells what they say.
import { asset } from "../../base/assets.js";
import { memo, unique } from "../../base/collections.js";
import { readIfPresent } from "../../base/files.js";
import { isOneSlip } from "../../base/suggest.js";
import type { Theory } from "../../session/theory.js";
import type { Signature } from "./signature.js";

/**
 * By theory: the parts of names that its ancestors do not have yet, with blanks between them.
 * A part is a base name, or a qualifier with its dot.
 */
export type FactTable = Record<string, string>;

export function factTablePath(session: string): string {
  return asset("src/logic/tables/facts", `${session}.json`);
}

/** What tells the variants of a fact apart, as in `conjI`, `le_trans2` and `fold_map'`. */
const VARIANT = /[A-Z\d'.]+$/;

function wordsOf(part: string): string[] {
  return part.split("_").map((word) => word.replace(VARIANT, "").toLowerCase());
}

class SessionNames {
  readonly table: FactTable;
  readonly parts: Set<string>;
  private words?: Set<string>;

  constructor(session: string) {
    this.table = JSON.parse(readIfPresent(factTablePath(session))?.toString() ?? "{}") as FactTable;
    this.parts = new Set(Object.values(this.table).join(" ").split(" "));
  }

  hasWord(word: string): boolean {
    this.words ??= new Set([...this.parts].flatMap(wordsOf));
    return this.words.has(word);
  }
}

/** The tables that a registry has read. */
class Sessions {
  private readonly known = new Map<string, SessionNames>();

  of({ qualifier }: Theory): SessionNames {
    return memo(this.known, qualifier, () => new SessionNames(qualifier));
  }
}

/** The names in those theories of a signature that have no source. */
export class TabledFacts {
  /** Whether the tables have every theory whose facts the signature lacks. */
  readonly isComplete: boolean;
  private readonly sessions: SessionNames[];
  /** One for each of those theories. */
  private readonly lists: string[];

  constructor({ registry, ancestry, root }: Signature) {
    const tables = registry.parts.get(Sessions);
    const lacking = ancestry.filter((each) => registry.register(each)?.index.facts === undefined);
    const builtIn = lacking.filter(({ file }) => file === undefined);
    this.sessions = unique(builtIn.map((each) => tables.of(each)));
    this.lists = builtIn.flatMap((each) => tables.of(each).table[each.name] ?? []);
    this.isComplete = root.complete && this.lists.length === lacking.length;
  }

  /** Releases move facts about, so a name counts wherever in its session it stands. */
  has(part: string): boolean {
    return this.sessions.some(({ parts }) => parts.has(part));
  }

  /**
   * Whether a later release may have it. That has facts which the tables lack, but it mostly names
   * them with the old words, as with `ge` for `le`.
   */
  mayBeNew(part: string): boolean {
    return wordsOf(part).every((word) => this.sessions.some((each) => each.hasWord(word)));
  }

  /** What `part` may be a slip for. */
  meantBy(part: string): string[] {
    const near = this.sessions.flatMap(({ parts }) =>
      [...parts].filter((each) => isOneSlip(part, each)),
    );
    if (near.length === 0 || this.mayBeNew(part)) return [];
    return near.filter((each) => this.lists.some((list) => ` ${list} `.includes(` ${each} `)));
  }
}
