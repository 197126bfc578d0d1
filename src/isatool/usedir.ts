// Isabelle's `usedir`, which an IsaMakefile calls for each session. It dumps the LaTeX sources,
// typesets the documents and writes the HTML, each if asked to, and leaves an image and a log.
import path from "node:path";
import { diagnostic, fail, shortPath, type Report } from "../base/diagnostic.js";
import { isDirectory } from "../base/files.js";
import { withLock } from "../base/lock.js";
import { Toolchain, type Format, type TexOptions } from "../driver/toolchain.js";
import { variantSources } from "../pipeline/assemble.js";
import { buildDocuments, documentSources } from "../pipeline/document.js";
import { writeSources } from "../pipeline/workdir.js";
import { Project } from "../project/project.js";
import { documentFiles } from "../project/sources.js";
import { option, type Options } from "../session/options.js";
import type { Plan } from "../session/plan.js";
import { readRootMl } from "../session/root-ml.js";
import { checkSessionName, type Session } from "../session/session.js";
import { parseVariants, type Variant } from "../session/variants.js";
import { prepareImageDirectory, readImage, writeImage, writeLog } from "./images.js";
import { once } from "./once.js";

export interface UsedirRequest extends TexOptions {
  /** The parent session, or the path of its image. */
  logic: string;
  /** The session's directory, or with `image` its name. */
  name: string;
  /** No documents without it. */
  format?: Format;
  /** Where to write the LaTeX sources, relative to the session. */
  dump?: string;
  /** Whether the dump gets the files of document/ too. */
  copyDocument: boolean;
  /** Each as in `outline=/proof`, after those that the session declares. */
  variants: string[];
  graph: boolean;
  html: boolean;
  /** The URL of a library that has the sessions which are not built here. */
  remote?: string;
  /** The session is in the current directory, and gets a stand-in image. */
  image?: boolean;
  /** The ML file that loads the theories. */
  rootFile: string;
  sessionName?: string;
  /** Put the output at the top of the library, not below the parent's. */
  resetPath?: boolean;
  /** Print modes. A later one wins. */
  modes: string[];
  jobs: number;
  onDocument?: (file: string) => void;
}

/** A planned session, and where its results go. */
interface Job {
  request: UsedirRequest;
  project: Project;
  session: Session;
  plan: Plan;
  variants: Variant[];
  /** The library's directory, ISABELLE_BROWSER_INFO. */
  site: string;
  /** The session's directory in the library, as in `["HOL", "Base", "Child"]`. */
  place: string[];
}

export async function usedir(request: UsedirRequest, told: Report): Promise<void> {
  const report = once(told);
  const project = new Project({ paths: [], options: optionsOf(request) });
  const images = prepareImageDirectory(project.settings);
  const parent = readImage(images, request.logic);
  for (const ancestor of parent.sessions) project.library.catalog.add(ancestor);

  const job = planJob(project, parent.path, request, report);
  await writeOutputs(job, report);

  // These come last, since make takes them as proof that all went well.
  const { session, plan, place } = job;
  const imageName = path.basename(request.name);
  if (request.image) {
    writeImage(images, imageName, { path: place, sessions: [session, ...parent.sessions] });
  }
  const logName = request.image ? imageName : `${path.basename(request.logic)}-${session.name}`;
  const files = plan.theories.map(({ file }) => file);
  writeLog(images, logName, [`isadoc read ${session.name}. No proof was checked.`, ...files]);
}

/** In the option print_mode, it is the first mode that wins. */
function optionsOf({ modes }: UsedirRequest): Options {
  return modes.length > 0 ? { print_mode: modes.toReversed().join() } : {};
}

function planJob(
  project: Project,
  parentPlace: string[],
  request: UsedirRequest,
  report: Report,
): Job {
  const session = readSession(project, request, report);
  const plan = project.plan({ session }, report);
  const declaredVariants = option(plan.options, "document_variants").split(":");
  const variants = parseVariants([...declaredVariants, ...request.variants]);
  const site = path.resolve(project.settings.ISABELLE_BROWSER_INFO ?? "");
  const place = request.resetPath ? [session.name] : [...parentPlace, session.name];
  return { request, project, session, plan, variants, site, place };
}

/** The session that the ML file describes. Only where there is no ROOT.ML does a ROOT count. */
function readSession(project: Project, request: UsedirRequest, report: Report): Session {
  const directory = path.resolve(request.image ? "." : request.name);
  if (!isDirectory(directory)) {
    fail(
      "missing-file",
      `there is no directory ${request.name}`,
      "NAME is the session's directory; with -b the session is in the current one",
    );
  }
  const name = checkSessionName(request.sessionName ?? path.basename(path.resolve(request.name)));
  const mlFile = path.resolve(directory, request.rootFile);

  if (!project.inputs.has(mlFile) && request.rootFile === "ROOT.ML") {
    const declared = declaredSession(project, directory, name);
    if (declared) return { ...declared, name };
  }
  const session = readRootMl(mlFile, name, project.inputs, project.settings, report);
  return { ...session, directory, parent: path.basename(request.logic) };
}

/** Of the sessions that a ROOT declares in `directory`, the one called `name`, or the first. */
function declaredSession(project: Project, directory: string, name: string): Session | undefined {
  const { catalog } = project.library;
  const sessions = catalog.covering(directory).filter((each) => each.directory === directory);
  if (sessions.length === 0) return undefined;

  catalog.searchAround(directory); // for the sessions that it imports
  return sessions.find((each) => each.name === name) ?? sessions[0];
}

async function writeOutputs(job: Job, report: Report): Promise<void> {
  const { request, project, session, plan, variants } = job;
  const wantsDocument = request.format !== undefined;
  const hasDocument = documentFiles(project, plan).length > 0;
  if (wantsDocument && !hasDocument) {
    const directory = shortPath(session.directory);
    const message = `${directory} has no document/root.tex, so there is no document`;
    report(diagnostic("note", "no-document", message));
  }

  const typesets = wantsDocument && hasDocument && variants.length > 0;
  if (request.dump !== undefined) await dumpSources(job, request.dump, report);
  const documents = typesets ? await typesetVariants(job, report) : [];
  if (request.html) await writeHtml(job, documents, report);
}

/** Writes the LaTeX sources of the first variant to `dump`. */
async function dumpSources(job: Job, dump: string, report: Report): Promise<void> {
  const { request, project, plan } = job;
  const directory = path.resolve(plan.session.directory, dump);
  const variant = job.variants[0] ?? { name: "document", tags: {} };
  const all = await documentSources(project, plan, report, { graph: request.graph });

  const wanted = [...variantSources(all, plan, variant)].filter(([name, { origin }]) => {
    if (!origin) return true; // generated
    // The dump may be document/ itself, whose own files stay as they are.
    return request.copyDocument && origin !== path.join(directory, name);
  });
  writeSources(directory, new Map(wanted));
  request.onDocument?.(directory);
}

/** Returns the documents' paths. */
async function typesetVariants(job: Job, report: Report): Promise<string[]> {
  const { request, project, plan, variants } = job;
  const { format, graph, jobs, onDocument } = request;
  const output = path.join(job.site, ...job.place);
  const tools = new Toolchain(project.settings, request);

  const built = await withLock(path.join(output, ".isadoc"), report, () =>
    buildDocuments(
      { project, plan, output, tools, format, variants, graph, jobs, onDocument },
      report,
    ),
  );
  return built.map(({ file }) => file);
}

/** Adds the session to the library, with links to its `documents`. */
async function writeHtml(job: Job, documents: string[], report: Report): Promise<void> {
  const { request, project, session, site, place } = job;
  const { publishSessions } = await import("../site/site.js");
  const entry = { target: { session }, place, documents };
  await publishSessions(project, [entry], { output: site, remote: request.remote }, report);
  request.onDocument?.(path.join(site, ...place, "index.html"));
}
