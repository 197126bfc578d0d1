// `build`: every session of a request, each skipped at once if nothing that it depends on has changed.
import path from "node:path";
import { toolKey } from "../base/assets.js";
import { inParallel } from "../base/collections.js";
import { explain, type Diagnostic, type Report } from "../base/diagnostic.js";
import { isDirectory, isInside, stamp, statOf, type Inputs } from "../base/files.js";
import { hash } from "../base/hash.js";
import { loadEntry, saveEntry } from "../base/store.js";
import { Ahead, closeAheads, type AheadPlan, type Aheads } from "../driver/ahead.js";
import { FORMATS, Toolchain, type TexOptions } from "../driver/toolchain.js";
import { option } from "../session/options.js";
import { optionsOf } from "../session/session.js";
import { targetName, type Target } from "../session/targets.js";
import type { DocumentOptions } from "./document.js";
import { withLock } from "../base/lock.js";
import { Project, type Request } from "../project/project.js";
import { outputOf, withDocuments } from "../project/outputs.js";

export interface BuildRequest
  extends
    Request,
    TexOptions,
    Pick<DocumentOptions, "format" | "draft" | "strict" | "only" | "jobs" | "onDocument"> {
  output?: string;
  /** Nobody will edit and build again, so write no format and no SyncTeX data. It is so anyway with several sessions. */
  batch?: boolean;
  /** Called when a session is done, with how many there are in all. */
  onSession?: (result: SessionResult, total: number) => void;
}

export interface SessionResult {
  session: string;
  ok: boolean;
  documents: string[];
  diagnostics: Diagnostic[];
  seconds: number;
}

/** What lets the next build of the same request stop before it reads any theory. */
interface Receipt {
  key: string;
  stamps: Record<string, string>;
  documents: string[];
  diagnostics: Diagnostic[];
  next: AheadPlan[];
}

/** For watch: sees what was read, and keeps passes that start ahead of the next build. */
export interface Watcher {
  inputs: Inputs;
  aheads: Aheads;
}

async function buildSession(
  project: Project,
  target: Target,
  output: string,
  request: BuildRequest,
  options: DocumentOptions,
  report: Report,
  watcher?: Watcher,
): Promise<string[]> {
  const tools = new Toolchain(project.settings, request);
  const home = path.join(output, ".isadoc");
  const { format, draft, strict, only, interactive } = options;
  // Any variable may stand in the path of an import.
  const variables = Object.entries(project.settings).filter(
    ([name]) => !/^(_|PWD|OLDPWD|SHLVL)$/.test(name),
  );
  const key = hash(
    JSON.stringify([
      toolKey(),
      tools.key(),
      variables,
      target,
      request.options,
      request.directories?.map((each) => path.resolve(each)),
      format,
      draft,
      strict,
      only,
      interactive,
    ]),
  );
  const stored = watcher ? undefined : loadEntry<Receipt>(path.join(home, "receipt"));
  const receipt = stored?.key === key ? stored : undefined;
  const changed = Object.entries(receipt?.stamps ?? {})
    .filter(([file, known]) => stamp(file) !== known)
    .map(([file]) => file);
  if (receipt && changed.length === 0) {
    receipt.diagnostics.forEach(report);
    for (const file of receipt.documents) options.onDocument?.(file);
    return receipt.documents;
  }
  const diagnostics: Diagnostic[] = [];
  const keep: Report = (each) => (diagnostics.push(each), report(each));
  const aheads: Aheads = watcher?.aheads ?? new Map();
  /** Starts a pass that waits before the first theory that `isDue`. */
  const startAhead = (next: AheadPlan, isDue: (source: string) => boolean): void => {
    const first = next.theories.findIndex(([, source]) => isDue(source));
    if (first >= 0) aheads.set(next.directory, new Ahead(tools, next, first));
  };
  const plan = project.plan(target, keep);
  return withLock(home, report, async () => {
    // TeX sets what comes before the edit while we translate.
    if (changed.every((file) => file.endsWith(".thy")))
      for (const next of receipt?.next.slice(0, options.jobs) ?? [])
        if (isDirectory(next.home)) startAhead(next, (source) => changed.includes(source));
    const { buildDocuments } = await import("./document.js");
    const built = await buildDocuments(
      project,
      plan,
      output,
      tools,
      { ...options, aheads },
      keep,
    ).finally(() => closeAheads(aheads));
    const documents = built.map(({ file }) => file);
    const next = built.flatMap((each) => each.next ?? []);
    const { seen, settled } = project.inputs;
    const texStamps = built.flatMap(({ stamps }) => Object.entries(stamps ?? {}));
    for (const [file, known] of texStamps)
      if (!isInside(output, file) && !seen.has(file)) seen.set(file, known);
    if (settled && built.every(({ stamps }) => stamps))
      saveEntry(path.join(home, "receipt"), {
        key,
        stamps: Object.fromEntries([...texStamps, ...seen]),
        documents,
        diagnostics,
        next,
      } satisfies Receipt);
    // The next save is likeliest in the theory of the last.
    const saved = (source: string): number => statOf(source)?.mtimeMs ?? 0;
    for (const each of watcher && interactive ? next : [])
      startAhead(each, (source) =>
        each.theories.every(([, other]) => saved(other) <= saved(source)),
      );
    return documents;
  });
}

/** Builds the documents of a request. A session that fails is reported in its result, and the others go on. */
export async function buildSessions(
  request: BuildRequest,
  report: Report,
  afterwards: (project: Project, built: Target[], results: SessionResult[]) => Promise<void>,
  watcher?: Watcher,
): Promise<SessionResult[]> {
  const first = new Project(request, watcher?.inputs);
  const all = withDocuments(first, first.targets(report));
  const targets = first.share(all);
  const jobs = request.jobs ?? 1;
  const results = await inParallel(targets, jobs, async (target) => {
    const started = performance.now();
    const diagnostics: Diagnostic[] = [];
    // Of several sessions, each speaks when it is done, so that their messages do not mix.
    const keep: Report = (each) => (diagnostics.push(each), targets.length === 1 && report(each));
    let documents: string[] | undefined;
    try {
      const project = all.length === 1 || watcher ? first : first.fork(target);
      const declared = option(optionsOf(target.session, request.options), "document");
      const format = request.format ?? FORMATS.find((each) => each === declared) ?? "pdf";
      const options = {
        ...request,
        format,
        interactive: all.length === 1 && !request.batch,
        jobs: targets.length === 1 ? jobs : 1,
      };
      documents = await buildSession(
        project,
        target,
        outputOf(project, target, request.output, all.length > 1),
        request,
        options,
        keep,
        watcher,
      );
    } catch (error) {
      explain(error).forEach(keep);
    }
    if (targets.length > 1) diagnostics.forEach(report);
    const result = {
      session: targetName(target),
      ok: documents !== undefined,
      documents: documents ?? [],
      diagnostics,
      seconds: (performance.now() - started) / 1000,
    };
    request.onSession?.(result, targets.length);
    return result;
  });
  await afterwards(
    first,
    targets.filter((_, at) => results[at].ok),
    results,
  );
  return results;
}
