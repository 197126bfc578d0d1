// From a planned session to its documents, in four phases with a file each:
//
//   translate   theories                  → their LaTeX               once for the session
//   assemble    that and the user's files → the sources, in memory    once for the session
//   typeset     the sources               → the document's bytes      for each variant
//   publish     those bytes               → the file that is opened   for each variant
//
// The first two run here, the others in variant.ts. What a phase may skip is decided in cache/.
import path from "node:path";
import { inParallel } from "../base/collections.js";
import { InputError, fail, type Diagnostic, type Report } from "../base/diagnostic.js";
import { savedAt } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import type { Format, Toolchain } from "../driver/toolchain.js";
import type { Project } from "../project/project.js";
import { documentFiles, readDocumentFiles, type Sources } from "../project/sources.js";
import { option } from "../session/options.js";
import { shownTheories, variantsOf, type Plan } from "../session/plan.js";
import type { Variant } from "../session/variants.js";
import {
  assembleSources,
  variantSources,
  type AssembleOptions,
  type Assembled,
} from "./assemble.js";
import type { HeadStarts } from "./cache/head-starts.js";
import { TheoryCache } from "./cache/theories.js";
import { findingsOf } from "./checking.js";
import { collecting } from "./collecting.js";
import type { ShownTheory } from "./shown-theory.js";
import { enforceStrictness, type Strictness } from "./strictness.js";
import { translateTheories } from "./translate.js";
import { buildExcerpt, buildVariant, type Built } from "./variant.js";
import type { VariantJob } from "./workspace.js";

/** How to build the documents of one session. */
export interface DocumentOptions extends Strictness {
  format?: Format;
  /** In place of the option document_variants. */
  variants?: Variant[];
  /** Highlight the antiquotations that are not exact. */
  draft?: boolean;
  /** Typeset only this theory, as VARIANT.only.pdf. */
  only?: string;
  /** Draw the graph of theories even if nothing mentions it. */
  graph?: boolean;
  /** How many variants are typeset at once. */
  jobs?: number;
  /** The user is likely to edit and build again. */
  interactive?: boolean;
  /** TeX passes that are already under way. */
  headStarts?: HeadStarts;
  /** Called with each document as soon as it is in place. */
  onDocument?: (file: string) => void;
}

/** A planned session, and where and with which programs its documents are built. */
export interface DocumentJob extends DocumentOptions {
  project: Project;
  plan: Plan;
  output: string;
  tools: Toolchain;
}

export interface SourceOptions extends AssembleOptions {
  /** In place of the session's document files. */
  own?: Sources;
}

/** Translates and assembles: all that the variants of a document share. Nothing is written. */
export async function documentSources(
  project: Project,
  plan: Plan,
  report: Report,
  options: SourceOptions = {},
): Promise<Assembled> {
  const own = options.own ?? readDocumentFiles(project, documentFiles(project, plan));
  const theories = translateTheories({ project, plan }, report);
  return assembleSources(plan, own, theories, options);
}

/** All of a build that needs no TeX. */
export interface Prepared {
  assembled: Assembled;
  /** The part that can wait: applies the rules of `check`, and then saves. */
  check: () => Promise<Diagnostic[]>;
  /** Puts into the cache what has been worked out since it was last called. */
  save: () => void;
}

/** Like `documentSources`, but it does only what the last build in the same output has not. */
export async function prepareDocuments(
  job: Omit<DocumentJob, "tools">,
  report: Report,
): Promise<Prepared> {
  const { project, plan, output, only, graph } = job;
  // Only a shelf makes sure that the cache's keys and the work see the same text of each source.
  const isCached = project.inputs.shelf !== undefined && !only;
  const cache = isCached ? new TheoryCache(project.library, plan, output) : undefined;
  const translating = { project, plan, cache };

  const found: Diagnostic[] = [];
  const own = readDocumentFiles(project, documentFiles(project, plan));
  const theories = translateTheories(translating, collecting(found, report), only);
  const assembled = await assembleSources(plan, own, theories, { graph });
  enforceStrictness(job, found);

  const save = (): void => cache?.save();
  const check = (): Promise<Diagnostic[]> => {
    if (job.headStarts?.edits) rehearseEdit(theories);
    return findingsOf(translating, theories).finally(save);
  };
  return { assembled, check, save };
}

/** A `watch` that has found every theory in the cache would meet its first edit with cold code. */
function rehearseEdit(theories: ShownTheory[]): void {
  if (theories.some(({ translated }) => translated)) return;
  const lastSaved = theories
    .toSorted((a, b) => savedAt(a.planned.file) - savedAt(b.planned.file))
    .at(-1);
  lastSaved?.rehearse();
}

/**
 * Builds each variant that can be built, even if another fails, and then throws the first failure.
 * The caller holds the lock of the output directory.
 */
export async function buildDocuments(job: DocumentJob, report: Report): Promise<Built[]> {
  const { plan, tools } = job;
  const only = job.only && theoryNamed(job.only, plan);
  const declared = job.variants ?? variantsOf(plan);
  const variants = only ? declared.slice(0, 1) : declared;

  tools.options.onProgress?.({ phase: "translate" });
  const { assembled, check, save } = await prepareDocuments({ ...job, only }, report);

  const typesetting = inParallel(variants, job.jobs ?? 1, (variant) => {
    const each = variantJob(job, assembled, variant);
    const building = only ? buildExcerpt(each, tools) : buildVariant(each, tools, job.headStarts);
    return building.catch((error: Error) => error);
  });
  // The checks share our one thread with the edited pages, which must get out first.
  const checking = only ? [] : Promise.resolve(job.headStarts?.edits?.shown()).then(check);
  const [outcomes, findings] = await Promise.all([typesetting, checking]);
  // A later variant may have had LaTeX of its own written after the checks.
  save();
  findings.forEach((each) => report(each));

  // The variants share most of their text, and so of their warnings.
  const built = outcomes.filter((outcome): outcome is Built => !(outcome instanceof Error));
  const warnings = built.flatMap((each) => each.warnings);
  new Map(warnings.map((each) => [JSON.stringify(each), each])).forEach((each) => report(each));

  const failure = outcomes.find((outcome) => outcome instanceof Error);
  if (failure) throw await withCauses(failure, job, assembled.sources);
  return built;
}

/** The theory of the document that the user has given by its name or its file. */
function theoryNamed(given: string, plan: Plan): string {
  const name = path.basename(given, ".thy");
  const names = shownTheories(plan).map(({ theory }) => theory.name);
  if (!names.includes(name)) {
    const hint = didYouMean(name, names) ?? `its theories are ${names.join(", ")}`;
    fail("usage", `the document has no theory ${name}`, hint);
  }
  return name;
}

/** Since its release of this year, Isabelle runs lualatex. */
const FIRST_YEAR_OF_LUA = 2021;

function variantJob(job: DocumentJob, assembled: Assembled, variant: Variant): VariantJob {
  const { plan, output, draft, onDocument, format = "pdf", interactive = false } = job;
  return {
    name: variant.name,
    sources: variantSources(assembled, plan, variant, draft),
    output,
    format,
    builder: option(plan.options, "document_build"),
    predatesLua: (plan.session.year ?? Infinity) < FIRST_YEAR_OF_LUA,
    interactive,
    onDocument,
  };
}

/** Looking for causes takes all of `check`, which a build that succeeds need not load. */
async function withCauses(error: Error, job: DocumentJob, sources: Sources): Promise<Error> {
  if (!(error instanceof InputError)) return error;
  const { explained } = await import("./failure.js");
  return explained(error, job.project, job.plan, sources);
}
