// Keeps the sources that one build has read for the next, with all that was derived from them.
import { isDeepStrictEqual } from "node:util";
import type { Source } from "./source.js";

interface Shelved {
  source: Source;
  /** That of its file when it was last read. */
  version: string | undefined;
}

function isSameText(one: Source, other: Source): boolean {
  return one.text === other.text && isDeepStrictEqual(one.doubt, other.doubt);
}

/** Invariant: a file has the same `Source` object for as long as it has the same text. */
export class Shelf {
  private readonly byFile = new Map<string, Shelved>();

  /** Calls `read` unless `version` shows that the file has not been written since the last time. */
  source(
    file: string,
    version: string | undefined,
    read: () => Source | undefined,
  ): Source | undefined {
    const old = this.byFile.get(file);
    if (old && version !== undefined && version === old.version) return old.source;

    this.byFile.delete(file);
    const fresh = read();
    if (!fresh) return undefined;
    const source = old && isSameText(old.source, fresh) ? old.source : fresh;
    this.byFile.set(file, { source, version });
    return source;
  }
}
