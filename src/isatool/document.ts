// Isabelle's `document`. A directory of LaTeX sources is typeset where it is. A session has to be
// translated first, which happens in a scratch directory.
import fs from "node:fs";
import path from "node:path";
import { fail, shortPath, type Report } from "../base/diagnostic.js";
import { isDirectory, isFile, readIfPresent, writeAtomic } from "../base/files.js";
import { convert } from "../driver/convert.js";
import type { Work } from "../driver/pass.js";
import { inScratch } from "../driver/scratch.js";
import { Toolchain, type Format, type TexOptions } from "../driver/toolchain.js";
import { settle } from "../driver/typeset.js";
import { retagStyle } from "../latex/session.js";
import { buildDocuments } from "../pipeline/document.js";
import { chooseEngine } from "../pipeline/engine.js";
import { removeFiles, texProducts, writeSources } from "../pipeline/workdir.js";
import { generatedFiles } from "../project/generated.js";
import { Project } from "../project/project.js";
import { readDocumentFiles, rootOf, styleFiles, type Sources } from "../project/sources.js";
import { variantsOf } from "../session/plan.js";
import { checkVariantName, parseTags, type Variant } from "../session/variants.js";
import { make } from "./make.js";

export interface DocumentRequest extends TexOptions {
  /** LaTeX sources, a session's directory, or its document/. */
  directory: string;
  /** The variant's name, which is also the result's. */
  name: string;
  format: Format;
  /** As in `/proof,-ML`. */
  tags?: string;
  /** Remove what was generated in `directory` after success. */
  clean?: boolean;
}

/** A directory of LaTeX sources, as it was before we wrote to it. */
interface Dump {
  directory: string;
  /** The main file, without .tex. */
  job: string;
  sources: Sources;
  /** What an earlier run of TeX left. */
  leftovers: string[];
}

const DIRECTORY_HINT = "name a session's directory, or sources that usedir -D has dumped";

/** Returns the path of the result, which lies in the directory's parent. */
export async function typesetDirectory(request: DocumentRequest, report: Report): Promise<string> {
  const directory = path.resolve(request.directory);
  if (!isDirectory(directory)) {
    fail("missing-file", `there is no directory ${request.directory}`, DIRECTORY_HINT);
  }
  const variant = { name: checkVariantName(request.name), tags: parseTags(request.tags ?? "") };

  const session = sessionDirectoryOf(directory);
  const bytes = session
    ? await typesetSession(session, variant, request, report)
    : await typesetInPlace(directory, variant, request, report);

  const file = path.join(path.dirname(directory), `${variant.name}.${request.format}`);
  writeAtomic(file, bytes);
  return file;
}

function holdsAny(directory: string, names: string[]): boolean {
  return names.some((name) => isFile(path.join(directory, name)));
}

/** The session that `directory` stands for, if it is not ready for TeX as it is. */
function sessionDirectoryOf(directory: string): string | undefined {
  const rootFiles = ["ROOT", "ROOT.ML"];
  if (holdsAny(directory, rootFiles)) return directory;

  // A session's document/ lacks the theories, unless they were dumped there or it has a makefile.
  const parent = path.dirname(directory);
  const belongsToSession = path.basename(directory) === "document" && holdsAny(parent, rootFiles);
  const isComplete = holdsAny(directory, ["session.tex", "IsaMakefile"]);
  return belongsToSession && !isComplete ? parent : undefined;
}

async function typesetSession(
  directory: string,
  variant: Variant,
  request: DocumentRequest,
  report: Report,
): Promise<Buffer> {
  const project = new Project({ paths: [directory] });
  const targets = project.targets(report);
  const target = targets.find(({ session }) => session.documentFiles.length > 0) ?? targets[0];
  const plan = project.plan(target, report);

  // Unless tags are given, a variant that the session declares keeps its own.
  const declared = request.tags === undefined ? variantsOf(plan) : [];
  const chosen = declared.find(({ name }) => name === variant.name) ?? variant;

  const tools = new Toolchain(project.settings, request);
  const job = { project, plan, tools, format: request.format, variants: [chosen] };
  return inScratch(project.settings, async (scratch) => {
    const [{ file }] = await buildDocuments({ ...job, output: scratch }, report);
    return fs.readFileSync(file);
  });
}

async function typesetInPlace(
  directory: string,
  variant: Variant,
  request: DocumentRequest,
  report: Report,
): Promise<Buffer> {
  const project = new Project({ paths: [] });
  const dump = readDump(project, directory, variant);
  writeStyles(dump, variant);

  const bytes = dump.sources.has("IsaMakefile")
    ? await runMakefile(dump, variant, request.format, report)
    : await runTex(dump, new Toolchain(project.settings, request), request.format, report);

  if (request.clean) removeGenerated(dump);
  return bytes;
}

function readDump(project: Project, directory: string, variant: Variant): Dump {
  // A .bbl without BibTeX's log beside it is the user's own, and so a source.
  const isOwnBbl = (name: string): boolean =>
    name.endsWith(".bbl") && !isFile(path.join(directory, name.replace(/bbl$/, "blg")));
  const leftovers = texProducts(directory).filter((name) => !isOwnBbl(name));

  const names = project.inputs.walk(directory).filter((name) => !leftovers.includes(name));
  const files = names.map((name) => ({ directory, name }));
  const sources = readDocumentFiles(project, files);

  const job = rootOf(sources, variant.name);
  if (!sources.has(`${job}.tex`) && !sources.has("IsaMakefile")) {
    const message = `${shortPath(directory)} holds neither a root.tex nor a session`;
    fail("missing-file", message, DIRECTORY_HINT);
  }
  return { directory, job, sources, leftovers };
}

/** Adds the style files that are missing, and makes isabelletags.sty say what `variant` shows. */
function writeStyles({ directory, sources }: Dump, variant: Variant): void {
  const missing = [...styleFiles()].filter(([name]) => !sources.has(name));
  writeSources(directory, new Map(missing));

  const tagStyle = sources.get("isabelletags.sty")?.bytes.toString() ?? "";
  writeAtomic(path.join(directory, "isabelletags.sty"), retagStyle(tagStyle, variant));
}

/** A document's own IsaMakefile has a target for each format, and takes the place of our passes. */
async function runMakefile(
  { directory, job }: Dump,
  variant: Variant,
  format: Format,
  report: Report,
): Promise<Buffer> {
  await make({ directory, args: [format] }, report);

  const made = (stem: string): Buffer | undefined =>
    readIfPresent(path.join(directory, `${stem}.${format}`));
  const bytes = made(job) ?? made(variant.name);
  if (!bytes) {
    const hint = `its target ${format} must write that file`;
    const file = path.join(directory, "IsaMakefile");
    fail("make", `make ${format} made no ${job}.${format}`, hint, { file });
  }
  return bytes;
}

async function runTex(
  { directory, job, sources, leftovers }: Dump,
  tools: Toolchain,
  format: Format,
  report: Report,
): Promise<Buffer> {
  removeFiles(directory, leftovers);
  const work: Work = {
    directory,
    job,
    engine: chooseEngine(sources, format),
    origins: () => undefined, // no file here is a copy of another
    isSource: (name) => sources.has(name),
  };
  const { warnings } = await settle(tools, work);
  warnings.forEach(report);
  return convert(tools, work, format);
}

/** The user's own files stay. The directory goes only if there are none. */
function removeGenerated({ directory, sources }: Dump): void {
  const products = texProducts(directory).filter((name) => !sources.has(name));
  removeFiles(directory, [...generatedFiles(directory), ...products]);
  if (fs.readdirSync(directory).length === 0) fs.rmdirSync(directory);
}
