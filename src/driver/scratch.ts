// Directories for files that nobody needs afterwards.
import fs from "node:fs";
import path from "node:path";
import { tmp } from "../base/libraries.js";
import type { Environment } from "../session/paths.js";

export interface Scratch {
  directory: string;
  /** Removes it with all that it holds. A second call does nothing. */
  remove(): void;
}

/**
 * A new directory whose path starts with `prefix`.
 * It is removed when the process exits, if not before, unless `keep` is set.
 */
export async function makeScratch(prefix: string, { keep = false } = {}): Promise<Scratch> {
  const { dirSync, setGracefulCleanup } = await tmp();
  if (!keep) setGracefulCleanup();

  const parent = path.dirname(prefix);
  fs.mkdirSync(parent, { recursive: true });
  const { name, removeCallback } = dirSync({
    tmpdir: parent,
    // tmp refuses two dots in a row, even inside a name.
    prefix: path.basename(prefix).replace(/\.+/g, "."),
    unsafeCleanup: true,
    keep,
  });

  // tmp resolves links, but callers compare this path with others below `parent`.
  const directory = path.join(parent, path.basename(name));
  return {
    directory,
    remove() {
      // The user may have deleted the output directory under a running watch.
      if (fs.existsSync(directory)) removeCallback();
    },
  };
}

/**
 * Runs `work` in a new directory under ISABELLE_TMP_PREFIX.
 * After a failure the directory stays, for the messages point into it.
 */
export async function inScratch<T>(
  settings: Environment,
  work: (directory: string) => Promise<T>,
): Promise<T> {
  const prefix = path.resolve(settings.ISABELLE_TMP_PREFIX ?? "");
  const scratch = await makeScratch(prefix, { keep: true });
  const result = await work(scratch.directory);
  scratch.remove();
  return result;
}
