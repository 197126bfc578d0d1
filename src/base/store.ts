// Cache entries on disk. Each carries a checksum, so a damaged one reads as absent.
import { readIfPresent, writeAtomic } from "./files.js";
import { hash } from "./hash.js";

export function loadEntry<T>(file: string): T | undefined {
  const text = readIfPresent(file)?.toString() ?? "";
  const body = text.slice(text.indexOf("\n") + 1);
  return text.startsWith(`${hash(body)}\n`) ? (JSON.parse(body) as T) : undefined;
}

/** A cache that cannot be written costs time and nothing else. */
export function saveEntry(file: string, value: unknown): void {
  const body = JSON.stringify(value);
  try {
    writeAtomic(file, `${hash(body)}\n${body}`);
  } catch {
    return;
  }
}
