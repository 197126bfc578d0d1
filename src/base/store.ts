// Cache entries on disk: a checksum on the first line, then JSON. A damaged one reads as absent.
import { readIfPresent, writeAtomic } from "./files.js";
import { hash } from "./hash.js";

/** What `saveEntry` wrote to `file`, if it is still whole. */
export function loadEntry<T>(file: string): T | undefined {
  const text = readIfPresent(file)?.toString() ?? "";
  const body = text.slice(text.indexOf("\n") + 1);
  return text.startsWith(`${hash(body)}\n`) ? (JSON.parse(body) as T) : undefined;
}

/** Never fails on the disk. */
export function saveEntry(file: string, value: unknown): void {
  const body = JSON.stringify(value);
  try {
    writeAtomic(file, `${hash(body)}\n${body}`);
  } catch {
    // A cache that cannot be written costs time and nothing else.
  }
}
