// The command `tex`: theories to .tex or .yxml files, with no document around them.
import fs from "node:fs";
import path from "node:path";
import { InputError, fail, shortPath, type Report } from "../base/diagnostic.js";
import { isInside, readIfPresent } from "../base/files.js";
import { theoryYxml } from "../document/markup-tree.js";
import { texFileName } from "../latex/escape.js";
import { sessionLatex } from "../latex/session.js";
import { theoryLatex } from "../latex/theory.js";
import { isGenerated } from "../project/generated.js";
import { runBatch, type Task } from "../project/pool.js";
import { Project, type Request } from "../project/project.js";
import { translatorOf } from "../project/translator.js";
import { shownTheories, type Plan } from "../session/plan.js";
import type { Target } from "../session/targets.js";

/** What to translate, and where to. */
export interface TranslateRequest extends Request {
  output: string;
  format?: "tex" | "yxml";
  /** How many threads may share the sessions. */
  jobs?: number;
}

interface Destination {
  output: string;
  format: "tex" | "yxml";
  /** Each session gets a directory of its own. */
  nested: boolean;
}

const throwErrors: Report = (each) => {
  if (each.severity === "error") throw new InputError([each]);
};

/**
 * Translates without running TeX, and returns the files written.
 * With `report`, a failure goes there and the other targets go on.
 */
export async function translate(
  request: TranslateRequest,
  report: Report = throwErrors,
): Promise<string[]> {
  const project = new Project(request);
  const requested = project.targets(report);
  refuseClashes(requested);

  const sessions = requested.filter(({ file }) => file === undefined);
  const destination = {
    output: path.resolve(request.output),
    format: request.format ?? "tex",
    nested: sessions.length > 1,
  };
  const targets = project.share(requested);
  const jobs = request.jobs ?? 1;
  const written = await runBatch(
    { name: "tex", task: writeTex, project, targets, argument: destination, jobs },
    report,
  );
  return written.flatMap((files) => files ?? []);
}

/** Translates one target, and returns its theories' files. */
export const writeTex: Task<Destination, string[]> = (project, target, destination, report) => {
  const { output, format, nested } = destination;
  const plan = project.plan(target, report);
  const isSession = target.file === undefined;
  const directory = nested && isSession ? path.join(output, plan.session.name) : output;
  fs.mkdirSync(directory, { recursive: true });

  const write = (name: string, content: string | Buffer): string => {
    const file = path.join(directory, name);
    refuseOwnFile(file, plan);
    refuseHandWritten(file);
    fs.writeFileSync(file, content);
    return file;
  };

  const files = shownTheories(plan).map((planned) => {
    const translation = translatorOf(project).translate(planned, plan.session, report);
    if (format === "yxml") return write(`${translation.name}.yxml`, theoryYxml(translation));
    return write(texFileName(translation.name), theoryLatex(translation, planned, plan));
  });
  if (isSession && format === "tex") write("session.tex", sessionLatex(plan));
  return files;
};

function refuseOwnFile(file: string, { session }: Plan): void {
  const own = session.documentFiles.map(({ directory, name }) => path.join(directory, name));
  if (own.some((each) => isInside(each, file))) {
    const message = `${shortPath(file)} is one of the document's own files`;
    fail("output", message, "choose another directory with -O");
  }
}

/** How a theory's markup begins, in YXML. */
const YXML_START = "\x05\x06theory\x06";

/** What Isabelle or we have generated may be replaced, and so may an empty file. */
function refuseHandWritten(file: string): void {
  const bytes = readIfPresent(file);
  if (!bytes?.length || isGenerated(path.basename(file), bytes)) return;
  if (bytes.toString("latin1", 0, YXML_START.length) === YXML_START) return;
  const message = `${shortPath(file)} would be replaced, and was not generated`;
  fail("output", message, "move it, or choose another directory with -O");
}

/** Lone theories all go into one directory, where their names must differ. */
function refuseClashes(targets: Target[]): void {
  const byName = new Map<string, string>();
  for (const { file } of targets) {
    if (file === undefined) continue;
    const other = byName.get(path.basename(file));
    if (other) {
      const message = `${shortPath(other)} has the same name, and one would replace the other`;
      fail("output", message, "translate them into different directories", { file });
    }
    byName.set(path.basename(file), file);
  }
}
