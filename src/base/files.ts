import fs from "node:fs";
import path from "node:path";
import { decode } from "./decode.js";
import { fail } from "./diagnostic.js";
import { LIMITS } from "./limits.js";
import type { Source } from "./source.js";

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined; // a file where a directory should be, or a name that no file can have
  }
}

export function isFile(file: string): boolean {
  return statOf(file)?.isFile() ?? false;
}

export function isDirectory(file: string): boolean {
  return statOf(file)?.isDirectory() ?? false;
}

export function readIfPresent(file: string): Buffer | undefined {
  return isFile(file) ? fs.readFileSync(file) : undefined;
}

/** Whether `file` is `directory` or lies below it, going by names alone. */
export function isInside(directory: string, file: string): boolean {
  const relative = path.relative(directory, file);
  return relative !== ".." && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** `directory` and each of its ancestors, nearest first. */
export function* upwards(directory: string): Generator<string> {
  for (let at = directory, previous = ""; at !== previous; previous = at, at = path.dirname(at))
    yield at;
}

/** Readers see the old content or the new, never a part. */
export function writeAtomic(file: string, data: string | Uint8Array, mode?: number): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const temporary = path.join(
    path.dirname(file),
    `.${path.basename(file)}.${Math.random().toString(36).slice(2)}.tmp`,
  );
  try {
    fs.writeFileSync(temporary, data, { mode });
    fs.renameSync(temporary, file);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** What is known of a path without reading it. Any write changes it, as the change time cannot be set back. */
export function stamp(file: string): string {
  const stat = statOf(file);
  if (!stat) return "absent";
  return `${stat.ino}:${stat.size}:${stat.mtimeMs}:${stat.ctimeMs}`;
}

/** In ms: how coarse a file system's clock may be. */
const CLOCK_TICK = 20;

/** The one way a build looks at its sources. It remembers every path it read or missed, for the cache and for watch. */
export class Inputs {
  /** Path to its stamp, taken before the first look. */
  readonly seen = new Map<string, string>();

  /** False if some file was written so shortly before we looked that a second write could have left its stamp the same. */
  settled = true;

  private touch(file: string): void {
    if (this.seen.has(file)) return;
    const known = stamp(file);
    this.seen.set(file, known);
    if (Math.abs(Date.now() - Number(known.slice(known.lastIndexOf(":") + 1))) < CLOCK_TICK)
      this.settled = false;
  }

  has(file: string): boolean {
    this.touch(file);
    return isFile(file);
  }

  bytes(file: string): Buffer | undefined {
    this.touch(file);
    return readIfPresent(file);
  }

  source(file: string): Source | undefined {
    if ((statOf(file)?.size ?? 0) > LIMITS.fileSize) {
      this.touch(file);
      fail("limit", `the file is larger than ${LIMITS.fileSize >> 20} MB`, "split it", { file });
    }
    const bytes = this.bytes(file);
    return bytes && decode(file, bytes);
  }

  /** The files below `directory`, relative to it and sorted, without hidden ones. Links to directories are not followed. */
  walk(directory: string): string[] {
    this.touch(directory);
    if (!isDirectory(directory)) return [];
    return fs
      .readdirSync(directory, { withFileTypes: true })
      .filter((entry) => !entry.name.startsWith("."))
      .flatMap((entry) => {
        const full = path.join(directory, entry.name);
        return entry.isDirectory()
          ? this.walk(full).map((name) => path.join(entry.name, name))
          : isFile(full)
            ? [entry.name]
            : [];
      })
      .sort();
  }
}
