import { floorIndex } from "../../base/collections.js";
import type { Entry, Place, Signature } from "./signature.js";

/** Declarations in the order of a signature, which can be read backwards from any place without a look at the later ones. */
export class Timeline<E extends Entry<unknown>> {
  private readonly entries: E[] = [];
  private readonly times: number[] = [];

  constructor(private readonly signature: Signature) {}

  /** Add them oldest first. */
  add(entry: E): void {
    this.entries.push(entry);
    this.times.push(this.signature.time(entry));
  }

  /** What `pick` makes of the newest entries up to `place`, until it has given `count` results. */
  latest<T>(place: Place, count: number, pick: (entry: E) => T | undefined): T[] {
    const results: T[] = [];
    for (
      let at = floorIndex(this.times, this.signature.time(place));
      at >= 0 && results.length < count;
      at--
    ) {
      const result = pick(this.entries[at]);
      if (result !== undefined) results.push(result);
    }
    return results;
  }
}
