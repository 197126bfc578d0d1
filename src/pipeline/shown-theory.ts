// A theory that the document shows. It is translated only if the cache lacks what is asked of it.
import path from "node:path";
import { unique } from "../base/collections.js";
import type { Diagnostic, Report } from "../base/diagnostic.js";
import { filledTags, type Outline } from "../check/document.js";
import { QuotationMemory, type Outcomes } from "../document/quotation-memory.js";
import type { Translation } from "../document/translator.js";
import { texFileName } from "../latex/escape.js";
import { theoryLatex, type Edition } from "../latex/theory.js";
import type { Project } from "../project/project.js";
import type { SourceFile } from "../project/sources.js";
import { translatorOf } from "../project/translator.js";
import { variantsOf, type Plan, type PlannedTheory } from "../session/plan.js";
import { filePremises, type Premise } from "./cache/premises.js";
import type { TheoryCache } from "./cache/theories.js";
import { collecting } from "./collecting.js";

/** What the later phases need to know of a theory, beside its LaTeX. */
interface Summary extends Pick<Outline, "filledTags"> {
  diagnostics: Diagnostic[];
  tags: string[];
  mentionsGraph: boolean;
}

export interface TranslationJob {
  project: Project;
  plan: Plan;
  cache?: TheoryCache;
}

const FITS_LATIN1 = /^[\0-\xff]*$/;

export class ShownTheory {
  /** Its file in the document's directory. */
  readonly name: string;
  readonly summary: Summary;
  /** Absent for as long as the cache has had every answer. */
  translated?: Translation;
  /** The paths that the work on its translation has looked at. */
  private readonly trace = new Set<string>();
  private memory?: QuotationMemory;

  /** `report` is told what the translation has to say, be that new or recalled. */
  constructor(
    private readonly job: TranslationJob,
    readonly planned: PlannedTheory,
    report: Report,
  ) {
    this.name = texFileName(planned.theory.name);
    const question = { theory: planned.theory, subject: "summary" };
    const recalled = job.cache?.recall<Summary>(question)?.value;
    recalled?.diagnostics.forEach((each) => report(each));

    this.summary = recalled ?? this.summarise(report);
    if (!recalled) job.cache?.keep(question, { value: this.summary, premises: this.premises() });
  }

  translation(report: Report = () => undefined): Translation {
    this.translated ??= this.translate(report);
    return this.translated;
  }

  /** What the translation has rested on so far. It reads some things only when it is used. */
  premises(): Premise[] {
    const usesLogic = this.translation().hasReadSignature() || this.memory?.isUsed;
    const ancestors: Premise[] = usesLogic ? [{ kind: "ancestors" }] : [];
    return [{ kind: "text" }, ...ancestors, ...filePremises(this.trace)];
  }

  /** Its LaTeX. That is in Latin-1 if the document declares so, and it loses nothing by it. */
  file(edition: Edition, latin1: boolean): SourceFile {
    const { plan, cache } = this.job;
    if (!cache) return this.write(edition, latin1);

    const { theory, file: origin } = this.planned;
    const variant = edition.variant ?? variantsOf(plan)[0];
    const given = JSON.stringify([edition, latin1]);
    const question = { theory, subject: `LaTeX for ${variant.name}`, given };
    const recalled = cache.recallFile(question, origin, path.join(variant.name, this.name));
    if (recalled) return recalled;

    const value = this.write(edition, latin1);
    cache.keepFile(question, origin, { value, premises: this.premises() });
    return value;
  }

  /** Translates it to no purpose but that the code is then loaded and compiled. */
  rehearse(): void {
    this.write({}, false);
  }

  private translate(report: Report): Translation {
    const { project, plan, cache } = this.job;
    const { theory } = this.planned;
    const parsed = project.library.parse(theory);
    cache?.offer(theory, parsed);

    const question = { theory, subject: "quotations" };
    const earlier = cache?.recall<Outcomes>(question);
    for (const each of earlier?.premises ?? []) if (each.kind === "file") this.trace.add(each.path);
    const memory = cache && new QuotationMemory(parsed, earlier?.value);
    this.memory = memory;

    const translation = project.inputs.traced(this.trace, () =>
      translatorOf(project).translateParsed(this.planned, plan.session, { parsed, report, memory }),
    );
    if (memory?.isUsed) {
      const logic: Premise[] = [{ kind: "declarations" }, { kind: "ancestors" }];
      const premises = [...logic, ...filePremises(this.trace)];
      cache?.keep(question, { value: memory.outcomes, premises });
    }
    return translation;
  }

  private summarise(report: Report): Summary {
    const diagnostics: Diagnostic[] = [];
    const { regions, source } = this.translation(collecting(diagnostics, report));
    return {
      diagnostics,
      tags: unique(regions.flatMap(({ tag }) => tag ?? [])),
      filledTags: filledTags(regions),
      mentionsGraph: source.text.includes("session_graph"),
    };
  }

  private write(edition: Edition, latin1: boolean): SourceFile {
    const { project, plan } = this.job;
    const translation = this.translation();
    const utf8 = project.inputs.traced(this.trace, () =>
      theoryLatex(translation, this.planned, plan, edition),
    );
    const isRecoded = latin1 && FITS_LATIN1.test(translation.source.text);
    const bytes = isRecoded ? Buffer.from(utf8.toString(), "latin1") : utf8;
    return { bytes, theory: this.planned.file };
  }
}
