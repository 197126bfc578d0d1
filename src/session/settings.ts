// Isabelle's settings, in four layers of which a later one wins:
//
//   1. our defaults
//   2. the user directory of the installed Isabelle, such as ~/.isabelle/Isabelle2025
//   3. the process's environment
//   4. ISABELLE_HOME_USER, which is ~/.isabelle unless the environment says otherwise
//
// A user directory gives its etc/settings and its components. We write only to the last.
import os from "node:os";
import path from "node:path";
import { unique } from "../base/collections.js";
import { tolerating, type Diagnostic } from "../base/diagnostic.js";
import { Inputs } from "../base/files.js";
import { releaseName, searchIsabelle } from "./isabelle-home.js";
import type { Environment } from "./paths.js";
import { readUserDirectory, recallUserDirectory } from "./settings-user.js";

/** Names the user directory whose files have been read, so that child processes skip them. */
const READ_MARK = "ISADOC_SETTINGS_PRESENT";

/** The settings that hold unless the user's environment or files say otherwise. */
function defaults(environment: Environment): Environment {
  const home = environment.HOME || os.homedir();
  const user =
    environment.ISABELLE_HOME_USER ||
    path.join(home, ".isabelle", environment.ISABELLE_IDENTIFIER ?? "");
  const viewer = process.platform === "darwin" ? "open" : "xdg-open";
  const account = environment.USER ?? process.getuid?.() ?? "user";
  return {
    USER_HOME: home,
    ISABELLE_HOME_USER: user,
    ISABELLE_LOGIC: "HOL",
    ISABELLE_BROWSER_INFO: path.join(user, "browser_info"),
    // Apart from heaps/, where a real Isabelle keeps its images and logs.
    ISABELLE_OUTPUT: path.join(user, "isadoc"),
    ISABELLE_TMP_PREFIX: path.join(os.tmpdir(), `isadoc-${account}`),
    ISABELLE_BUILD_OPTIONS: "",
    ISABELLE_USEDIR_OPTIONS: "",
    ISABELLE_LATEX: "latex",
    ISABELLE_PDFLATEX: "pdflatex",
    ISABELLE_LUALATEX: "lualatex",
    ISABELLE_XELATEX: "xelatex",
    ISABELLE_BIBTEX: "bibtex",
    ISABELLE_BIBER: "biber",
    ISABELLE_MAKEINDEX: "makeindex",
    ISABELLE_DVIPS: "dvips -D 600",
    ISABELLE_TOOLS: "",
    ISABELLE_DOCS: "",
    PDF_VIEWER: viewer,
    DVI_VIEWER: viewer,
  };
}

/** The environment with all settings in it. */
export function loadSettings(
  environment: Environment = process.env,
  inputs = new Inputs(),
): Environment {
  const base: Environment = { ...defaults(environment), ...environment };
  if (base[READ_MARK] === base.ISABELLE_HOME_USER) return base;

  const own = readUserDirectory(base, inputs);
  process.stderr.write(own.printed);
  const settings = { ...base, ...own.assigned };

  const isabelle = locateIsabelle(settings);
  // One who names a user directory has chosen whose settings count.
  const isChosen = Boolean(environment.ISABELLE_HOME_USER || environment.ISABELLE_IDENTIFIER);
  const installed = isChosen ? {} : installedSettings({ ...base, ...isabelle }, inputs);

  const components = unique([own.assigned, installed].flatMap(componentsOf));
  return {
    ...base,
    ...installed,
    ...environment,
    ...own.assigned,
    ...isabelle,
    ...(components.length > 0 && { ISABELLE_COMPONENTS: components.join(":") }),
    [READ_MARK]: settings.ISABELLE_HOME_USER,
  };
}

export function maySearchForIsabelle(settings: Environment): boolean {
  return !["false", "no", "off", "0"].includes(settings.ISADOC_FIND_ISABELLE ?? "");
}

/** ISABELLE_HOME as it is set, or else as it is found. */
function locateIsabelle(settings: Environment): Environment {
  if (settings.ISABELLE_HOME) return { ISABELLE_HOME: settings.ISABELLE_HOME };
  const found = maySearchForIsabelle(settings) ? searchIsabelle(settings) : undefined;
  return found ? { ISABELLE_HOME: found, ISADOC_FOUND_HOME: found } : {};
}

/**
 * What the user has set up for the Isabelle in ISABELLE_HOME. Those files were written for the
 * prover and may need more than we give them, so their failure stops nothing: `doctor` shows it.
 */
function installedSettings(base: Environment, inputs: Inputs): Environment {
  const release = base.ISABELLE_HOME ? releaseName(base.ISABELLE_HOME) : undefined;
  if (!release || !maySearchForIsabelle(base)) return {};

  const directory = path.join(base.USER_HOME ?? "", ".isabelle", release);
  const asInIsabelle = { ...base, ISABELLE_HOME_USER: directory, ISABELLE_IDENTIFIER: release };
  const faults: Diagnostic[] = [];
  const assigned = tolerating(
    () => recallUserDirectory(asInIsabelle, inputs),
    (fault) => faults.push(fault),
  );
  return {
    ...assigned,
    ISADOC_FOUND_HOME_USER: directory,
    ...(!assigned && { ISADOC_SETTINGS_FAULT: faults.map(inOneLine).join() }),
  };
}

function inOneLine({ file, line, message }: Diagnostic): string {
  return `${[file, line].filter(Boolean).join(":")}: ${message}`;
}

/** A run of plain characters and quoted stretches, such as `-I"my dir"`. */
const WORD = /(?:[^\s"']|"[^"]*"|'[^']*')+/g;
const QUOTED = /"([^"]*)"|'([^']*)'/g;

/** Splits a setting such as ISABELLE_PDFLATEX into a program and its options, honouring quotes. */
export function words(setting: string | undefined): string[] {
  const written = setting?.match(WORD) ?? [];
  return written.map((word) => word.replace(QUOTED, "$1$2"));
}

/** The installed Isabelle's user directory if there is one, and then ours, which wins. */
export function userDirectories(settings: Environment): string[] {
  return [settings.ISADOC_FOUND_HOME_USER, settings.ISABELLE_HOME_USER].flatMap((each) =>
    each ? [path.resolve(each)] : [],
  );
}

export function componentsOf(settings: Environment): string[] {
  return settings.ISABELLE_COMPONENTS?.split(":").filter(Boolean) ?? [];
}

export function hasRootFile(directory: string, inputs: Inputs): boolean {
  return ["ROOT", "ROOTS"].some((name) => inputs.has(path.join(directory, name)));
}

/** The directories that the user has registered, where they hold sessions. */
export function componentDirectories(settings: Environment, inputs: Inputs): string[] {
  // The AFP's component may be the directory above its sessions.
  const archive = settings.AFP ? [path.resolve(settings.AFP)] : [];
  const all = [...componentsOf(settings), ...userDirectories(settings).reverse(), ...archive];
  return unique(all).filter((directory) => hasRootFile(directory, inputs));
}

/** The settings of one who has neither Isabelle nor any component. */
export function withoutInstallation(settings: Environment): Environment {
  return {
    ...settings,
    ISABELLE_HOME: undefined,
    ISABELLE_HOME_USER: "",
    ISABELLE_COMPONENTS: undefined,
    ISADOC_FOUND_HOME: undefined,
    ISADOC_FOUND_HOME_USER: undefined,
    AFP: undefined,
    AFP_BASE: undefined,
    [READ_MARK]: "",
  };
}
