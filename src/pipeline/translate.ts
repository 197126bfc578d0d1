// Phase 1, translate: each theory of a session that the document shows.
//
// Invariant: a theory is read once for all variants. Tags are only marked here; what they hide is
// decided when TeX reads isabelletags.sty. Nothing is written to the output.
import { fail, type Report } from "../base/diagnostic.js";
import { texFileName } from "../latex/escape.js";
import { ShownTheory, type TranslationJob } from "./shown-theory.js";

/** The files of a document's directory that no theory may be named after. */
const RESERVED = ["root.tex", "session.tex"];

/** In the order of the plan. With `only`, just the theory of that name. */
export function translateTheories(
  job: TranslationJob,
  report: Report,
  only?: string,
): ShownTheory[] {
  return job.plan.theories.flatMap((planned) => {
    const { theory, file, role } = planned;
    const name = texFileName(theory.name);
    if (RESERVED.includes(name)) {
      const message = `a theory called ${theory.name} would replace the document's ${name}`;
      fail("session", message, "rename the theory", { file, line: 1, column: 1 });
    }

    const isWanted = role !== "hidden" && (only === undefined || only === theory.name);
    return isWanted ? new ShownTheory(job, planned, report) : [];
  });
}
