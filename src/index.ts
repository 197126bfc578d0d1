// The library. Every function that can fail on the user's input throws an InputError, or reports a
// Diagnostic and goes on.
import type { Report } from "./base/diagnostic.js";
import { Project, type Request } from "./project/project.js";
import { translatorOf } from "./project/translator.js";
import type { TheoryDocument } from "./document/model.js";
import type { Translation } from "./document/translator.js";
import { theoryLatex } from "./latex/theory.js";
import type { Session } from "./session/session.js";

export { InputError, formatDiagnostic, type Diagnostic, type Report } from "./base/diagnostic.js";
export type { BuildRequest, SessionResult } from "./pipeline/build.js";
export { build } from "./site/build.js";
export { translate, type TranslateRequest } from "./pipeline/tex.js";
export type { Block, Inline, Piece, Region, TheoryDocument } from "./document/model.js";
export type { Request, Session };

export interface LoadedTheory {
  name: string;
  file: string;
  /** False under `document = false`. */
  inDocument: boolean;
  document(): TheoryDocument;
  latex(): string;
}

export interface LoadedSession extends Omit<Session, "theories"> {
  /** Each after its imports. */
  theories: LoadedTheory[];
}

/**
 * Reads the sessions of a request and their theories' headers. Nothing is written, and a theory is
 * translated only when asked.
 */
export function load(request: Request, report: Report = () => undefined): LoadedSession[] {
  const project = new Project(request);
  return project.share(project.targets(report)).map((target) => {
    const plan = project.plan(target, report);
    const theories = plan.theories.map((planned): LoadedTheory => {
      const document = (): Translation =>
        translatorOf(project).translate(planned, plan.session, report);
      return {
        name: planned.theory.name,
        file: planned.file,
        inDocument: planned.role !== "hidden",
        document,
        latex: () => theoryLatex(document(), planned, plan).toString(),
      };
    });
    return { ...plan.session, options: plan.options, theories };
  });
}
