// Stand-ins for heap images and their logs, on which makefiles depend.
import fs from "node:fs";
import path from "node:path";
import { Inputs, isFile, isInside, statOf, writeAtomic } from "../base/files.js";
import { loadEntry } from "../base/store.js";
import type { Environment } from "../session/paths.js";
import type { Session } from "../session/session.js";

/** What a stand-in image knows: where its output is, and the sessions in it, newest first. */
export interface Image {
  path: string[];
  sessions: Session[];
}

const MARK = ".isadoc";

/** ISABELLE_OUTPUT, unless that holds a real Isabelle's heaps or logs, or is where one would keep them. */
export function imageDirectory({
  ISABELLE_OUTPUT = "",
  ISABELLE_HOME_USER = "",
  ISABELLE_HOME,
}: Environment): string {
  const given = path.resolve(ISABELLE_OUTPUT);
  const reserved = [ISABELLE_HOME_USER, ISABELLE_HOME].some(
    (home) => home && isInside(path.resolve(home, "heaps"), given),
  );
  const usable =
    !reserved &&
    (isFile(path.join(given, MARK)) ||
      new Inputs().walk(given).every((name) => statOf(path.join(given, name))?.size === 0));
  const directory = usable ? given : path.resolve(ISABELLE_HOME_USER, "isadoc");
  if (!isFile(path.join(directory, MARK)))
    writeAtomic(path.join(directory, MARK), "The images and logs here are isadoc's stand-ins.\n");
  fs.mkdirSync(path.join(directory, "log"), { recursive: true });
  return directory;
}

export function readImage(directory: string, logic: string): Image {
  const name = path.basename(logic);
  return loadEntry<Image>(path.join(directory, name)) ?? { path: [name], sessions: [] };
}
