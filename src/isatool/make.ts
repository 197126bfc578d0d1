// Isabelle's `make`: runs an IsaMakefile, with isadoc as the tool that its rules call.
import fs from "node:fs";
import path from "node:path";
import { asset, userCache } from "../base/assets.js";
import { fail, type Report } from "../base/diagnostic.js";
import { isDirectory, isFile, isInside } from "../base/files.js";
import { DEFAULT_JOBS } from "../base/limits.js";
import { run } from "../driver/process.js";
import { toolEnvironment } from "../driver/tool-environment.js";
import type { Environment } from "../session/paths.js";
import { loadSettings } from "../session/settings.js";
import { prepareImageDirectory } from "./images.js";

export interface MakeRequest {
  directory: string;
  /** Targets, variables and options for make. */
  args: string[];
  /** Told of a ROOT session's documents. A makefile's own commands print theirs. */
  onDocument?: (file: string) => void;
}

/** The directories below Isabelle's src/ that makefiles change to in order to build a logic. */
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

/** The usual targets that mean "build everything". */
const WHOLE_TARGETS = ["default", "all", "test"];

/** Runs make on the directory's IsaMakefile. A ROOT session has none, and is built instead. */
export async function make(request: MakeRequest, report: Report): Promise<void> {
  const settings = loadSettings();
  const home = isabelleHome(settings);

  // There is nothing to build for one of Isabelle's logics. Its image gets a stand-in when needed.
  const calledByMakefile = settings.MAKELEVEL !== undefined;
  if (calledByMakefile && isAmongSources(home, request.directory)) return;

  const hasMakefile = isFile(path.join(request.directory, "IsaMakefile"));
  if (hasMakefile) await runMake(request, settings, home);
  else await buildRootSession(request, report);
}

/**
 * The user's ISABELLE_HOME, or else a tree of empty directories in which a makefile's `cd`
 * succeeds. An Isabelle that we have only found is too new to have those directories.
 */
function isabelleHome({ ISABELLE_HOME, ISADOC_FOUND_HOME }: Environment): string {
  const isChosen = ISABELLE_HOME && ISABELLE_HOME !== ISADOC_FOUND_HOME;
  if (isChosen && isDirectory(ISABELLE_HOME)) return ISABELLE_HOME;

  const standIn = userCache("home");
  for (const directory of LOGIC_DIRECTORIES) {
    fs.mkdirSync(path.join(standIn, "src", directory), { recursive: true });
  }
  return standIn;
}

function isAmongSources(home: string, directory: string): boolean {
  const sources = path.join(home, "src");
  return isDirectory(sources) && isInside(fs.realpathSync(sources), directory);
}

async function runMake(
  { directory, args }: MakeRequest,
  settings: Environment,
  home: string,
): Promise<void> {
  const environment = {
    ...toolEnvironment(settings),
    ISABELLE_HOME: home,
    ISABELLE_OUTPUT: prepareImageDirectory(settings),
    ISABELLE_IMAGE_PATH: "",
    ML_IDENTIFIER: "isadoc",
  };
  const gnuMake = process.platform.endsWith("bsd") ? "gmake" : "make";
  // images.mk has the rules for the images and sources that only a real Isabelle has.
  const makefiles = ["-f", "IsaMakefile", "-f", asset("templates/images.mk")];
  const command = [gnuMake, "--no-print-directory", ...makefiles, ...args];

  const { status } = await run(command, { directory, environment, inherit: true });
  if (status !== 0) {
    const file = path.join(directory, "IsaMakefile");
    fail("make", "make failed", "see its messages above", { file });
  }
}

async function buildRootSession(
  { directory, args, onDocument }: MakeRequest,
  report: Report,
): Promise<void> {
  const hasRoot = ["ROOT", "ROOTS"].some((name) => isFile(path.join(directory, name)));
  if (!hasRoot) {
    fail("missing-file", "there is no IsaMakefile or ROOT here", "isadoc mkdir NAME writes one");
  }
  if (!args.every((target) => WHOLE_TARGETS.includes(target))) {
    fail("usage", "a ROOT session has no targets to choose from", "use isadoc build");
  }

  const { build } = await import("../site/build.js");
  await build({ paths: [directory], jobs: DEFAULT_JOBS, onDocument }, report);
}
