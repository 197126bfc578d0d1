// Today's `isabelle document`: one session's PDFs, its LaTeX sources, or both.
import fs from "node:fs";
import path from "node:path";
import { fail, type Report } from "../base/diagnostic.js";
import { writeAtomic } from "../base/files.js";
import { makeScratch } from "../driver/scratch.js";
import { variantSources } from "../pipeline/assemble.js";
import { buildSessions, type BuildRequest } from "../pipeline/build.js";
import { documentSources } from "../pipeline/document.js";
import { refuseOverwriting, writeSources } from "../pipeline/workdir.js";
import { whyNoDocument, withDocuments } from "../project/outputs.js";
import { Project } from "../project/project.js";
import { variantsOf } from "../session/plan.js";
import type { Target } from "../session/targets.js";

/** Without either, both go to the session's own output directory. */
export interface Destinations {
  /** Gets VARIANT.pdf. */
  documents?: string;
  /** Gets the directory VARIANT. */
  sources?: string;
}

/** Returns what was written: the directories of sources that were asked for alone, and the PDFs. */
export async function sessionDocument(
  request: BuildRequest,
  { documents, sources }: Destinations,
  report: Report,
): Promise<string[]> {
  const project = new Project(request);
  const target = theSession(project, report);
  if (documents === sources) return typeset({ ...request, output: documents }, report);

  const dumped = sources === undefined ? [] : await dump(project, target, sources, report);
  const built =
    documents === undefined ? [] : await typesetAside(project, request, documents, report);
  return [...dumped, ...built];
}

function theSession(project: Project, report: Report): Target {
  const targets = project.targets(report);
  const [target, ...others] = withDocuments(project, targets);
  if (!target) fail("no-session", "the session has no document", whyNoDocument(project, targets));
  if (others.length > 0) {
    const names = [target, ...others].map(({ session }) => session.name).join(", ");
    fail("usage", "document takes one session", `name one of ${names}, or use isadoc build`);
  }
  return target;
}

async function dump(
  project: Project,
  target: Target,
  output: string,
  report: Report,
): Promise<string[]> {
  const plan = project.plan(target, report);
  const assembled = await documentSources(project, plan, report);
  return variantsOf(plan).map((variant) => {
    const directory = path.resolve(output, variant.name);
    const sources = variantSources(assembled, plan, variant);
    refuseOverwriting(directory, sources);
    writeSources(directory, sources);
    return directory;
  });
}

async function typeset(request: BuildRequest, report: Report): Promise<string[]> {
  const { results } = await buildSessions(request, report);
  return results.flatMap(({ documents }) => documents);
}

/** Only the PDFs reach `output`. After a failure the rest stays, for the messages point into it. */
async function typesetAside(
  { settings }: Project,
  request: BuildRequest,
  output: string,
  report: Report,
): Promise<string[]> {
  const prefix = path.resolve(settings.ISABELLE_TMP_PREFIX ?? "");
  const scratch = await makeScratch(prefix, { keep: true });
  const built = await typeset({ ...request, output: scratch.directory, batch: true }, report);

  const copies = built.map((file) => {
    const copy = path.resolve(output, path.basename(file));
    writeAtomic(copy, fs.readFileSync(file));
    return copy;
  });
  if (built.length > 0) scratch.remove();
  return copies;
}
