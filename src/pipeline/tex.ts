// Translation alone: theories to .tex or .yxml files.
import fs from "node:fs";
import path from "node:path";
import {
  InputError,
  fail,
  plural,
  shortPath,
  type Diagnostic,
  type Report,
} from "../base/diagnostic.js";
import { isInside } from "../base/files.js";
import { theoryYxml } from "../document/markup-tree.js";
import { texFileName } from "../latex/escape.js";
import { sessionLatex } from "../latex/session.js";
import { theoryLatex } from "../latex/theory.js";
import { shownTheories } from "../session/plan.js";
import type { Target } from "../session/targets.js";
import { runTask, type Task } from "../project/pool.js";
import { Project, type Request } from "../project/project.js";

export interface TranslateRequest extends Request {
  output: string;
  format?: "tex" | "yxml";
  jobs?: number;
}

interface Destination {
  output: string;
  format: "tex" | "yxml";
  /** Each session gets a directory of its own. */
  nested: boolean;
}

export const writeTex: Task<Destination, string[]> = (
  project,
  target,
  { output, format, nested },
  report,
) => {
  const plan = project.plan(target, report);
  const directory =
    nested && target.file === undefined ? path.join(output, plan.session.name) : output;
  fs.mkdirSync(directory, { recursive: true });
  const write = (name: string, content: string | Buffer): string => {
    const file = path.join(directory, name);
    if (
      plan.session.documentFiles.some((own) => isInside(path.join(own.directory, own.name), file))
    )
      fail(
        "output",
        `${shortPath(file)} is one of the document's own files`,
        "choose another directory with -O",
      );
    fs.writeFileSync(file, content);
    return file;
  };
  const files = shownTheories(plan).map((planned) => {
    const translation = project.translator.translate(planned, plan.session, report);
    return format === "yxml"
      ? write(`${translation.name}.yxml`, theoryYxml(translation))
      : write(texFileName(translation.name), theoryLatex(translation, planned, plan));
  });
  if (target.file === undefined && format === "tex") write("session.tex", sessionLatex(plan));
  return files;
};

export function requireResolved(diagnostics: Diagnostic[]): void {
  const count = diagnostics.filter(({ code }) => code === "unresolved").length;
  if (count > 0)
    fail(
      "strict",
      `${plural(count, "antiquotation")} could not be resolved, which --strict does not allow`,
      "see the warnings above",
    );
}

function refuseClashes(targets: Target[]): void {
  const seen = new Map<string, string>();
  for (const { file } of targets) {
    const other = file && seen.get(path.basename(file));
    if (other)
      fail(
        "output",
        `${shortPath(other)} has the same name, and one would replace the other`,
        "translate them into different directories",
        { file },
      );
    if (file) seen.set(path.basename(file), file);
  }
}

const throwErrors: Report = (each) => {
  if (each.severity === "error") throw new InputError([each]);
};

/** Translates without running TeX, and returns the files written. With `report`, a failure goes there and the other targets go on. */
export async function translate(
  request: TranslateRequest,
  report: Report = throwErrors,
): Promise<string[]> {
  const project = new Project(request);
  const targets = project.targets(report);
  refuseClashes(targets);
  const destination = {
    output: path.resolve(request.output),
    format: request.format ?? "tex",
    nested: targets.filter(({ file }) => file === undefined).length > 1,
  };
  return (
    await runTask(
      "tex",
      writeTex,
      project,
      project.share(targets),
      destination,
      request.jobs ?? 1,
      report,
    )
  ).flatMap((files) => files ?? []);
}
