// Declarations in the order of a signature.
import { floorIndex } from "../../base/collections.js";
import type { Place } from "./entry.js";
import type { Signature } from "./signature.js";

/** It can be read backwards from any place, without a look at what comes later. */
export class Timeline<E extends Place> {
  private readonly entries: E[] = [];
  private readonly times: number[] = [];

  /** Entries are given and added oldest first. */
  constructor(
    private readonly signature: Signature,
    entries: E[] = [],
  ) {
    for (const entry of entries) this.add(entry);
  }

  add(entry: E): void {
    this.entries.push(entry);
    this.times.push(this.signature.time(entry));
  }

  /** How many entries are not later than `place`. */
  countUpTo(place: Place): number {
    return floorIndex(this.times, this.signature.time(place)) + 1;
  }

  /** What `pick` makes of the newest entries up to `place`, until `count` of them gave results. */
  latest<T>(place: Place, count: number, pick: (entry: E) => T[]): T[] {
    const results: T[] = [];
    let fruitful = 0;
    for (let at = this.countUpTo(place) - 1; at >= 0 && fruitful < count; at--) {
      const picked = pick(this.entries[at]);
      if (picked.length > 0) fruitful++;
      results.push(...picked);
    }
    return results;
  }
}
