// A build, from a request down to each of its sessions. document.ts goes on from there.
//
// A build with nothing to do ends in this file, so the phases are imported only when they must run.
import { inParallel } from "../base/collections.js";
import { explain, type Diagnostic, type Report } from "../base/diagnostic.js";
import { Inputs } from "../base/files.js";
import { withLock } from "../base/lock.js";
import { Shelf } from "../base/shelf.js";
import {
  FORMATS,
  Toolchain,
  type Format,
  type Progress,
  type TexOptions,
} from "../driver/toolchain.js";
import { outputOf, privateDirectory, withDocuments } from "../project/outputs.js";
import { Project, type Request } from "../project/project.js";
import { option } from "../session/options.js";
import { optionsOf } from "../session/session.js";
import { targetName, type Target } from "../session/targets.js";
import type { HeadStarts } from "./cache/head-starts.js";
import { SessionCache } from "./cache/session.js";
import { collecting } from "./collecting.js";
import type { DocumentOptions } from "./document.js";
import type { Built } from "./variant.js";

type DocumentRequest = Pick<
  DocumentOptions,
  "format" | "draft" | "strict" | "exact" | "only" | "jobs" | "onDocument"
>;

/** What to build, and how. */
export interface BuildRequest extends Request, TexOptions, DocumentRequest {
  /** In place of each session's own output directory. */
  output?: string;
  /**
   * Nobody will edit and build again, so write no format and no SyncTeX data.
   * It is so anyway with several sessions, except under `watch`.
   */
  batch?: boolean;
  /** Called when a session is done, with how many there are in all. */
  onSession?: (result: SessionResult, total: number) => void;
}

/** How the build of one session went. */
export interface SessionResult {
  session: string;
  ok: boolean;
  documents: string[];
  diagnostics: Diagnostic[];
  seconds: number;
}

/** What `watch` lends to each of its builds. */
export interface Watcher {
  /** Learns every file that the build reads or misses. */
  inputs: Inputs;
  /** Keeps TeX waiting from one build to the next. The watcher closes them. */
  headStarts: HeadStarts;
}

/** A finished build. `results` are in the order of `targets`. */
export interface BuiltSessions {
  project: Project;
  targets: Target[];
  results: SessionResult[];
}

/** One session's part of a request. */
interface SessionJob {
  project: Project;
  target: Target;
  output: string;
  options: DocumentOptions & TexOptions;
  watcher?: Watcher;
}

/** Builds the sessions of a request. One that fails says so in its result, and the others go on. */
export async function buildSessions(
  request: BuildRequest,
  report: Report,
  watcher?: Watcher,
): Promise<BuiltSessions> {
  const inputs = watcher?.inputs ?? new Inputs(request.batch ? undefined : new Shelf());
  const project = new Project(request, inputs);
  const requested = withDocuments(project, project.targets(report));
  const targets = project.share(requested);
  const jobs = request.jobs ?? 1;

  // Where a document goes depends on the whole request, so that every shard agrees on it.
  const several = requested.length > 1;
  const alone = targets.length === 1;
  const interactive = !request.batch && (!several || watcher !== undefined);

  const jobFor = (target: Target): SessionJob => {
    const own = several && !watcher ? project.fork(target) : project;
    const options = {
      ...request,
      format: request.format ?? declaredFormat(target, request),
      interactive,
      jobs: alone ? jobs : 1,
      onProgress: (step: Progress) =>
        request.onProgress?.({ ...step, session: targetName(target) }),
    };
    const output = outputOf(own, target, request.output, several);
    return { project: own, target, output, options, watcher };
  };

  const results = await inParallel(targets, jobs, async (target) => {
    // Of several sessions, each speaks when it is done, so that their messages do not mix.
    const work = (told: Report): Promise<string[]> => buildSession(jobFor(target), told);
    const result = await resultOf(target, work, alone ? report : undefined);
    if (!alone) result.diagnostics.forEach(report);
    request.onSession?.(result, targets.length);
    return result;
  });
  return { project, targets, results };
}

/** The option `document` may name a format, or only say that there is a document. */
function declaredFormat({ session }: Target, request: Request): Format {
  const declared = option(optionsOf(session, request.options), "document");
  return FORMATS.find((format) => format === declared) ?? "pdf";
}

/** Runs `work`, and makes a result of its documents or its failure. */
async function resultOf(
  target: Target,
  work: (report: Report) => Promise<string[]>,
  report?: Report,
): Promise<SessionResult> {
  const started = performance.now();
  const diagnostics: Diagnostic[] = [];
  const collect = collecting(diagnostics, report);

  let documents: string[] | undefined;
  try {
    documents = await work(collect);
  } catch (error) {
    explain(error).forEach(collect);
  }
  return {
    session: targetName(target),
    ok: documents !== undefined,
    documents: documents ?? [],
    diagnostics,
    seconds: (performance.now() - started) / 1000,
  };
}

/** Brings the documents of one session up to date, and returns their paths. */
async function buildSession(session: SessionJob, report: Report): Promise<string[]> {
  const { project, target, output, options, watcher } = session;
  const tools = new Toolchain(project.settings, options);
  const cache = new SessionCache({ ...session, tools, kept: watcher?.headStarts });

  const unchanged = cache.unchangedBuild();
  if (unchanged) {
    unchanged.diagnostics.forEach(report);
    for (const file of unchanged.documents) options.onDocument?.(file);
    return unchanged.documents;
  }

  const diagnostics: Diagnostic[] = [];
  const collect = collecting(diagnostics, report);
  const runPhases = async (headStarts: HeadStarts): Promise<Built[]> => {
    const plan = project.plan(target, collect);
    const { buildDocuments } = await import("./document.js");
    return buildDocuments({ ...options, project, plan, output, tools, headStarts }, collect);
  };

  return withLock(privateDirectory(output), report, async () => {
    // TeX takes longest, so it starts before we read even the theories' headers.
    const headStarts = await cache.giveHeadStarts();
    try {
      const built = await runPhases(headStarts);
      cache.record(built, diagnostics);
      return built.map(({ file }) => file);
    } finally {
      if (!watcher) await headStarts.close();
    }
  });
}
