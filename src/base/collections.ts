/** The value under `key`, made on first use. */
export function memo<K, V>(
  cache: { has(key: K): boolean; get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as V;
  const value = make();
  cache.set(key, value);
  return value;
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** Everything reachable from `roots`, each after what it depends on. */
export function dependenciesFirst<T>(
  roots: Iterable<T>,
  dependencies: (item: T) => Iterable<T>,
): T[] {
  const seen = new Set<T>();
  const order: T[] = [];
  // A stack of our own, for a chain may be longer than the call stack allows.
  const open: T[] = [];
  const pending = [roots[Symbol.iterator]()];
  while (pending.length > 0) {
    const next = pending[pending.length - 1].next();
    if (next.done) {
      pending.pop();
      order.push(...open.splice(-1));
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      open.push(next.value);
      pending.push(dependencies(next.value)[Symbol.iterator]());
    }
  }
  return order;
}

/** Like `Promise.all` over `items`, with at most `jobs` under way. */
export async function inParallel<T, R>(
  items: T[],
  jobs: number,
  work: (item: T, slot: number) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  let next = 0;
  const run = async (slot: number): Promise<void> => {
    for (let index = next++; index < items.length; index = next++)
      results[index] = await work(items[index], slot);
  };
  await Promise.all(Array.from({ length: Math.min(jobs, items.length) }, (_, slot) => run(slot)));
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
