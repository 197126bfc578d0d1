// Deals a list out to threads so that neighbours stay together, and none runs out of work early.

/** Each slot works through a stretch of the list, from its start. */
export class Stretches<T> {
  private readonly stretches: T[][];

  /** Slots count from 0. */
  constructor(items: readonly T[], slots: number) {
    this.stretches = Array.from({ length: slots }, (_, slot) => (slot === 0 ? [...items] : []));
  }

  /** A slot that is at the end of its stretch takes over the latter half of the longest. */
  next(slot: number): T | undefined {
    const { stretches } = this;
    if (stretches[slot].length === 0) {
      const longest = stretches.reduce((a, b) => (b.length > a.length ? b : a));
      stretches[slot] = longest.splice(Math.floor(longest.length / 2));
    }
    return stretches[slot].shift();
  }
}
