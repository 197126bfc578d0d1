// A static site. It remembers its sessions, so that later runs add to it.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { asset } from "../base/assets.js";
import { diagnostic, fail, tolerating, type Report } from "../base/diagnostic.js";
import { isFile, isInside, upwards, writeAtomic } from "../base/files.js";
import { loadEntry, saveEntry } from "../base/store.js";
import { formatGraphFile, type BrowserNode } from "../graph/graph-file.js";
import { browserNodes } from "../graph/session-graph.js";
import { graphData } from "../html/graph-page.js";
import {
  GRAPH_PAGE,
  SEARCH_PAGE,
  archivePages,
  libraryPage,
  type SessionRecord,
} from "../html/indexes.js";
import { fileSafe, href, scriptData, theoryPage, type SitePath } from "../html/page.js";
import { holdsMetadata, readMetadata, type Metadata } from "../archive/metadata.js";
import { ownTheories, type Plan } from "../session/plan.js";
import { targetKey, targetName, type Target } from "../session/targets.js";
import type { Theory } from "../session/theory.js";
import type { SessionResult } from "../pipeline/build.js";
import { withLock } from "../base/lock.js";
import { runTask } from "../project/pool.js";
import { Project, type Request } from "../project/project.js";
import { remoteUrl, writePage, writeSessionPages, type SiteMap } from "./session-pages.js";
import { outputOf } from "../project/outputs.js";

export interface SiteOptions {
  output: string;
  /** The URL of a library that has the sessions which this one lacks. */
  remote?: string;
  /** A directory of AFP metadata, or true to look for one. */
  metadata?: string | true;
  jobs?: number;
}

interface Publication {
  target: Target;
  /** The session's directory in the site, if not CHAPTER/SESSION. */
  place?: SitePath;
  /** Its built documents, wherever they are. */
  documents: string[];
}

interface Remembered {
  sessions: SessionRecord[];
  nodes: BrowserNode[];
  metadata?: Metadata;
}

function record(
  { place: given, documents }: Publication,
  plan: Plan,
  output: string,
): SessionRecord {
  const { session } = plan;
  const name = targetName(plan);
  const place = (given ?? [session.chapter, name]).map(fileSafe);
  const directory = path.join(output, ...place);
  fs.mkdirSync(directory, { recursive: true });
  for (const file of documents)
    if (path.dirname(file) !== directory)
      fs.copyFileSync(file, path.join(directory, path.basename(file)));
  return {
    name,
    place,
    chapter: given && given.length > 1 ? given[0] : session.chapter,
    description: session.description,
    entry: path.basename(path.dirname(session.at?.file ?? `${session.directory}/ROOT`)),
    theories: ownTheories(plan).map(({ theory, file }) => ({ name: theory.name, file })),
    documents: documents.map((file) => path.basename(file)),
  };
}

/** The metadata beside the sessions' tree: all of it if the whole tree is named, else that of these sessions. */
function findMetadata(
  project: Project,
  records: SessionRecord[],
  targets: Target[],
  given: string | true,
): Metadata | undefined {
  const above = targets
    .slice(0, 1)
    .flatMap(({ session }) => [...upwards(session.directory)].slice(0, 4));
  const directory =
    given === true
      ? above
          .map((each) => path.join(each, "metadata"))
          .find((each) => holdsMetadata(each, project.inputs))
      : path.resolve(given);
  const whole =
    given !== true ||
    project.request.paths.some(
      (each) => !targets.some(({ session }) => isInside(session.directory, path.resolve(each))),
    );
  return directory === undefined
    ? undefined
    : readMetadata(
        directory,
        project.inputs,
        whole ? undefined : new Set(records.map(({ entry }) => entry)),
      );
}

function writeAssets(output: string, { sessions, nodes }: Remembered): void {
  const directory = path.join(output, "assets");
  const katex = path.dirname(createRequire(import.meta.url).resolve("katex/dist/katex.min.css"));
  fs.cpSync(asset("dist/browser"), directory, { recursive: true });
  fs.cpSync(path.join(katex, "fonts"), path.join(directory, "fonts"), {
    recursive: true,
    filter: (file) => !/\.(ttf|woff)$/.test(file),
  });
  fs.copyFileSync(asset("templates/site.css"), path.join(directory, "site.css"));
  fs.writeFileSync(
    path.join(directory, "katex.min.css"),
    fs
      .readFileSync(path.join(katex, "katex.min.css"), "utf8")
      .replace(/,url\([^)]*\.(woff|ttf)\) format\([^)]*\)/g, ""),
  );
  const built = new Set(sessions.length === 1 ? [sessions[0].name] : []);
  fs.writeFileSync(
    path.join(directory, "graph-data.js"),
    graphData(nodes.map((node) => ({ ...node, unfolded: built.has(node.group) }))),
  );
  fs.writeFileSync(
    path.join(directory, "search-sources.js"),
    `window.isadocSearchSources = ${scriptData(sessions.map(({ place }) => href(SEARCH_PAGE.path, [...place, "search.js"])))};\n`,
  );
}

/** Adds sessions to the site in `options.output`, or replaces them there. */
export async function publishSessions(
  project: Project,
  publications: Publication[],
  options: SiteOptions,
  report: Report,
): Promise<void> {
  const output = path.resolve(options.output);
  const memory = path.join(output, ".isadoc", "site");
  const index = path.join(output, "index.html");
  if (isFile(index) && !isFile(memory) && !/isadoc|Isabelle/.test(fs.readFileSync(index, "utf8"))) {
    fail(
      "output",
      "the site would replace this file, which isadoc did not write",
      "choose another output directory",
      { file: index },
    );
  }
  await withLock(path.dirname(memory), report, async () => {
    const planned = publications.flatMap(
      (each) => tolerating(() => project.plan(each.target, report), report) ?? [],
    );
    const sessions = new Map(
      planned.map((plan) => {
        const publication = publications.find(
          ({ target }) => target.session === plan.session && target.file === plan.file,
        ) as Publication;
        return [targetKey(plan), record(publication, plan, output)];
      }),
    );
    const fresh = [...sessions.values()];
    const earlier = loadEntry<Remembered>(memory);
    const kept =
      earlier?.sessions.filter(
        ({ place }) =>
          isFile(path.join(output, ...place, "index.html")) &&
          !fresh.some((each) => each.place.join("/") === place.join("/")),
      ) ?? [];
    const records = [...kept, ...fresh];
    const theories: SiteMap["theories"] = new Map(
      records.flatMap(({ place, theories }) =>
        theories.map(({ name, file }) => [file, { page: theoryPage(place, name), importers: [] }]),
      ),
    );
    const own = planned.flatMap(ownTheories);
    for (const { theory, file } of own)
      for (const parent of theory.imports) theories.get(parent.file ?? "")?.importers.push(file);

    const found = tolerating(
      () =>
        options.metadata ? findMetadata(project, fresh, planned, options.metadata) : undefined,
      report,
    );
    const entries = new Map(
      [...(earlier?.metadata?.entries ?? []), ...(found?.entries ?? [])].map((entry) => [
        entry.name,
        entry,
      ]),
    );
    const metadata =
      entries.size > 0
        ? {
            topics: found?.topics ?? earlier?.metadata?.topics ?? [],
            entries: [...entries.values()],
          }
        : undefined;
    const urlFrom =
      (from: SitePath) =>
      (theory: Theory): string => {
        const page = theories.get(theory.file ?? "")?.page;
        return (page ? href(from, page) : remoteUrl(options.remote, theory, project)) ?? "";
      };
    const nodes = new Map(
      [
        ...(earlier?.nodes ?? []),
        ...browserNodes(
          own.map(({ theory }) => theory),
          urlFrom(GRAPH_PAGE.path),
        ),
      ].map((node) => [node.id, node]),
    );
    planned.forEach((plan, at) => {
      const file = [...fresh[at].place, "session.graph"];
      writeAtomic(
        path.join(output, ...file),
        formatGraphFile(
          browserNodes(
            plan.theories.map(({ theory }) => theory),
            urlFrom(file),
          ),
        ),
      );
    });

    const site: SiteMap = {
      output,
      remote: options.remote,
      sessions,
      theories,
      entries: new Set(entries.keys()),
    };
    await runTask("html", writeSessionPages, project, planned, site, options.jobs ?? 1, report);
    const remembered = { sessions: records, nodes: [...nodes.values()], metadata };
    for (const page of [
      libraryPage(records, metadata !== undefined),
      SEARCH_PAGE,
      GRAPH_PAGE,
      ...(metadata ? archivePages(metadata, records) : []),
    ])
      writePage(output, page);
    writeAssets(output, remembered);
    saveEntry(memory, remembered satisfies Remembered);
  });
}

/** The documents that an earlier `build` has left in its default place. */
function builtDocuments(project: Project, target: Target): string[] {
  const directories = [false, true].map((several) => outputOf(project, target, undefined, several));
  return (
    directories
      .map((directory) =>
        (fs.existsSync(directory) ? fs.readdirSync(directory) : [])
          .filter((name) => /(?<!\.only)\.pdf$/.test(name))
          .map((name) => path.join(directory, name)),
      )
      .findLast((files) => files.length > 0) ?? []
  );
}

/** Returns the path of the site's first page. */
export async function writeSite(request: Request & SiteOptions, report: Report): Promise<string> {
  const project = new Project(request);
  await publishSessions(
    project,
    project
      .share(project.targets(report))
      .map((target) => ({ target, documents: builtDocuments(project, target) })),
    { ...request, metadata: request.metadata ?? true },
    report,
  );
  return path.resolve(request.output, "index.html");
}

/** For the option browser_info. The build has given the theories' warnings already. */
export async function writeBrowserInfo(
  project: Project,
  targets: Target[],
  results: SessionResult[],
  report: Report,
): Promise<void> {
  const output = project.settings.ISABELLE_BROWSER_INFO ?? "";
  const publications = targets.map((target) => ({
    target,
    documents: results.find(({ session }) => session === targetName(target))?.documents ?? [],
  }));
  await publishSessions(
    project,
    publications,
    { output },
    (each) => each.severity === "error" && report(each),
  );
  report(
    diagnostic("note", "browser-info", `the HTML starts at ${path.resolve(output, "index.html")}`),
  );
}
