import os from "node:os";
import path from "node:path";

export type Environment = Readonly<Record<string, string | undefined>>;

/** Resolves an Isabelle path: `~~` is ISABELLE_HOME, `~` the home directory, `$NAME` a setting. Undefined if one is not set. */
export function expandPath(
  spec: string,
  base: string,
  environment: Environment,
): string | undefined {
  const parts = spec.split("/").map((part, index) => {
    if (index === 0 && part === "~") return os.homedir();
    const name = index === 0 && part === "~~" ? "ISABELLE_HOME" : /^\$(\w+)$/.exec(part)?.[1];
    return name === undefined ? part : environment[name] || undefined;
  });
  return parts.includes(undefined) ? undefined : path.resolve(base, parts.join("/"));
}
