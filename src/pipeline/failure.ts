// TeX says where it stopped reading, which is often not where the fault is.
import path from "node:path";
import { InputError, diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { escapeRegExp } from "../base/escape.js";
import type { Plan } from "../session/plan.js";
import { checkPlan } from "../check/check.js";
import type { Project } from "../project/project.js";
import { ownTexts, type Sources } from "../project/sources.js";

/** A note at the first place outside comments where the user's LaTeX matches `pattern`. */
function noteAt(sources: Sources, pattern: string, message: string): Diagnostic[] {
  const use = new RegExp(String.raw`^(?:[^%\\\n]|\\.)*?(?=${pattern})`, "m");
  for (const source of ownTexts(sources, /\.(tex|sty|cls|bib)$/)) {
    const found = use.exec(source.text);
    if (found)
      return [
        diagnostic(
          "note",
          "latex",
          message,
          undefined,
          source.position(found.index + found[0].length),
        ),
      ];
  }
  return [];
}

/** TeX may stop inside a package, or meet an undefined macro inside another or in a file of its own, such as the table of contents. */
function usersPlace({ message, excerpt, file = "" }: Diagnostic, sources: Sources): Diagnostic[] {
  const macro = /^undefined control sequence (\\[A-Za-z@]+)$/.exec(message)?.[1];
  if (macro && !excerpt?.includes(macro))
    return noteAt(sources, `${escapeRegExp(macro)}(?![A-Za-z@])`, `${macro} is used here`);
  const { name, ext } = path.parse(file);
  return ext === ".sty" || ext === ".cls"
    ? noteAt(sources, String.raw`(?<=[{,] *)${escapeRegExp(name)} *[,}]`, `${name} is loaded here`)
    : [];
}

/** Adds what may have caused a LaTeX error: the place in the user's LaTeX, and the findings of `check` in the file where LaTeX stopped. */
export function explained(
  error: InputError,
  project: Project,
  plan: Plan,
  sources: Sources,
): InputError {
  const [first, ...rest] = error.diagnostics;
  if (!["latex", "missing-file", "missing-package"].includes(first.code)) return error;
  const findings: Diagnostic[] = [];
  checkPlan(project, plan, (each) => findings.push(each));
  const causes = findings
    .filter(
      ({ severity, code, file, line = 0 }) =>
        (severity === "error" || code === "missing-file") &&
        file === first.file &&
        line <= (first.line ?? 0),
    )
    .slice(-3);
  return new InputError([
    first,
    ...usersPlace(first, sources),
    ...causes.map((each): Diagnostic => ({ ...each, severity: "note" })),
    ...rest,
  ]);
}
