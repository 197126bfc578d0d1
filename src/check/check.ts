// Finds what would spoil a document, without TeX, by applying the rules of rules/ to it.
import { diagnostic, type Report } from "../base/diagnostic.js";
import { hasDocument } from "../project/outputs.js";
import { runBatch, type Task } from "../project/pool.js";
import { Project, type Request } from "../project/project.js";
import type { Plan } from "../session/plan.js";
import { CheckedDocument } from "./document.js";
import { PrintedTheory } from "./printed.js";
import type { Finding, Rule } from "./rule.js";
import { RULES } from "./rules/index.js";

/** Checks one session: theory by theory, and then the document as a whole. */
export function checkPlan(project: Project, plan: Plan, report: Report): void {
  const applyRules = (apply: (rule: Rule) => Iterable<Finding> | undefined): void => {
    for (const rule of RULES) {
      for (const { severity = rule.severity, message, hint, at } of apply(rule) ?? []) {
        report(diagnostic(severity, rule.code, message, hint, at));
      }
    }
  };

  const document = new CheckedDocument(project, plan, report);
  for (const theory of document.theories) {
    applyRules((rule) => rule.source?.(theory, document));
    if (!document.prints(theory)) continue;
    const printed = new PrintedTheory(theory, document);
    applyRules((rule) => rule.printed?.(printed, document));
  }
  applyRules((rule) => rule.document?.(document));
}

/** The share of one thread. */
export const checkTarget: Task<undefined, void> = (project, target, _, report) =>
  checkPlan(project, project.plan(target, report), report);

/** Checks the one session of a request, or those of its several that have a document. */
export async function check(request: Request & { jobs?: number }, report: Report): Promise<void> {
  const project = new Project(request);
  const all = project.targets(report);
  const chosen = all.filter((target) => all.length === 1 || hasDocument(project, target, all));
  const { jobs = 1 } = request;
  const targets = project.share(chosen);
  await runBatch(
    { name: "check", task: checkTarget, project, targets, argument: undefined, jobs },
    report,
  );
}
