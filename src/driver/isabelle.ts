// The program of an installed Isabelle, for the few things that only the prover can do.
import fs from "node:fs";
import path from "node:path";
import { asset, userCache } from "../base/assets.js";
import { isInside, statOf } from "../base/files.js";
import type { Environment } from "../session/paths.js";

/** The `isabelle` of ISABELLE_HOME, or else the first on the PATH that is not isadoc. */
export function isabelleProgram(settings: Environment): string | undefined {
  const inHome = directoriesIn(settings.ISABELLE_HOME).map((home) => path.join(home, "bin"));
  return [...inHome, ...directoriesIn(settings.PATH)]
    .map((directory) => path.join(directory, "isabelle"))
    .find((file) => isExecutable(file) && !isIsadoc(file));
}

/** We may go by the name isabelle ourselves: through a shim in the cache, or a user's link. */
function isIsadoc(file: string): boolean {
  return isInside(userCache(), file) || isInside(asset("dist"), fs.realpathSync(file));
}

/** The entries of a list such as PATH. */
export function directoriesIn(list = ""): string[] {
  return list
    .split(":")
    .filter(Boolean)
    .map((directory) => path.resolve(directory));
}

export function isExecutable(file: string): boolean {
  const stat = statOf(file);
  return stat !== undefined && stat.isFile() && (stat.mode & 0o111) !== 0;
}
