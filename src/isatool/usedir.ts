import path from "node:path";
import zlib from "node:zlib";
import { diagnostic, fail, shortPath, type Report } from "../base/diagnostic.js";
import { isDirectory, writeAtomic } from "../base/files.js";
import { saveEntry } from "../base/store.js";
import { Toolchain, type Format, type TexOptions } from "../driver/toolchain.js";
import { option } from "../session/options.js";
import type { Plan } from "../session/plan.js";
import { readRootMl } from "../session/root-ml.js";
import { checkSessionName, type Session } from "../session/session.js";
import { parseVariants, type Variant } from "../session/variants.js";
import { assemble, variantSources } from "../pipeline/assemble.js";
import { buildDocuments } from "../pipeline/document.js";
import { imageDirectory, readImage, type Image } from "./images.js";
import { withLock } from "../base/lock.js";
import { Project } from "../project/project.js";
import { documentFiles } from "../project/sources.js";
import { writeSources } from "../pipeline/workdir.js";

export interface UsedirRequest extends TexOptions {
  logic: string;
  name: string;
  /** No documents without it. */
  format?: Format;
  dump?: string;
  copyDocument: boolean;
  variants: string[];
  graph: boolean;
  html: boolean;
  remote?: string;
  /** The session is in the current directory, and gets a stand-in image. */
  image?: boolean;
  rootFile: string;
  sessionName?: string;
  resetPath?: boolean;
  modes: string[];
  jobs: number;
  onDocument?: (file: string) => void;
}

function readSession(project: Project, request: UsedirRequest, report: Report): Session {
  const directory = path.resolve(request.image ? "." : request.name);
  if (!isDirectory(directory))
    fail(
      "missing-file",
      `there is no directory ${request.name}`,
      "NAME is the session's directory; with -b the session is in the current one",
    );
  const name = checkSessionName(request.sessionName ?? path.basename(path.resolve(request.name)));
  const file = path.resolve(directory, request.rootFile);
  const declared =
    project.inputs.has(file) || request.rootFile !== "ROOT.ML"
      ? []
      : project.library.catalog.covering(directory).filter((each) => each.directory === directory);
  const session = declared.find((each) => each.name === name) ?? declared[0];
  if (session) project.library.catalog.searchAround(directory);
  return session
    ? { ...session, name }
    : {
        ...readRootMl(file, name, project.inputs, project.settings, report),
        directory,
        parent: path.basename(request.logic),
      };
}

async function dump(
  project: Project,
  plan: Plan,
  variant: Variant,
  request: UsedirRequest,
  report: Report,
): Promise<void> {
  const directory = path.resolve(plan.session.directory, request.dump ?? "");
  const sources = variantSources(
    await assemble(project, plan, report, { graph: request.graph }),
    plan,
    variant,
  );
  // The dump may be document/ itself, whose own files stay as they are.
  writeSources(
    directory,
    new Map(
      [...sources].filter(
        ([name, { origin }]) =>
          !origin || (request.copyDocument && origin !== path.join(directory, name)),
      ),
    ),
  );
  request.onDocument?.(directory);
}

export async function usedir(request: UsedirRequest, report: Report): Promise<void> {
  const project = new Project({
    paths: [],
    options: request.modes.length > 0 ? { print_mode: request.modes.toReversed().join() } : {},
  });
  const images = imageDirectory(project.settings);
  const parent = readImage(images, request.logic);
  for (const each of parent.sessions) project.library.catalog.add(each);
  const session = readSession(project, request, report);
  const plan = project.plan({ session }, report);
  const place = [...(request.resetPath ? [] : parent.path), session.name];
  const site = path.resolve(project.settings.ISABELLE_BROWSER_INFO ?? "");
  const output = path.join(site, ...place);
  const variants = parseVariants([
    ...option(plan.options, "document_variants").split(":"),
    ...request.variants,
  ]);
  const hasDocument = documentFiles(project, plan).length > 0;
  const builds = request.format !== undefined && hasDocument && variants.length > 0;
  if (request.format && !hasDocument)
    report(
      diagnostic(
        "note",
        "no-document",
        `${shortPath(session.directory)} has no document/root.tex, so there is no document`,
      ),
    );
  // Each theory's warnings are given once, by the step that comes last.
  if (request.dump !== undefined)
    await dump(
      project,
      plan,
      variants[0] ?? { name: "document", tags: {} },
      request,
      builds ? () => undefined : report,
    );
  const { format, graph, jobs, onDocument } = request;
  const built = !builds
    ? []
    : await withLock(path.join(output, ".isadoc"), report, () =>
        buildDocuments(
          project,
          plan,
          output,
          new Toolchain(project.settings, request),
          { format, variants, graph, jobs, onDocument },
          report,
        ),
      );
  if (request.html) {
    const { publishSessions } = await import("../site/site.js");
    await publishSessions(
      project,
      [{ target: { session }, place, documents: built.map(({ file }) => file) }],
      { output: site, remote: request.remote },
      builds ? () => undefined : report,
    );
    onDocument?.(path.join(output, "index.html"));
  }
  if (request.image)
    saveEntry(path.join(images, path.basename(request.name)), {
      path: place,
      sessions: [session, ...parent.sessions],
    } satisfies Image);
  const log = request.image
    ? path.basename(request.name)
    : `${path.basename(request.logic)}-${session.name}`;
  writeAtomic(
    path.join(images, "log", `${log}.gz`),
    zlib.gzipSync(
      `isadoc read ${session.name}. No proof was checked.\n${plan.theories.map(({ file }) => `${file}\n`).join("")}`,
    ),
  );
}
