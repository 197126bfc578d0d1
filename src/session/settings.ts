// Isabelle's settings: our defaults, then the process's environment, then the user's etc/settings
// and components.
import os from "node:os";
import path from "node:path";
import { Inputs } from "../base/files.js";
import type { Environment } from "./paths.js";
import { runSettingsFiles } from "./settings-shell.js";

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

/** The environment with all settings in it. A shell starts only if the user has files to read. */
export function loadSettings(
  environment: Environment = process.env,
  inputs = new Inputs(),
): Environment {
  const base: Environment = { ...defaults(environment), ...environment };
  if (base[READ_MARK] === base.ISABELLE_HOME_USER) return base;

  const etc = path.join(base.ISABELLE_HOME_USER ?? "", "etc");
  const settingsFile = path.join(etc, "settings");
  // Asking for a file makes it an input, present or not, so we ask for both.
  const hasSettings = inputs.has(settingsFile);
  const hasComponents = inputs.has(path.join(etc, "components"));
  if (!hasSettings && !hasComponents) return base;

  const { settings, consulted } = runSettingsFiles(base, settingsFile);
  for (const file of consulted) inputs.has(file);
  return { ...settings, [READ_MARK]: settings.ISABELLE_HOME_USER };
}

/** A run of plain characters and quoted stretches, such as `-I"my dir"`. */
const WORD = /(?:[^\s"']|"[^"]*"|'[^']*')+/g;
const QUOTED = /"([^"]*)"|'([^']*)'/g;

/** Splits a setting such as ISABELLE_PDFLATEX into a program and its options, honouring quotes. */
export function words(setting: string | undefined): string[] {
  const written = setting?.match(WORD) ?? [];
  return written.map((word) => word.replace(QUOTED, "$1$2"));
}

/** The directories that components contribute, where they hold sessions. */
export function componentDirectories(settings: Environment, inputs: Inputs): string[] {
  const components = settings.ISABELLE_COMPONENTS?.split(":").filter(Boolean) ?? [];
  return components.filter((directory) =>
    ["ROOT", "ROOTS"].some((name) => inputs.has(path.join(directory, name))),
  );
}
