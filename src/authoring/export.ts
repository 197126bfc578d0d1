// A document's sources for someone who has only LaTeX, and who must not see what the document
// hides.
import fs from "node:fs";
import path from "node:path";
import { zipSync } from "fflate";
import { diagnostic, fail, type Report } from "../base/diagnostic.js";
import { writeAtomic } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import { needsLua } from "../driver/log.js";
import { findProgram } from "../driver/process.js";
import { inScratch } from "../driver/scratch.js";
import { Toolchain, type Engine, type TexOptions } from "../driver/toolchain.js";
import { LatexFailure } from "../driver/pass.js";
import { withoutLineMap } from "../latex/line-map.js";
import { variantSources } from "../pipeline/assemble.js";
import { documentSources } from "../pipeline/document.js";
import { buildVariant } from "../pipeline/variant.js";
import { refuseOverwriting, removeFiles, texProducts, writeSources } from "../pipeline/workdir.js";
import { generatedFiles } from "../project/generated.js";
import { withDocuments } from "../project/outputs.js";
import { Project, type Request } from "../project/project.js";
import { documentFiles, readDocumentFiles, rootOf, type Sources } from "../project/sources.js";
import { variantsOf, type Plan } from "../session/plan.js";
import type { Variant } from "../session/variants.js";

export interface ExportRequest extends Request, TexOptions {
  /** A directory, or a file ending in .zip. */
  output: string;
  /** By default the session's first. */
  variant?: string;
}

/** Bibliographies, indexes and glossaries, which pdflatex reads but cannot make. */
const HELPER_PRODUCT = /\.(bbl|ind|gls|acr|nls)$/;

/** The name of the trial build, and so of its work directory. */
const TRIAL = "export";

/** Returns the path of the folder or zip. Its main file is root.tex. */
export async function exportDocument(request: ExportRequest, report: Report): Promise<string> {
  const project = new Project(request);
  const [target, ...others] = withDocuments(project, project.targets(report));
  if (others.length > 0) fail("usage", "export takes one session", "name its directory");
  const plan = project.plan(target, report);
  const variant = chooseVariant(plan, request.variant);

  const sources = await visibleSources(project, plan, variant, report);
  await completeSources(sources, new Toolchain(project.settings, request), report);

  // The line maps hold the paths of the author's files.
  for (const file of sources.values()) {
    if (file.theory) file.bytes = withoutLineMap(file.bytes);
  }

  const output = path.resolve(request.output);
  if (output.endsWith(".zip")) writeZip(output, sources);
  else writeFolder(output, sources);
  return output;
}

function chooseVariant(plan: Plan, wanted: string | undefined): Variant {
  const variants = variantsOf(plan);
  const variant = variants.find(({ name }) => wanted === undefined || name === wanted);
  if (!variant) {
    const names = variants.map(({ name }) => name);
    const hint = didYouMean(wanted ?? "", names) ?? `it has ${names.join(", ")}`;
    fail("usage", `the session has no variant ${wanted}`, hint);
  }
  return variant;
}

/** A build leaves it to TeX to skip hidden regions. Here they never reach the LaTeX. */
async function visibleSources(
  project: Project,
  plan: Plan,
  variant: Variant,
  report: Report,
): Promise<Sources> {
  const own = ownSources(project, plan, variant);
  const all = await documentSources(project, plan, report, { own, omitsSkipped: true });
  return variantSources(all, plan, variant);
}

/** The user's files, with this variant's main file as root.tex, and no other variant's. */
function ownSources(project: Project, plan: Plan, variant: Variant): Sources {
  const own = readDocumentFiles(project, documentFiles(project, plan));
  const main = own.get(`${rootOf(own, variant.name)}.tex`);
  for (const { name } of variantsOf(plan)) own.delete(`root_${name}.tex`);
  if (main) own.set("root.tex", main);
  return own;
}

/** Builds the sources once, to be sure of them, and adds the bibliography and index to them. */
async function completeSources(sources: Sources, tools: Toolchain, report: Report): Promise<void> {
  if (!findProgram(tools.command("pdflatex")[0], tools.environment)) {
    const message = "without pdflatex the export is untested and has no .bbl";
    report(diagnostic("warning", "missing-program", message, "isadoc doctor says what to install"));
    return;
  }

  await inScratch(tools.settings, async (scratch) => {
    await trialBuild(sources, scratch, tools, report);
    const directory = path.join(scratch, TRIAL);
    const products = texProducts(directory).filter((name) => HELPER_PRODUCT.test(name));
    for (const name of products) {
      sources.set(name, { bytes: fs.readFileSync(path.join(directory, name)) });
    }
  });
}

/** Fails if the sources do not build. If only lualatex can build them, that is a warning. */
async function trialBuild(
  sources: Sources,
  output: string,
  tools: Toolchain,
  report: Report,
): Promise<void> {
  const buildWith = (builder: Engine): Promise<unknown> =>
    buildVariant(
      { name: TRIAL, sources, output, format: "pdf", builder, interactive: false },
      tools,
    );

  try {
    await buildWith("pdflatex");
  } catch (error) {
    if (!(error instanceof LatexFailure && needsLua(error.log))) throw error;
    await buildWith("lualatex");
    report({
      ...error.diagnostics[0],
      severity: "warning",
      message: `the export builds with lualatex, but not with pdflatex: ${error.message}`,
      hint: "tell whoever builds it, or mend this",
    });
  }
}

function writeZip(file: string, sources: Sources): void {
  const entries = [...sources].map(([name, { bytes }]) => [name, bytes] as const);
  writeAtomic(file, zipSync(Object.fromEntries(entries)));
}

/** What an earlier export generated goes, for it may hold text that is hidden now. */
function writeFolder(directory: string, sources: Sources): void {
  refuseOverwriting(directory, sources);
  const outdated = generatedFiles(directory).filter((name) => !sources.has(name));
  removeFiles(directory, outdated);
  writeSources(directory, sources);
}
