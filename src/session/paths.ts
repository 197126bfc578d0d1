// Isabelle's notation for paths: `~~` is ISABELLE_HOME, `~` the home directory, `$NAME` a setting.
import os from "node:os";
import path from "node:path";

/** The process's environment, with Isabelle's settings among its variables. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** One part of a path. A setting that is empty counts as unset. */
function expandPart(part: string, isFirst: boolean, environment: Environment): string | undefined {
  if (isFirst && part === "~") return os.homedir();
  const setting = isFirst && part === "~~" ? "ISABELLE_HOME" : /^\$(\w+)$/.exec(part)?.[1];
  if (setting === undefined) return part;
  return environment[setting] || undefined;
}

/** The absolute path that `spec` means in `base`. Undefined if it needs a setting that is unset. */
export function expandPath(
  spec: string,
  base: string,
  environment: Environment,
): string | undefined {
  const parts = spec.split("/").map((part, index) => expandPart(part, index === 0, environment));
  return parts.includes(undefined) ? undefined : path.resolve(base, parts.join("/"));
}
