// Isabelle's `components -u` and `-x`, which edit the list in ISABELLE_HOME_USER/etc/components.
import fs from "node:fs";
import path from "node:path";
import { unique } from "../base/collections.js";
import { fail } from "../base/diagnostic.js";
import { isFile, readIfPresent, writeAtomic } from "../base/files.js";
import { expandPath, sessionDirectory, type Environment } from "../session/paths.js";
import { loadSettings } from "../session/settings.js";

export interface ComponentChanges {
  add: string[];
  remove: string[];
}

/** A component has at least one of these. */
const COMPONENT_FILES = ["etc/settings", "etc/components", "ROOT", "ROOTS"];

function componentAt(given: string, settings: Environment): string {
  const directory = sessionDirectory(given, settings);
  if (!COMPONENT_FILES.some((name) => isFile(path.join(directory, name)))) {
    const hint = `a component has one of ${COMPONENT_FILES.join(", ")}`;
    fail("missing-file", `${given} is not a component`, hint);
  }
  return directory;
}

/** Returns the list's file. Its other lines stay as they are, comments included. */
export function updateComponents({ add, remove }: ComponentChanges): string {
  const settings = loadSettings();
  const user = path.resolve(settings.ISABELLE_HOME_USER ?? "");
  const file = path.join(user, "etc/components");
  const added = unique(add.map((given) => componentAt(given, settings)));
  const removed = remove.map((given) => expandPath(given, ".", settings));

  const lines = readIfPresent(file)?.toString().trimEnd().split("\n") ?? [];
  const directoryOf = (line: string): string => path.resolve(user, line.trim());
  const kept = lines.filter((line) => !removed.includes(directoryOf(line)));
  const fresh = added.filter((directory) => !kept.map(directoryOf).includes(directory));

  // The list may be a link into the user's own collection of such files.
  const target = isFile(file) ? fs.realpathSync(file) : file;
  writeAtomic(target, [...kept, ...fresh].map((line) => `${line}\n`).join(""));
  return file;
}
