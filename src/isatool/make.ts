import fs from "node:fs";
import path from "node:path";
import { asset, userCache } from "../base/assets.js";
import { fail, type Report } from "../base/diagnostic.js";
import { isDirectory, isFile, isInside } from "../base/files.js";
import { DEFAULT_JOBS } from "../base/limits.js";
import { run } from "../driver/process.js";
import { loadSettings } from "../session/settings.js";
import { imageDirectory } from "./images.js";
import { toolEnvironment } from "../driver/tool-environment.js";

/** The directories that makefiles change to in order to build a logic. */
const LOGIC_DIRECTORIES = [
  "Pure",
  "HOL/HOLCF",
  "HOL/Library",
  "HOL/Complex",
  "HOL/Word",
  "HOL/Nominal",
  "HOLCF",
  "FOL",
  "ZF",
];

function standInHome(): string {
  const home = userCache("home");
  for (const directory of LOGIC_DIRECTORIES)
    fs.mkdirSync(path.join(home, "src", directory), { recursive: true });
  return home;
}

/** Runs make on `directory`/IsaMakefile. A ROOT session has none, and is built instead. */
export async function make(
  directory: string,
  args: string[],
  report: Report,
  onDocument?: (file: string) => void,
): Promise<void> {
  const settings = loadSettings();
  const home =
    settings.ISABELLE_HOME && isDirectory(settings.ISABELLE_HOME)
      ? settings.ISABELLE_HOME
      : standInHome();
  // A makefile asks for one of Isabelle's own logics. There is nothing to build, and its image gets a stand-in when needed.
  if (
    settings.MAKELEVEL !== undefined &&
    isDirectory(path.join(home, "src")) &&
    isInside(fs.realpathSync(path.join(home, "src")), directory)
  )
    return;
  if (!isFile(path.join(directory, "IsaMakefile"))) {
    if (!["ROOT", "ROOTS"].some((name) => isFile(path.join(directory, name))))
      fail("missing-file", "there is no IsaMakefile or ROOT here", "isadoc mkdir NAME writes one");
    if (args.some((target) => !["default", "all", "test"].includes(target)))
      fail("usage", "a ROOT session has no targets to choose from", "use isadoc build");
    await (
      await import("../site/build.js")
    ).build({ paths: [directory], jobs: DEFAULT_JOBS, onDocument }, report);
    return;
  }
  const environment = {
    ...toolEnvironment(settings),
    ISABELLE_HOME: home,
    ISABELLE_OUTPUT: imageDirectory(settings),
    ISABELLE_IMAGE_PATH: "",
    ML_IDENTIFIER: "isadoc",
  };
  const program = process.platform.endsWith("bsd") ? "gmake" : "make";
  const { status } = await run(
    [
      program,
      "--no-print-directory",
      "-f",
      "IsaMakefile",
      "-f",
      asset("templates/images.mk"),
      ...args,
    ],
    { directory, environment, inherit: true },
  );
  if (status !== 0)
    fail("make", "make failed", "see its messages above", {
      file: path.join(directory, "IsaMakefile"),
    });
}
