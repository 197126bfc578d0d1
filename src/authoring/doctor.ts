import path from "node:path";
import { version } from "../base/assets.js";
import { diagnostic, type Report } from "../base/diagnostic.js";
import { installHint } from "../driver/packages.js";
import { findProgram, run } from "../driver/process.js";
import { Toolchain, type Program } from "../driver/toolchain.js";
import { Project } from "../project/project.js";

const PROGRAMS: [Program, string][] = [
  ["pdflatex", "every PDF"],
  ["bibtex", "bibliographies"],
  ["makeindex", "indexes"],
  ["lualatex", "Unicode fonts"],
  ["xelatex", "document_build = xelatex"],
  ["latex", "DVI"],
  ["dvips", "PostScript"],
  ["biber", "biblatex"],
];
const FILES = [
  ["hyperref.sty", "links"],
  ["amssymb.sty", "many symbols"],
  ["txfonts.sty", "blackboard bold"],
  ["stmaryrd.sty", "some symbols"],
  ["ulem.sty", "cancelled text"],
];

/** One line for each thing that builds may need. Only the lack of pdflatex is an error. */
export async function examine(report: Report): Promise<string[]> {
  const { settings, library } = new Project({ paths: [] });
  const tools = new Toolchain(settings);
  const line = (name: string, found: string | undefined, use: string): string =>
    found
      ? `ok       ${name.padEnd(14)} ${found}`
      : `missing  ${name.padEnd(14)} for ${use}; ${installHint(name)}`;
  const paths = findProgram("kpsewhich", settings)
    ? (await run(["kpsewhich", ...FILES.map(([name]) => name)], tools.launch("."))).output.split(
        "\n",
      )
    : [];
  const located = (program: Program): string | undefined =>
    findProgram(tools.command(program)[0], settings);
  if (!located("pdflatex"))
    report(
      diagnostic(
        "error",
        "missing-program",
        "the program pdflatex is not installed",
        installHint("pdflatex"),
      ),
    );
  return [
    `isadoc ${version()} on Node ${process.version}`,
    ...PROGRAMS.map(([program, use]) => line(program, located(program), use)),
    line("make", findProgram("make", settings), "IsaMakefiles"),
    ...FILES.map(([name, use]) =>
      line(
        name,
        paths.find((file) => path.basename(file) === name),
        use,
      ),
    ),
    library.home
      ? `ok       ISABELLE_HOME  ${library.home}`
      : `absent   ISABELLE_HOME  ${settings.ISABELLE_HOME ? "holds no src/Pure/Pure.thy" : "is not set"}; Isabelle's own facts cannot be quoted`,
  ];
}
