// Small algorithms on lists, maps and graphs.

/** What `Map` and `WeakMap` have in common. */
interface Cache<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value under `key`, made on first use. An undefined value is remembered too. */
export function memo<K, V>(cache: Cache<K, V>, key: K, make: () => V): V {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as V;
  const value = make();
  cache.set(key, value);
  return value;
}

/** Adds `value` to the list under `key`. */
export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** Each item once, in the order of first appearance. */
export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** `items.flatMap(listOf)`, for hot paths: V8 takes many times as long over that. */
export function concatMap<T, R>(
  items: Iterable<T>,
  listOf: (item: T) => readonly R[] | undefined,
): R[] {
  const all: R[] = [];
  for (const item of items) for (const each of listOf(item) ?? []) all.push(each);
  return all;
}

/** Items by a key that only some of them are known to have. */
export class Sieve<T> {
  /** Positions among the items. Those of the items without a known key are under undefined. */
  private readonly positions = new Map<string | undefined, number[]>();

  constructor(
    private readonly items: readonly T[],
    keyOf: (item: T) => string | undefined,
  ) {
    items.forEach((item, at) => append(this.positions, keyOf(item), at));
  }

  /** The items that have this key or may have it, in their order. */
  candidates(key: string): T[] {
    return concatMap([key, undefined], (each) => this.positions.get(each))
      .sort((a, b) => a - b)
      .map((at) => this.items[at]);
  }
}

/** Everything reachable from `roots`, each after what it depends on. */
export function dependenciesFirst<T>(
  roots: Iterable<T>,
  dependencies: (item: T) => Iterable<T>,
): T[] {
  const seen = new Set<T>();
  const order: T[] = [];

  // A stack of our own, for a chain may be longer than the call stack allows. `pending` holds what
  // is left of the roots, and then of the dependencies of each item in `open`.
  const open: T[] = [];
  const pending = [roots[Symbol.iterator]()];
  while (pending.length > 0) {
    const next = pending[pending.length - 1].next();
    if (next.done) {
      pending.pop();
      if (open.length > 0) order.push(open.pop() as T);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      open.push(next.value);
      pending.push(dependencies(next.value)[Symbol.iterator]());
    }
  }
  return order;
}

/**
 * Like `Promise.all` over `items`, with at most `jobs` under way.
 * Slots count from 0, and no two items have the same slot at the same time.
 */
export async function inParallel<T, R>(
  items: T[],
  jobs: number,
  work: (item: T, slot: number) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  let next = 0;
  const takeTurns = async (slot: number): Promise<void> => {
    while (next < items.length) {
      const index = next++;
      results[index] = await work(items[index], slot);
    }
  };

  const slots = Math.min(jobs, items.length);
  await Promise.all(Array.from({ length: slots }, (_, slot) => takeTurns(slot)));
  return results;
}

/** Index of the last element of `sorted` that is at most `value`, or -1. */
export function floorIndex(sorted: ArrayLike<number>, value: number): number {
  let low = -1;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** How often each item occurs. */
export function tally<T>(items: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}
