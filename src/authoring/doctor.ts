// What builds may need of this machine, and whether it is there.
import path from "node:path";
import { version } from "../base/assets.js";
import { diagnostic, type Report } from "../base/diagnostic.js";
import { isDirectory } from "../base/files.js";
import { installHint } from "../driver/packages.js";
import { findProgram, run } from "../driver/process.js";
import { Toolchain, type Program } from "../driver/toolchain.js";
import { Project } from "../project/project.js";
import { releaseName } from "../session/isabelle-home.js";
import { maySearchForIsabelle } from "../session/settings.js";

interface Requirement<Name = string> {
  name: Name;
  /** What cannot be had without it. */
  use: string;
}

const TEX_PROGRAMS: Requirement<Program>[] = [
  { name: "pdflatex", use: "every PDF" },
  { name: "bibtex", use: "bibliographies" },
  { name: "makeindex", use: "indexes" },
  { name: "lualatex", use: "documents that pdflatex would set differently" },
  { name: "xelatex", use: "document_build = xelatex" },
  { name: "latex", use: "DVI" },
  { name: "dvips", use: "PostScript" },
  { name: "biber", use: "biblatex" },
];

const MAKE: Requirement = { name: "make", use: "IsaMakefiles" };

const PACKAGES: Requirement[] = [
  { name: "lmodern.sty", use: "Isabelle's default fonts" },
  { name: "hyperref.sty", use: "links" },
  { name: "amssymb.sty", use: "many symbols" },
  { name: "txfonts.sty", use: "blackboard bold" },
  { name: "stmaryrd.sty", use: "some symbols" },
  { name: "ulem.sty", use: "cancelled text" },
];

/** One line for each thing that builds may need. Only the lack of pdflatex is an error. */
export async function examine(report: Report): Promise<string[]> {
  const project = new Project({ paths: [] });
  const { settings } = project;
  const tools = new Toolchain(settings);
  const packages = await findPackages(tools);
  const locate = (program: Program): string | undefined =>
    findProgram(tools.command(program)[0], settings);

  if (!locate("pdflatex")) {
    const message = "the program pdflatex is not installed";
    report(diagnostic("error", "missing-program", message, installHint("pdflatex")));
  }

  if (settings.ISADOC_SETTINGS_FAULT) {
    const message = `Isabelle's user settings are left out: ${settings.ISADOC_SETTINGS_FAULT}`;
    const hint = "repeat what isadoc needs of them in ~/.isabelle/etc/settings";
    report(diagnostic("warning", "settings", message, hint));
  }

  return [
    `isadoc ${version()} on Node ${process.version}`,
    ...TEX_PROGRAMS.map((program) => requirementRow(program, locate(program.name))),
    requirementRow(MAKE, findProgram(MAKE.name, settings)),
    ...PACKAGES.map((each) => requirementRow(each, packages.get(each.name))),
    isabelleRow(project),
    ...userRows(project),
  ];
}

/** The paths of those PACKAGES that TeX finds, by name. */
async function findPackages(tools: Toolchain): Promise<Map<string, string>> {
  if (!findProgram("kpsewhich", tools.settings)) return new Map();
  const names = PACKAGES.map(({ name }) => name);
  const { output } = await run(["kpsewhich", ...names], tools.launch("."));
  return new Map(output.split("\n").map((file) => [path.basename(file), file]));
}

function row(state: "ok" | "missing" | "absent", name: string, detail: string): string {
  return `${state.padEnd(8)} ${name.padEnd(14)} ${detail}`;
}

function requirementRow({ name, use }: Requirement, found: string | undefined): string {
  return found ? row("ok", name, found) : row("missing", name, `for ${use}; ${installHint(name)}`);
}

function isabelleRow({ library, settings }: Project): string {
  const { home } = library;
  if (home) {
    const how = home === settings.ISADOC_FOUND_HOME ? "found by isadoc" : "as set";
    return row("ok", "ISABELLE_HOME", `${home} (${releaseName(home) ?? "no release"}, ${how})`);
  }

  const search = maySearchForIsabelle(settings)
    ? "no Isabelle is on the PATH or in the usual places"
    : "ISADOC_FIND_ISABELLE turns the search off";
  const reason = settings.ISABELLE_HOME
    ? "holds no src/Pure/Pure.thy"
    : `is not set, and ${search}`;
  return row("absent", "ISABELLE_HOME", `${reason}; Isabelle's own facts cannot be quoted`);
}

/** What the user has registered, with Isabelle or with us. */
function userRows({ library, settings }: Project): string[] {
  const user = settings.ISADOC_FOUND_HOME_USER;
  return [
    ...(user && isDirectory(user) ? [row("ok", "settings", user)] : []),
    ...library.catalog.installed.map((directory) => row("ok", "sessions", directory)),
  ];
}
