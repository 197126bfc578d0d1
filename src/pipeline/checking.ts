// Applies the rules of `check` during a build, in the time that we would spend waiting for TeX.
import { setTimeout as pause } from "node:timers/promises";
import { explain, type Diagnostic } from "../base/diagnostic.js";
import { hash } from "../base/hash.js";
import { CheckedDocument, type Outline } from "../check/document.js";
import { RULES } from "../check/rules/index.js";
import { Survey } from "../check/survey.js";
import type { PlannedTheory } from "../session/plan.js";
import { filePremises, type Premise } from "./cache/premises.js";
import type { Question } from "./cache/theories.js";
import type { ShownTheory, TranslationJob } from "./shown-theory.js";

/** In ms: how long we work before the programs that we run get our attention again. */
const TURN = 5;

/** Each list takes a moment's work. */
type Steps = Generator<Diagnostic[]>;

/** Some rules' work on one theory. */
interface Inspection extends Question {
  start(): Iterator<Diagnostic[]>;
  /** What its findings rest on, beside the files that it was seen to look at. */
  premises(found: Diagnostic[]): Premise[];
}

/** A survey that looks only at the theories whose findings the cache does not have. */
class BuildSurvey {
  private readonly document: CheckedDocument;
  private readonly survey: Survey;

  constructor(
    private readonly job: TranslationJob,
    private readonly theories: ShownTheory[],
  ) {
    const { project, plan } = job;
    const outlines = theories.map(({ planned, summary }): Outline => {
      const source = project.library.source(planned.file);
      return { name: planned.theory.name, source, filledTags: summary.filledTags };
    });
    const rules = RULES.filter(({ foretellsTex }) => !foretellsTex);
    this.document = new CheckedDocument(project, plan, outlines);
    this.survey = new Survey(this.document, { rules });
  }

  *findings(): Steps {
    for (const planned of this.job.plan.theories) {
      const shown = this.theories.find((each) => each.planned === planned);
      if (shown) yield* this.recallOrRun(this.inDocument(shown));
      yield* this.recallOrRun(this.inFormalText(planned, shown));
    }
    yield* this.survey.aboutDocument();
  }

  private inDocument(shown: ShownTheory): Inspection {
    const { theory } = shown.planned;
    return {
      theory,
      subject: "findings in the document",
      given: hash(JSON.stringify(this.document.settingOf(theory))),
      start: () => this.survey.inDocument(shown.translation()),
      premises: () => shown.premises(),
    };
  }

  private inFormalText(planned: PlannedTheory, shown?: ShownTheory): Inspection {
    return {
      theory: planned.theory,
      subject: "findings in the commands",
      given: String(this.survey.readsAllTerms),
      start: () => this.survey.inFormalText(planned, shown?.translated),
      // A finding has a place, which an edit to the prose would move.
      premises: (found) => [
        { kind: found.length > 0 ? "text" : "commands" },
        { kind: "ancestors" },
      ],
    };
  }

  private *recallOrRun(inspection: Inspection): Steps {
    const { project, cache } = this.job;
    const recalled = cache?.recall<Diagnostic[]>(inspection);
    if (recalled) {
      yield recalled.value;
      return;
    }

    const found: Diagnostic[] = [];
    const trace = new Set<string>();
    const steps = inspection.start();
    // Others use the inputs between our steps.
    const next = (): IteratorResult<Diagnostic[]> =>
      project.inputs.traced(trace, () => steps.next());
    for (let step = next(); !step.done; step = next()) {
      for (const each of step.value) found.push(each);
      yield step.value;
    }

    const premises = [...inspection.premises(found), ...filePremises(trace)];
    cache?.keep(inspection, { value: found, premises });
  }
}

/** All of them are warnings, and so is a failure to find them: the document does not need them. */
export async function findingsOf(
  job: TranslationJob,
  theories: ShownTheory[],
): Promise<Diagnostic[]> {
  const found: Diagnostic[] = [];
  try {
    await pause(TURN);
    let turnStarted = performance.now();
    for (const some of new BuildSurvey(job, theories).findings()) {
      for (const each of some) found.push(each);
      if (performance.now() - turnStarted < TURN) continue;
      await pause();
      turnStarted = performance.now();
    }
  } catch (error) {
    found.push(...explain(error));
  }
  return found.map((each) => ({ ...each, severity: "warning" }));
}
