// Looks at files and writes them, and remembers what a build has looked at.
import fs from "node:fs";
import path from "node:path";
import { memo } from "./collections.js";
import { decode } from "./decode.js";
import { fail } from "./diagnostic.js";
import { LIMITS } from "./limits.js";
import type { Shelf } from "./shelf.js";
import type { Source } from "./source.js";

/** Follows links. Undefined if there is nothing that we can see. */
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

/** Two paths may lead to one file through a link. */
export function isSameFile(one: string, other: string): boolean {
  if (!isFile(one) || !isFile(other)) return false;
  return fs.realpathSync.native(one) === fs.realpathSync.native(other);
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
  let at = directory;
  let previous = "";
  while (at !== previous) {
    yield at;
    previous = at;
    at = path.dirname(at);
  }
}

/** Makes the directory if need be. Readers see the old content or the new, never a part. */
export function writeAtomic(file: string, data: string | Uint8Array, mode?: number): void {
  const directory = path.dirname(file);
  fs.mkdirSync(directory, { recursive: true });

  // Only a rename within one file system is atomic, so the new content waits beside the old.
  const random = Math.random().toString(36).slice(2);
  const temporary = path.join(directory, `.${path.basename(file)}.${random}.tmp`);
  try {
    fs.writeFileSync(temporary, data, { mode });
    fs.renameSync(temporary, file);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Writes each of `files`, which go by their names in `directory`. */
export function writeFiles(directory: string, files: ReadonlyMap<string, string | Buffer>): void {
  for (const [name, content] of files) writeAtomic(path.join(directory, name), content);
}

/** In ms, and 0 for a file that is not there. */
export function savedAt(file: string): number {
  return statOf(file)?.mtimeMs ?? 0;
}

function stampOf(stat: fs.Stats | undefined): string {
  return stat ? `${stat.ino}:${stat.size}:${stat.mtimeMs}:${stat.ctimeMs}` : "absent";
}

/**
 * What is known of a path without reading it.
 * Any write changes it, as the change time cannot be set back.
 */
export function stamp(file: string): string {
  return stampOf(statOf(file));
}

/** In ms: how coarse a file system's clock may be. */
const CLOCK_TICK = 20;

/**
 * The one way a build looks at its sources.
 * It remembers every path that it read or missed, for the cache and for watch.
 */
export class Inputs {
  /** Path to its stamp, taken before the first look. */
  readonly seen = new Map<string, string>();

  /** Those written so shortly before we looked that a second write could keep their stamps. */
  private readonly unsettled = new Set<string>();
  private readonly sources = new Map<string, Source | undefined>();
  private trace?: Set<string>;

  /** With a `shelf`, each source is read once at most, and so all readers see the same text. */
  constructor(readonly shelf?: Shelf) {}

  /** Whether any later write will show in the stamps. */
  get settled(): boolean {
    return this.unsettled.size === 0;
  }

  private remember(file: string): void {
    this.trace?.add(file);
    if (this.seen.has(file)) return;
    const stat = statOf(file);
    this.seen.set(file, stampOf(stat));
    if (stat && Math.abs(Date.now() - stat.ctimeMs) < CLOCK_TICK) this.unsettled.add(file);
  }

  /** The stamp of a path, unless it is too new for that to stand for its content. */
  version(file: string): string | undefined {
    this.remember(file);
    return this.unsettled.has(file) ? undefined : this.seen.get(file);
  }

  /** Runs `work`, and adds each path that it looks at to `trace`, and to no outer one. */
  traced<T>(trace: Set<string> | undefined, work: () => T): T {
    const outer = this.trace;
    this.trace = trace;
    try {
      return work();
    } finally {
      this.trace = outer;
    }
  }

  /** For work whose dependence on files is accounted for in another way. */
  untraced<T>(work: () => T): T {
    return this.traced(undefined, work);
  }

  has(file: string): boolean {
    this.remember(file);
    return isFile(file);
  }

  bytes(file: string): Buffer | undefined {
    this.remember(file);
    return readIfPresent(file);
  }

  /** The file as text. Fails on one that is too large, or no text. */
  source(file: string): Source | undefined {
    const { shelf } = this;
    const version = this.version(file);
    if (!shelf) return this.read(file);
    return memo(this.sources, file, () => shelf.source(file, version, () => this.read(file)));
  }

  private read(file: string): Source | undefined {
    const size = statOf(file)?.size ?? 0;
    if (size > LIMITS.fileSize) {
      fail("limit", `the file is larger than ${LIMITS.fileSize >> 20} MB`, "split it", { file });
    }
    const bytes = this.bytes(file);
    return bytes && decode(file, bytes);
  }

  /**
   * The files below `directory`, relative to it and sorted, without hidden ones.
   * Links to directories are not followed.
   */
  walk(directory: string): string[] {
    this.remember(directory);
    if (!isDirectory(directory)) return [];

    const filesAt = (entry: fs.Dirent): string[] => {
      if (entry.name.startsWith(".")) return [];
      const full = path.join(directory, entry.name);
      if (entry.isDirectory()) return this.walk(full).map((name) => path.join(entry.name, name));
      return isFile(full) ? [entry.name] : [];
    };
    return fs.readdirSync(directory, { withFileTypes: true }).flatMap(filesAt).sort();
  }
}
