// Today's `isabelle build`: lists, cleans, typesets and presents the selected sessions.
import fs from "node:fs";
import path from "node:path";
import { unique } from "../base/collections.js";
import { diagnostic, plural, tolerating, type Report } from "../base/diagnostic.js";
import { isDirectory, isFile } from "../base/files.js";
import { withLock } from "../base/lock.js";
import { buildSessions, type BuildRequest, type SessionResult } from "../pipeline/build.js";
import { outputOf, privateDirectory, whyNoDocument, withDocuments } from "../project/outputs.js";
import { Project } from "../project/project.js";
import { enabled } from "../session/options.js";
import { expandPath } from "../session/paths.js";
import { ownTheories, variantsOf, type Plan } from "../session/plan.js";
import { hasSources } from "../session/session-graph.js";
import { targetName, type Target } from "../session/targets.js";

/** What to do with the selected sessions, in this order. */
export interface BuildSteps {
  /** Is given the lines that list their source files. */
  list?: (line: string) => void;
  /** Forget what earlier builds have left in the cache. */
  clean: boolean;
  /** Without this, the sessions are only read. */
  typeset: boolean;
  /** Where to write them all as HTML. ":" stands for ISABELLE_BROWSER_INFO. */
  presentation?: string;
}

/** The sessions of a request. */
interface Selected {
  request: BuildRequest;
  project: Project;
  /** Those whose sources are here. */
  targets: Target[];
  /** The output directory of each that has a document. */
  outputs: Map<Target, string>;
}

const ignore: Report = () => undefined;

/** Returns a result for each session that was typeset. Several steps may report one problem. */
export async function buildSelection(
  request: BuildRequest,
  steps: BuildSteps,
  report: Report,
): Promise<SessionResult[]> {
  const selected = select(request, report);
  const { project, targets, outputs } = selected;

  if (steps.list || !steps.typeset) {
    for (const target of targets) {
      const plan = tolerating(() => project.plan(target, report), report);
      if (plan && steps.list) listing(project, plan).forEach(steps.list);
    }
  }
  if (steps.clean) {
    for (const output of outputs.values()) await forgetBuilds(output, report);
  }

  const results = steps.typeset ? await typeset(selected, steps, report) : [];
  await present(selected, steps, results, report);
  return results;
}

function select(request: BuildRequest, report: Report): Selected {
  const project = new Project(request);
  const all = project.targets(report);
  const documented = withDocuments(project, all);
  const outputFor = (target: Target): [Target, string] => [
    target,
    outputOf(project, target, request.output, documented.length > 1),
  ];

  const outputs = new Map(project.share(documented).map(outputFor));
  const others = project.share(all.filter((target) => !documented.includes(target)));
  const isOurShare = (target: Target): boolean => outputs.has(target) || others.includes(target);
  const targets = all.filter((target) => isOurShare(target) && hasSources(target.session));
  return { request, project, targets, outputs };
}

/** A heading with the session's chapter and groups, and then its files. */
function listing({ library }: Project, plan: Plan): string[] {
  const { session } = plan;
  const groups = library.catalog.groupsOf(session);
  const inGroups = groups.length > 0 ? ` (${groups.join(" ")})` : "";
  const theories = ownTheories(plan).map(({ file }) => file);
  const others = session.documentFiles.map(({ directory, name }) => path.join(directory, name));
  const files = unique([...theories, ...others]).sort();
  return [`Session ${session.chapter}/${session.name}${inGroups}`, ...files.map((f) => `  ${f}`)];
}

/** Empties the cache of an output directory. Its locks stay, and so does the record of a site. */
async function forgetBuilds(output: string, report: Report): Promise<void> {
  const cache = privateDirectory(output);
  if (!isDirectory(cache)) return;
  await withLock(cache, report, async () => {
    const names = fs.readdirSync(cache).filter((name) => !/^(lock\.|site$)/.test(name));
    for (const name of names) await fs.promises.rm(path.join(cache, name), { recursive: true });
  });
}

async function typeset(
  { request, project, targets, outputs }: Selected,
  steps: BuildSteps,
  report: Report,
): Promise<SessionResult[]> {
  if (outputs.size > 0) {
    const { results } = await buildSessions(request, report);
    return results;
  }
  if (steps.presentation === undefined) {
    const message = "no selected session has a document, and isadoc checks no proofs";
    const hint = targets.length > 0 ? whyNoDocument(project, targets) : undefined;
    report(diagnostic("note", "no-document", message, hint));
  }
  return [];
}

/** Writes the HTML of all sessions under -P, and otherwise of those that set browser_info. */
async function present(
  selected: Selected,
  { presentation, typeset }: BuildSteps,
  results: SessionResult[],
  report: Report,
): Promise<void> {
  const { request, project, targets } = selected;
  const resultOf = (target: Target): SessionResult | undefined =>
    results.find(({ session }) => session === targetName(target));
  const isWanted = ({ session }: Target): boolean =>
    presentation !== undefined || (typeset && enabled(session.options, "browser_info"));

  const publications = targets
    .filter((target) => isWanted(target) && resultOf(target)?.ok !== false)
    .map((target) => {
      const documents = resultOf(target)?.documents ?? earlierDocuments(selected, target);
      return { target, documents };
    });
  if (publications.length === 0) return;

  const { settings } = project;
  const output =
    presentation === undefined || presentation === ":"
      ? (settings.ISABELLE_BROWSER_INFO ?? "")
      : (expandPath(presentation, ".", settings) ?? presentation);
  const { publishSessions } = await import("../site/site.js");
  await publishSessions(project, publications, { output, jobs: request.jobs }, report);

  const message = `the HTML of ${plural(publications.length, "session")} starts at`;
  report(diagnostic("note", "browser-info", `${message} ${path.resolve(output, "index.html")}`));
}

/** The PDFs that a session has from an earlier build. */
function earlierDocuments({ project, outputs }: Selected, target: Target): string[] {
  const output = outputs.get(target);
  if (output === undefined) return [];
  const variants = tolerating(() => variantsOf(project.plan(target, ignore))) ?? [];
  return variants.map(({ name }) => path.join(output, `${name}.pdf`)).filter(isFile);
}
