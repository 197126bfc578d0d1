// Subcommands that are not ours: the user's in ISABELLE_TOOLS, and the prover's.
import fs from "node:fs";
import path from "node:path";
import { asset, userCache } from "../base/assets.js";
import { fail } from "../base/diagnostic.js";
import { isInside, statOf } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import { run } from "../driver/process.js";
import { loadSettings } from "../session/settings.js";
import { toolEnvironment } from "../driver/tool-environment.js";

function isExecutable(file: string): boolean {
  const stat = statOf(file);
  return stat !== undefined && stat.isFile() && (stat.mode & 0o111) !== 0;
}

/** Returns the tool's exit status. */
export async function runExternalTool(
  name: string,
  args: string[],
  ours: string[],
): Promise<number> {
  const settings = loadSettings();
  const places = (list: string | undefined): string[] =>
    (list ?? "")
      .split(":")
      .filter(Boolean)
      .map((directory) => path.resolve(directory));
  const launch = { directory: process.cwd(), inherit: true };
  const tool = name.includes("/")
    ? undefined
    : places(settings.ISABELLE_TOOLS)
        .map((directory) => path.join(directory, name))
        .find(isExecutable);
  if (tool)
    return (await run([tool, ...args], { ...launch, environment: toolEnvironment(settings) }))
      .status;
  if (name !== "process" && name !== "console")
    return fail(
      "usage",
      `there is no command ${name}`,
      didYouMean(name, ours) ?? "isadoc --help lists them",
    );
  // We may ourselves be installed under the name isabelle.
  const isOurs = (file: string): boolean =>
    isInside(userCache(), file) || isInside(asset("dist"), fs.realpathSync(file));
  const candidates = [
    ...places(settings.ISABELLE_HOME).map((home) => path.join(home, "bin")),
    ...places(settings.PATH),
  ].map((directory) => path.join(directory, "isabelle"));
  const isabelle =
    candidates.find((file) => isExecutable(file) && !isOurs(file)) ??
    fail(
      "missing-program",
      `${name} runs the prover, so it needs an installed Isabelle`,
      "put isabelle on the PATH, or set ISABELLE_HOME",
    );
  return (await run([isabelle, name, ...args], { ...launch, environment: process.env })).status;
}
