// Looks for the cause of a LaTeX error. TeX says where it stopped, which is often somewhere else.
import path from "node:path";
import { InputError, diagnostic, type Diagnostic, type Report } from "../base/diagnostic.js";
import { escapeRegExp } from "../base/escape.js";
import { checkPlan } from "../check/check.js";
import { RULES } from "../check/rules/index.js";
import type { Project } from "../project/project.js";
import { ownTexts, type Sources } from "../project/sources.js";
import type { Plan } from "../session/plan.js";

/** The codes of the errors that are read from LaTeX's log. */
const LATEX_ERRORS = ["latex", "missing-file", "missing-package"];

/** How many findings of `check` are offered as causes. */
const MOST_CAUSES = 3;

const UNDEFINED_MACRO = /^undefined control sequence (\\[A-Za-z@]+)$/;

/** The shortest start of a line that has no comment in it. `\%` starts none. */
const BEFORE_COMMENT = String.raw`^(?:[^%\\\n]|\\.)*?`;

/** `error` with notes on what may have caused it, if it is LaTeX's. */
export function explained(
  error: InputError,
  project: Project,
  plan: Plan,
  sources: Sources,
): InputError {
  const [first, ...rest] = error.diagnostics;
  if (!LATEX_ERRORS.includes(first.code)) return error;

  const findings = findingsBefore(first, project, plan);
  return new InputError([first, ...usersPlace(first, sources), ...findings, ...rest]);
}

/** The last faults that `check` finds in the file where LaTeX stopped, up to that line. */
function findingsBefore(error: Diagnostic, project: Project, plan: Plan): Diagnostic[] {
  const causes: Diagnostic[] = [];
  const consider: Report = (finding) => {
    const stopsLatex = finding.severity === "error" || finding.code === "missing-file";
    const comesBefore = finding.file === error.file && (finding.line ?? 0) <= (error.line ?? 0);
    if (stopsLatex && comesBefore) causes.push({ ...finding, severity: "note" });
  };
  checkPlan(project, plan, consider, { rules: RULES.filter(({ foretellsTex }) => foretellsTex) });
  return causes.slice(-MOST_CAUSES);
}

/** Where the user's own LaTeX leads to an error that TeX met elsewhere. */
function usersPlace({ message, excerpt, file = "" }: Diagnostic, sources: Sources): Diagnostic[] {
  // The macro may be inside another, or in a file that TeX wrote, such as the table of contents.
  const macro = UNDEFINED_MACRO.exec(message)?.[1];
  if (macro && !excerpt?.includes(macro)) {
    const use = `${escapeRegExp(macro)}(?![A-Za-z@])`;
    return noteAtFirst(use, sources, `${macro} is used here`);
  }

  // TeX may have stopped inside a package or class, which is loaded by a name in a list in braces.
  const { name, ext } = path.parse(file);
  if (ext !== ".sty" && ext !== ".cls") return [];
  const listed = `(?<=[{,] *)${escapeRegExp(name)} *[,}]`;
  return noteAtFirst(listed, sources, `${name} is loaded here`);
}

/** A note at the first place outside comments where the user's LaTeX matches `pattern`, if any. */
function noteAtFirst(pattern: string, sources: Sources, message: string): Diagnostic[] {
  const upToMatch = new RegExp(`${BEFORE_COMMENT}(?=${pattern})`, "m");
  for (const source of ownTexts(sources, /\.(tex|sty|cls|bib)$/)) {
    const found = upToMatch.exec(source.text);
    if (!found) continue;
    const at = source.position(found.index + found[0].length);
    return [diagnostic("note", "latex", message, undefined, at)];
  }
  return [];
}
