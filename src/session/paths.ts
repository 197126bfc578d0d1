// Isabelle's notation for paths: `~~` is ISABELLE_HOME, `~` the home directory, `$NAME` a setting.
import os from "node:os";
import path from "node:path";
import { fail } from "../base/diagnostic.js";
import { isDirectory } from "../base/files.js";

/** The process's environment, with Isabelle's settings among its variables. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** The setting that one part of a path stands for. */
function settingIn(part: string, index: number): string | undefined {
  return index === 0 && part === "~~" ? "ISABELLE_HOME" : /^\$(\w+)$/.exec(part)?.[1];
}

/** One part of a path. A setting that is empty counts as unset. */
function expandPart(part: string, index: number, environment: Environment): string | undefined {
  if (index === 0 && part === "~") return os.homedir();
  const setting = settingIn(part, index);
  if (setting === undefined) return part;
  return environment[setting] || undefined;
}

/** The first setting that `spec` needs and that is not set. */
export function unsetSettingIn(spec: string, environment: Environment): string | undefined {
  return spec
    .split("/")
    .map(settingIn)
    .find((setting) => setting !== undefined && !environment[setting]);
}

/** The absolute path that `spec` means in `base`. Undefined if it needs a setting that is unset. */
export function expandPath(
  spec: string,
  base: string,
  environment: Environment,
): string | undefined {
  const parts = spec.split("/").map((part, index) => expandPart(part, index, environment));
  return parts.includes(undefined) ? undefined : path.resolve(base, parts.join("/"));
}

/** The directory that a flag such as `-d` names, as a plain path or in Isabelle's notation. */
export function sessionDirectory(given: string, environment: Environment): string {
  const directory = isDirectory(given) ? path.resolve(given) : expandPath(given, ".", environment);
  if (directory !== undefined && isDirectory(directory)) return directory;

  const unset = unsetSettingIn(given, environment);
  const hint = unset
    ? `the setting ${unset} is not set`
    : "name a directory with a ROOT or ROOTS file";
  return fail("missing-file", `there is no directory ${given}`, hint);
}
