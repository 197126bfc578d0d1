// Pins in one step: the installed Isabelle checks a session and writes its LaTeX, and we pin that.
import path from "node:path";
import { unique } from "../base/collections.js";
import { diagnostic, fail, type Report } from "../base/diagnostic.js";
import { Inputs, isInside } from "../base/files.js";
import { isabelleProgram } from "../driver/isabelle.js";
import { run } from "../driver/process.js";
import { inScratch } from "../driver/scratch.js";
import { withDocuments } from "../project/outputs.js";
import { Project, type Request } from "../project/project.js";
import { shownTheories } from "../session/plan.js";
import type { Session } from "../session/session.js";
import { hasRootFile } from "../session/settings.js";
import { pin, type Pinned } from "./pin.js";

export interface IsabellePinRequest extends Request {
  /** Told of each run of Isabelle before it starts. It may take long. */
  onRun?: (command: string[]) => void;
}

/** Lines from the end of Isabelle's output that a failure quotes. */
const QUOTED_LINES = 20;

/** Runs Isabelle once for each session of the request that has a document. */
export async function pinFromIsabelle(
  request: IsabellePinRequest,
  report: Report,
): Promise<Pinned> {
  const project = new Project(request);
  const isabelle = isabelleProgram(project.settings);
  if (!isabelle) {
    const hint = "set ISABELLE_HOME, or name the directory of Isabelle's output: isadoc pin DIR";
    fail("missing-program", "pin without a DIR needs an installed Isabelle", hint);
  }

  const all: Pinned = { files: [], count: 0 };
  for (const target of withDocuments(project, project.targets(report))) {
    const { session } = target;
    requireDocument(session);
    const paths = shownTheories(project.plan(target, report)).map(({ file }) => file);

    const { files, count } = await inScratch(project.settings, async (scratch) => {
      const command = [isabelle, ...dumpArguments(project, session, scratch)];
      request.onRun?.(command);
      await dump(command, scratch, request, report);
      return pin(scratch, { ...request, paths }, report);
    });
    all.files = unique([...all.files, ...files]);
    all.count += count;
  }
  return all;
}

/** Isabelle writes LaTeX only for a session whose ROOT gives it a document. */
function requireDocument({ name, documentFiles, at }: Session): void {
  if (documentFiles.length > 0) return;
  const hint = 'declare it in a ROOT with document_files "root.tex"';
  fail("no-session", `Isabelle writes no LaTeX for ${name}`, hint, at);
}

/** Isabelle is told of every tree in which we have looked for sessions, but for its own. */
function dumpArguments(project: Project, session: Session, output: string): string[] {
  const { library, inputs, request } = project;
  const { catalog, home } = library;
  const trees = [...catalog.searched, ...catalog.installed].filter(
    (tree) => hasRootFile(tree, inputs) && !(home && isInside(home, tree)),
  );
  const options = Object.entries({ document: "pdf", ...request.options })
    .filter(([name]) => !name.startsWith("isadoc_"))
    .map(([name, value]) => `${name}=${value}`);

  return [
    "document",
    ...unique(trees).flatMap((tree) => ["-d", tree]),
    ...options.flatMap((option) => ["-o", option]),
    ...["-S", output, session.name],
  ];
}

/** Isabelle writes the sources after the proofs and before it runs LaTeX, which we do not need. */
async function dump(
  command: string[],
  output: string,
  request: Request,
  report: Report,
): Promise<void> {
  // Isabelle reads the settings for itself, and must not see our defaults.
  const environment = request.environment ?? process.env;
  const exit = await run(command, { directory: process.cwd(), environment, group: true });
  const hasSources = new Inputs().walk(output).some((f) => path.basename(f) === "session.tex");
  if (exit.status === 0 && hasSources) return;

  const said = ["", ...exit.output.trim().split("\n").slice(-QUOTED_LINES)].join("\n  ").trimEnd();
  if (!hasSources) {
    const hint = "the session must build with document = pdf, in Isabelle2021 or later";
    fail("program", `Isabelle wrote no LaTeX, so nothing is pinned${said}`, hint);
  }
  report(diagnostic("warning", "pins", `Isabelle wrote the LaTeX, but then failed${said}`));
}
