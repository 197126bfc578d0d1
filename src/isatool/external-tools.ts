// Subcommands that are not ours: the user's in ISABELLE_TOOLS, and the prover's.
import fs from "node:fs";
import path from "node:path";
import { asset, userCache } from "../base/assets.js";
import { fail } from "../base/diagnostic.js";
import { isInside, statOf } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import { run } from "../driver/process.js";
import { toolEnvironment } from "../driver/tool-environment.js";
import type { Environment } from "../session/paths.js";
import { loadSettings } from "../session/settings.js";

/** These run the prover, so they are handed to an installed Isabelle. */
const PROVER_TOOLS = ["process", "console"];

/** Returns the tool's exit status. If there is no such tool, suggests one of `ownCommands`. */
export async function runExternalTool(
  name: string,
  args: string[],
  ownCommands: string[],
): Promise<number> {
  const settings = loadSettings();

  const tool = findUserTool(name, settings);
  if (tool) return runAtTerminal([tool, ...args], toolEnvironment(settings));

  if (!PROVER_TOOLS.includes(name)) {
    const hint = didYouMean(name, ownCommands) ?? "isadoc --help lists them";
    fail("usage", `there is no command ${name}`, hint);
  }

  const isabelle = findIsabelle(settings);
  if (!isabelle) {
    fail(
      "missing-program",
      `${name} runs the prover, so it needs an installed Isabelle`,
      "put isabelle on the PATH, or set ISABELLE_HOME",
    );
  }
  // Isabelle reads the settings for itself, and must not see our defaults.
  return runAtTerminal([isabelle, name, ...args], process.env);
}

async function runAtTerminal(command: string[], environment: Environment): Promise<number> {
  const { status } = await run(command, { directory: process.cwd(), environment, inherit: true });
  return status;
}

function findUserTool(name: string, settings: Environment): string | undefined {
  if (name.includes("/")) return undefined;
  return directoriesIn(settings.ISABELLE_TOOLS)
    .map((directory) => path.join(directory, name))
    .find(isExecutable);
}

function findIsabelle(settings: Environment): string | undefined {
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
function directoriesIn(list = ""): string[] {
  return list
    .split(":")
    .filter(Boolean)
    .map((directory) => path.resolve(directory));
}

function isExecutable(file: string): boolean {
  const stat = statOf(file);
  return stat !== undefined && stat.isFile() && (stat.mode & 0o111) !== 0;
}
