// Subcommands that are not ours: the user's in ISABELLE_TOOLS, and the prover's.
import path from "node:path";
import { fail } from "../base/diagnostic.js";
import { didYouMean } from "../base/suggest.js";
import { directoriesIn, isExecutable, isabelleProgram } from "../driver/isabelle.js";
import { run } from "../driver/process.js";
import { toolEnvironment } from "../driver/tool-environment.js";
import type { Environment } from "../session/paths.js";
import { loadSettings } from "../session/settings.js";

/** These need the prover or its artwork, so they are handed to an installed Isabelle. */
const PROVER_TOOLS = `
  process process_theories console jedit vscode server client dump mirabelle update logo
  scala scala_build`
  .trim()
  .split(/\s+/);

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

  const isabelle = isabelleProgram(settings);
  if (!isabelle) {
    fail(
      "missing-program",
      `${name} is a tool of the prover, so it needs an installed Isabelle`,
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
