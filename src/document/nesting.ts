// The limit on nesting in prose, which is read by recursion.
import { LIMITS } from "../base/limits.js";
import type { Source } from "../base/source.js";

/** Counts how deep texts and antiquotations stand inside each other. */
export class Nesting {
  private depth = 0;

  constructor(private readonly source: Source) {}

  /** Fails at `offset` if `depth` is past the limit. */
  check(depth: number, offset: number): void {
    if (depth <= LIMITS.nesting) return;
    const message = `this is nested more than ${LIMITS.nesting} deep`;
    this.source.fail(offset, "limit", message, "use less nesting");
  }

  /** Runs `read` one level further in, for the text that starts at `offset`. */
  deeper<T>(offset: number, read: () => T): T {
    this.depth++;
    this.check(this.depth, offset);
    const result = read();
    this.depth--;
    return result;
  }
}
