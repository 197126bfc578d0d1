// What the files of one user directory do to the settings.
import path from "node:path";
import { toolKey, userCache } from "../base/assets.js";
import { unique } from "../base/collections.js";
import { Inputs, stamp } from "../base/files.js";
import { hash } from "../base/hash.js";
import { loadEntry, saveEntry } from "../base/store.js";
import type { Environment } from "./paths.js";
import { runSettingsFiles } from "./settings-shell.js";

export interface UserSettings {
  /** The variables that the files set, changed or removed. */
  assigned: Environment;
  printed: string;
}

/** An earlier reading, which stands as long as the key is the same and the stamps hold. */
interface Remembered {
  key: string;
  stamps: [file: string, stamp: string][];
  assigned: Environment;
}

/** The variables that a shell changes by itself. */
export const SHELL_STATE = /^(_|PWD|OLDPWD|SHLVL)$/;

/** Runs the files of the ISABELLE_HOME_USER in `base`. A shell starts only if there are any. */
export function readUserDirectory(base: Environment, inputs: Inputs): UserSettings {
  const etc = path.join(base.ISABELLE_HOME_USER ?? "", "etc");
  const settingsFile = path.join(etc, "settings");
  // Asking for a file makes it an input, present or not, so we ask for both.
  const hasSettings = inputs.has(settingsFile);
  const hasComponents = inputs.has(path.join(etc, "components"));
  if (!hasSettings && !hasComponents) return { assigned: {}, printed: "" };

  const { settings, consulted, printed } = runSettingsFiles(base, settingsFile);
  for (const file of consulted) inputs.has(file);
  const names = unique([...Object.keys(base), ...Object.keys(settings)]);
  const changed = names.filter((name) => settings[name] !== base[name] && !SHELL_STATE.test(name));
  return { assigned: Object.fromEntries(changed.map((name) => [name, settings[name]])), printed };
}

/**
 * What `readUserDirectory` assigns, from the cache if it can be: with the AFP as a component, the
 * shell adds a quarter to a build that has nothing to do. We cannot see what a command in those
 * files depends on, so the key holds the date too.
 */
export function recallUserDirectory(base: Environment, inputs: Inputs): Environment {
  const variables = Object.entries(base).filter(([name]) => !SHELL_STATE.test(name));
  const key = hash(JSON.stringify([toolKey(), new Date().toDateString(), variables]));
  const file = userCache("settings", hash(base.ISABELLE_HOME_USER ?? ""));

  let entry = loadEntry<Remembered>(file);
  if (entry?.key !== key || entry.stamps.some(([each, known]) => stamp(each) !== known)) {
    const read = new Inputs();
    const { assigned } = readUserDirectory(base, read);
    entry = { key, stamps: [...read.seen], assigned };
    if (read.settled && Object.keys(assigned).length > 0) saveEntry(file, entry);
  }
  for (const [each] of entry.stamps) inputs.has(each);
  return entry.assigned;
}
