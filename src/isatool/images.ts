// Stand-ins for heap images and their logs. No prover runs, but makefiles depend on these files,
// and a session finds its parent through the parent's image.
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { Inputs, isFile, isInside, statOf, writeAtomic } from "../base/files.js";
import { loadEntry, saveEntry } from "../base/store.js";
import type { Environment } from "../session/paths.js";
import type { Session } from "../session/session.js";

/** What a stand-in image holds. */
export interface Image {
  /** Where the session's output is below ISABELLE_BROWSER_INFO, as in `["HOL", "Base"]`. */
  path: string[];
  /** The sessions in it, newest first. */
  sessions: Session[];
}

/** The file by which we know a directory of our stand-ins. */
const MARK = ".isadoc";

/** Whether a real Isabelle would keep its heaps in `directory`. */
function isReserved(directory: string, settings: Environment): boolean {
  const homes = [settings.ISABELLE_HOME_USER, settings.ISABELLE_HOME];
  return homes.some((home) => home && isInside(path.resolve(home, "heaps"), directory));
}

/** Whether stand-ins in `directory` would replace nothing of worth: it is ours, or all empty. */
function isExpendable(directory: string): boolean {
  if (isFile(path.join(directory, MARK))) return true;
  const names = new Inputs().walk(directory);
  return names.every((name) => statOf(path.join(directory, name))?.size === 0);
}

/**
 * Prepares the directory for stand-ins, and returns it. That is ISABELLE_OUTPUT, unless a real
 * Isabelle's heaps or logs are there, or will be.
 */
export function prepareImageDirectory(settings: Environment): string {
  const output = path.resolve(settings.ISABELLE_OUTPUT ?? "");
  const usable = !isReserved(output, settings) && isExpendable(output);
  const directory = usable ? output : path.resolve(settings.ISABELLE_HOME_USER ?? "", "isadoc");

  const mark = path.join(directory, MARK);
  if (!isFile(mark)) writeAtomic(mark, "The images and logs here are isadoc's stand-ins.\n");
  fs.mkdirSync(path.join(directory, "log"), { recursive: true });
  return directory;
}

/** `logic` is a name or a path. One that we have not built, such as HOL, holds no sessions. */
export function readImage(directory: string, logic: string): Image {
  const name = path.basename(logic);
  return loadEntry<Image>(path.join(directory, name)) ?? { path: [name], sessions: [] };
}

export function writeImage(directory: string, name: string, image: Image): void {
  saveEntry(path.join(directory, name), image);
}

/** Makefiles take the time of `log/NAME.gz` as that of the session's last build. */
export function writeLog(directory: string, name: string, lines: string[]): void {
  const text = lines.map((line) => `${line}\n`).join("");
  writeAtomic(path.join(directory, "log", `${name}.gz`), zlib.gzipSync(text));
}
