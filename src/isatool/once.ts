// Isabelle's tools go over a session in several steps, each of which meets the same problems.
import type { Report } from "../base/diagnostic.js";

/** Passes each problem on to `report` the first time only. */
export function once(report: Report): Report {
  const seen = new Set<string>();
  return (problem) => {
    const key = JSON.stringify([problem.file, problem.line, problem.column, problem.message]);
    if (seen.has(key)) return;
    seen.add(key);
    report(problem);
  };
}
