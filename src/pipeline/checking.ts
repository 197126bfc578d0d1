// Applies the rules of `check` during a build, in the time that we would spend waiting for TeX.
import { setTimeout as pause } from "node:timers/promises";
import { explain, type Diagnostic } from "../base/diagnostic.js";
import { CheckedDocument } from "../check/document.js";
import { RULES } from "../check/rules/index.js";
import { Survey } from "../check/survey.js";
import type { Translation } from "../document/translator.js";
import type { Project } from "../project/project.js";
import type { Plan } from "../session/plan.js";
import { ClearedTheories } from "./cache/cleared.js";

/** In ms: how long we work before the programs that we run get our attention again. */
const TURN = 10;

interface CheckJob {
  project: Project;
  plan: Plan;
  output: string;
}

/** All of them are warnings, and so is a failure to find them: the document does not need them. */
export async function findingsOf(job: CheckJob, theories: Translation[]): Promise<Diagnostic[]> {
  const found: Diagnostic[] = [];
  try {
    await pause(TURN);
    const cleared = new ClearedTheories(job, theories);
    const rules = RULES.filter(({ foretellsTex }) => !foretellsTex);
    const survey = new Survey(new CheckedDocument(job.project, job.plan, theories), {
      rules,
      cleared,
    });

    let turnStarted = performance.now();
    for (const some of survey.findings()) {
      for (const each of some) found.push(each);
      if (performance.now() - turnStarted < TURN) continue;
      await pause();
      turnStarted = performance.now();
    }
    cleared.save();
  } catch (error) {
    found.push(...explain(error));
  }
  return found.map((each) => ({ ...each, severity: "warning" }));
}
