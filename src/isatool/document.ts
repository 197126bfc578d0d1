// Isabelle's `document`: typesets a directory of sources where it is, or a session in a work directory.
import fs from "node:fs";
import path from "node:path";
import { fail, shortPath, type Report } from "../base/diagnostic.js";
import { isDirectory, isFile, readIfPresent, writeAtomic } from "../base/files.js";
import { Toolchain, type Format, type TexOptions } from "../driver/toolchain.js";
import { convert, settle } from "../driver/typeset.js";
import { retagStyle } from "../latex/session.js";
import { variantsOf } from "../session/plan.js";
import { checkVariantName, parseTags, type Variant } from "../session/variants.js";
import { buildDocuments } from "../pipeline/document.js";
import { chooseEngine } from "../pipeline/engine.js";
import { generatedFiles } from "../project/generated.js";
import { make } from "./make.js";
import { Project } from "../project/project.js";
import { inScratch } from "../driver/scratch.js";
import { readDocumentFiles, rootOf, styleFiles } from "../project/sources.js";
import { removeFiles, texProducts, writeSources } from "../pipeline/workdir.js";

export interface DocumentRequest extends TexOptions {
  directory: string;
  name: string;
  format: Format;
  tags?: string;
  clean?: boolean;
}

function declaresSession(directory: string): boolean {
  return ["ROOT", "ROOT.ML"].some((name) => isFile(path.join(directory, name)));
}

async function fromSession(
  directory: string,
  variant: Variant,
  request: DocumentRequest,
  report: Report,
): Promise<Buffer> {
  const project = new Project({ paths: [directory] });
  const targets = project.targets(report);
  const plan = project.plan(
    targets.find(({ session }) => session.documentFiles.length > 0) ?? targets[0],
    report,
  );
  const declared =
    request.tags === undefined
      ? variantsOf(plan).find(({ name }) => name === variant.name)
      : undefined;
  return inScratch(project.settings, async (scratch) => {
    const [{ file }] = await buildDocuments(
      project,
      plan,
      scratch,
      new Toolchain(project.settings, request),
      { format: request.format, variants: [declared ?? variant] },
      report,
    );
    return fs.readFileSync(file);
  });
}

async function inPlace(
  directory: string,
  variant: Variant,
  request: DocumentRequest,
  report: Report,
): Promise<Buffer> {
  const { format } = request;
  const project = new Project({ paths: [] });
  const products = texProducts(directory).filter(
    (name) => !name.endsWith(".bbl") || isFile(path.join(directory, name.replace(/bbl$/, "blg"))),
  );
  const sources = readDocumentFiles(
    project,
    project.inputs
      .walk(directory)
      .filter((name) => !products.includes(name))
      .map((name) => ({ directory, name })),
  );
  const job = rootOf(sources, variant.name);
  if (!sources.has(`${job}.tex`) && !sources.has("IsaMakefile"))
    fail(
      "missing-file",
      `${shortPath(directory)} holds neither a root.tex nor a session`,
      "name a session's directory, or sources that usedir -D has dumped",
    );
  writeSources(directory, new Map([...styleFiles()].filter(([name]) => !sources.has(name))));
  writeAtomic(
    path.join(directory, "isabelletags.sty"),
    retagStyle(sources.get("isabelletags.sty")?.bytes.toString() ?? "", variant),
  );
  let bytes: Buffer | undefined;
  if (sources.has("IsaMakefile")) {
    await make(directory, [format], report);
    bytes = [job, variant.name]
      .map((stem) => readIfPresent(path.join(directory, `${stem}.${format}`)))
      .find(Boolean);
  } else {
    removeFiles(directory, products);
    const tools = new Toolchain(project.settings, request);
    const work = {
      directory,
      job,
      engine: chooseEngine(sources, format),
      origins: () => undefined,
      isSource: (name: string) => sources.has(name),
    };
    (await settle(tools, work)).warnings.forEach(report);
    bytes = await convert(tools, work, format);
  }
  if (!bytes)
    fail(
      "make",
      `make ${format} made no ${job}.${format}`,
      `its target ${format} must write that file`,
      { file: path.join(directory, "IsaMakefile") },
    );
  if (request.clean)
    removeFiles(directory, [
      ...generatedFiles(directory),
      ...texProducts(directory).filter((name) => !sources.has(name)),
    ]);
  if (request.clean && fs.readdirSync(directory).length === 0) fs.rmdirSync(directory);
  return bytes;
}

/** Returns the path of the result. */
export async function documentTool(request: DocumentRequest, report: Report): Promise<string> {
  const directory = path.resolve(request.directory);
  if (!isDirectory(directory))
    fail(
      "missing-file",
      `there is no directory ${request.directory}`,
      "name a session's directory, or sources that usedir -D has dumped",
    );
  const variant = { name: checkVariantName(request.name), tags: parseTags(request.tags ?? "") };
  const parent = path.dirname(directory);
  const untranslated =
    path.basename(directory) === "document" &&
    declaresSession(parent) &&
    !["session.tex", "IsaMakefile"].some((name) => isFile(path.join(directory, name)));
  const session = declaresSession(directory) ? directory : untranslated ? parent : undefined;
  const file = path.join(parent, `${variant.name}.${request.format}`);
  writeAtomic(
    file,
    await (session
      ? fromSession(session, variant, request, report)
      : inPlace(directory, variant, request, report)),
  );
  return file;
}
