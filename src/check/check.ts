// `check`: finds what would spoil a document or stop Isabelle, by applying the rules of rules/.
import type { Report } from "../base/diagnostic.js";
import { hasDocument } from "../project/outputs.js";
import { runBatch, type Task } from "../project/pool.js";
import { Project, type Request } from "../project/project.js";
import { translatorOf } from "../project/translator.js";
import { shownTheories, type Plan } from "../session/plan.js";
import { CheckedDocument, filledTags } from "./document.js";
import { Survey, type SurveyOptions } from "./survey.js";

/** Translates one session, and reports what that and the rules find. */
export function checkPlan(
  project: Project,
  plan: Plan,
  report: Report,
  options: SurveyOptions = {},
): void {
  const theories = shownTheories(plan).map((planned) =>
    translatorOf(project).translate(planned, plan.session, report),
  );
  const outlines = theories.map(({ name, source, regions }) => {
    return { name, source, filledTags: filledTags(regions) };
  });
  const survey = new Survey(new CheckedDocument(project, plan, outlines), options);
  for (const found of survey.findings(theories)) found.forEach(report);
}

type Thoroughness = Pick<SurveyOptions, "allTerms">;

/** The share of one thread. */
export const checkTarget: Task<Thoroughness, void> = (project, target, options, report) =>
  checkPlan(project, project.plan(target, report), report, options);

/** Checks the one session of a request, or those of its several that have a document. */
export async function check(
  request: Request & Thoroughness & { jobs?: number },
  report: Report,
): Promise<void> {
  const project = new Project(request);
  const all = project.targets(report);
  const chosen = all.filter((target) => all.length === 1 || hasDocument(project, target, all));
  const { jobs = 1, allTerms } = request;
  const targets = project.share(chosen);
  await runBatch(
    { name: "check", task: checkTarget, project, targets, argument: { allTerms }, jobs },
    report,
  );
}
