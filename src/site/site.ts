// Publishes sessions in a static site. The site keeps a record of them, so later runs add to it.
import fs from "node:fs";
import path from "node:path";
import type { Metadata } from "../archive/entry.js";
import { readMetadata } from "../archive/metadata.js";
import { diagnostic, fail, tolerating, type Report } from "../base/diagnostic.js";
import { isDirectory, isFile, writeAtomic } from "../base/files.js";
import { withLock } from "../base/lock.js";
import { formatGraphFile, type BrowserNode } from "../graph/graph-file.js";
import { browserNodes } from "../graph/session-graph.js";
import { GRAPH_PATH, LIBRARY_PATH, fileSafe, type SitePath } from "../html/paths.js";
import type { SessionRecord } from "../html/session-record.js";
import type { SessionResult } from "../pipeline/build.js";
import { outputOf } from "../project/outputs.js";
import { runBatch } from "../project/pool.js";
import { Project, type Request } from "../project/project.js";
import { ownTheories, type Plan, type PlannedTheory } from "../session/plan.js";
import { targetKey, targetName, type Target } from "../session/targets.js";
import { copyAssets, copyDocuments } from "./files.js";
import { entryName, findMetadata, mergeMetadata } from "./metadata.js";
import { inOrderOfDescent } from "./order.js";
import { writeOverview } from "./overview.js";
import { readRecord, recordFile, sourceKey, writeRecord } from "./record.js";
import { writeSessionPages } from "./session-pages.js";
import { mapTheories, theoryUrl, type SiteMap } from "./site-map.js";
import { mergeNodes, mergeSessions, removeOutdated } from "./update.js";

export interface SiteOptions {
  /** The site's root directory. */
  output: string;
  /** The URL of a library that has the sessions which this one lacks. */
  remote?: string;
  /** A directory of AFP metadata, or true to look for one. */
  metadata?: string | true;
  jobs?: number;
  /** Lets TeX run, to draw the pictures. */
  tex?: SiteMap["tex"];
}

/** A session that is to be published. */
interface Publication {
  target: Target;
  /** The session's directory in the site, if not CHAPTER/SESSION. */
  place?: SitePath;
  /** Its built documents, wherever they are. */
  documents: string[];
}

/** A publication whose theories have been found. */
interface PlannedPublication extends Publication {
  plan: Plan;
  record: SessionRecord;
}

/** The command `html`. Returns the path of the site's first page. */
export async function writeSite(request: Request & SiteOptions, report: Report): Promise<string> {
  const project = new Project(request);
  const publications = project
    .share(project.targets(report))
    .map((target) => ({ target, documents: builtDocuments(project, target) }));
  const options = { ...request, metadata: request.metadata ?? true };
  await publishSessions(project, publications, options, report);
  return path.resolve(request.output, ...LIBRARY_PATH);
}

/** The PDFs that an earlier `build` has left in its default place, without partial previews. */
function builtDocuments(project: Project, target: Target): string[] {
  // That place depends on whether the session was built among several, or alone.
  for (const amongSeveral of [true, false]) {
    const directory = outputOf(project, target, undefined, amongSeveral);
    const names = isDirectory(directory) ? fs.readdirSync(directory) : [];
    const documents = names.filter((name) => name.endsWith(".pdf") && !name.endsWith(".only.pdf"));
    if (documents.length > 0) return documents.map((name) => path.join(directory, name));
  }
  return [];
}

/** The option browser_info: adds sessions that have just been built to the user's library. */
export async function writeBrowserInfo(
  project: Project,
  targets: Target[],
  results: SessionResult[],
  report: Report,
): Promise<void> {
  const output = project.settings.ISABELLE_BROWSER_INFO ?? "";
  const publications = targets.map((target) => {
    const result = results.find(({ session }) => session === targetName(target));
    return { target, documents: result?.documents ?? [] };
  });

  // The build has given the theories' warnings already.
  await publishSessions(project, publications, { output }, (finding) => {
    if (finding.severity === "error") report(finding);
  });

  const firstPage = path.resolve(output, ...LIBRARY_PATH);
  report(diagnostic("note", "browser-info", `the HTML starts at ${firstPage}`));
}

/** Adds sessions to the site in `options.output`, or replaces them there. */
export async function publishSessions(
  project: Project,
  publications: Publication[],
  options: SiteOptions,
  report: Report,
): Promise<void> {
  const output = path.resolve(options.output);
  refuseForeignSite(output);

  await withLock(path.dirname(recordFile(output)), report, async () => {
    const planned = publications.flatMap((each) => planPublication(project, each, report) ?? []);
    const plans = planned.map(({ plan }) => plan);
    const fresh = new Map(planned.map(({ plan, record }) => [targetKey(plan), record]));

    // Join what is new to what the site holds already.
    const earlier = readRecord(output, report);
    const sessions = mergeSessions(output, earlier, [...fresh.values()]);
    const found = tolerating(() => requestedMetadata(project, plans, options), report);
    const metadata = mergeMetadata(earlier.metadata, found);
    const site: SiteMap = {
      output,
      remote: options.remote,
      sessions: fresh,
      theories: mapTheories(sessions, plans),
      entries: new Set(metadata?.entries.map(({ name }) => name)),
      tex: options.tex,
    };
    const freshNodes = graphFor(GRAPH_PATH, plans.flatMap(ownTheories), site, project);
    const record = { sessions, nodes: mergeNodes(earlier, freshNodes, sessions), metadata };

    // Write the directory of each new session.
    for (const publication of planned) {
      await copyDocuments(output, publication.record.place, publication.documents);
      writeGraphFile(publication, site, project);
    }
    const jobs = options.jobs ?? 1;
    const queue = inOrderOfDescent(planned);
    const targets = queue.map(({ plan }) => plan);
    const written = await runBatch(
      { name: "html", task: writeSessionPages, project, targets, argument: site, jobs },
      report,
    );
    for (const [index, each] of queue.entries()) Object.assign(each.record, written[index]);
    removeOutdated(output, earlier.sessions, sessions);

    // Write what all sessions share. The record comes last, when all that it lists is there.
    await copyAssets(output);
    writeOverview(output, record);
    writeRecord(output, record);
  });
}

/** An index.html is replaced only if isadoc or Isabelle seems to have written it. */
function refuseForeignSite(output: string): void {
  const file = path.join(output, ...LIBRARY_PATH);
  if (!isFile(file) || isFile(recordFile(output))) return;
  if (/isadoc|Isabelle/.test(fs.readFileSync(file, "utf8"))) return;

  const message = "the site would replace this file, which isadoc did not write";
  fail("output", message, "choose another output directory", { file });
}

/** A session that cannot be planned is reported and left out. */
function planPublication(
  project: Project,
  publication: Publication,
  report: Report,
): PlannedPublication | undefined {
  const plan = tolerating(() => project.plan(publication.target, report), report);
  return plan && { ...publication, plan, record: recordOf(publication, plan) };
}

function recordOf({ place, documents }: Publication, plan: Plan): SessionRecord {
  const { session } = plan;
  const name = targetName(plan);
  return {
    name,
    place: (place ?? [session.chapter, name]).map(fileSafe),
    // `usedir` places a session below its logic, which then serves as the chapter.
    chapter: place && place.length > 1 ? place[0] : session.chapter,
    description: session.description,
    entry: entryName(session),
    theories: ownTheories(plan).map(({ theory, file }) => ({
      name: theory.name,
      source: sourceKey(file),
    })),
    documents: documents.map((file) => path.basename(file)),
  };
}

function requestedMetadata(
  project: Project,
  plans: Plan[],
  { metadata }: SiteOptions,
): Metadata | undefined {
  if (!metadata) return undefined;
  if (metadata !== true) return readMetadata(path.resolve(metadata), project.inputs);
  const sessions = plans.map(({ session }) => session);
  return findMetadata(project, sessions);
}

/** The graph of `theories` and their ancestors, with links that lead on from the file `from`. */
function graphFor(
  from: SitePath,
  theories: PlannedTheory[],
  site: SiteMap,
  project: Project,
): BrowserNode[] {
  const own = theories.map(({ theory }) => theory);
  return browserNodes(own, (theory) => theoryUrl(site, from, theory, project) ?? "");
}

/** The session's graph, for the command `browser`. */
function writeGraphFile(
  { plan, record }: PlannedPublication,
  site: SiteMap,
  project: Project,
): void {
  const file = [...record.place, "session.graph"];
  const nodes = graphFor(file, plan.theories, site, project);
  writeAtomic(path.join(site.output, ...file), formatGraphFile(nodes));
}
