// TeX says where it stopped reading, which is often not where the fault is.
import { decode } from "../base/decode.js";
import { InputError, diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { escapeRegExp } from "../base/escape.js";
import type { Plan } from "../session/plan.js";
import { checkPlan } from "./check.js";
import type { Project } from "./project.js";
import type { Sources } from "./sources.js";

/** TeX may meet an undefined macro inside another, or in a file of its own such as the table of contents. */
function macroUse({ message, excerpt }: Diagnostic, sources: Sources): Diagnostic[] {
  const macro = /^undefined control sequence (\\[A-Za-z@]+)$/.exec(message)?.[1];
  if (macro === undefined || excerpt?.includes(macro)) return [];
  const use = new RegExp(`^(?:[^%\\\\\\n]|\\\\.)*?(?=${escapeRegExp(macro)}(?![A-Za-z@]))`, "m");
  for (const [name, { bytes, origin }] of sources) {
    const source = origin && /\.(tex|sty|cls|bib)$/.test(name) && bytes.includes(macro) ? decode(origin, bytes) : undefined;
    const found = source && use.exec(source.text);
    if (found) return [diagnostic("note", "latex", `${macro} is used here`, undefined, source.position(found.index + found[0].length))];
  }
  return [];
}

/** Adds what may have caused a LaTeX error: the use of its macro, and the findings of `check` in the file where LaTeX stopped. */
export function explained(error: InputError, project: Project, plan: Plan, sources: Sources): InputError {
  const [first, ...rest] = error.diagnostics;
  if (!["latex", "missing-file", "missing-package"].includes(first.code)) return error;
  const findings: Diagnostic[] = [];
  checkPlan(project, plan, (each) => findings.push(each));
  const causes = findings.filter(({ severity, code, file, line = 0 }) => (severity === "error" || code === "missing-file") && file === first.file && line <= (first.line ?? 0)).slice(-3);
  return new InputError([first, ...macroUse(first, sources), ...causes.map((each): Diagnostic => ({ ...each, severity: "note" })), ...rest]);
}
