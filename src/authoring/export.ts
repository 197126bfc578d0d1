// A document's sources for someone who has only LaTeX, and who must not see what the document hides.
import fs from "node:fs";
import path from "node:path";
import { zipSync } from "fflate";
import { diagnostic, fail, type Report } from "../base/diagnostic.js";
import { writeAtomic } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import type { Translation } from "../document/translator.js";
import { needsLua } from "../driver/log.js";
import { findProgram } from "../driver/process.js";
import { Toolchain, type Engine, type TexOptions } from "../driver/toolchain.js";
import { LatexFailure } from "../driver/typeset.js";
import { withoutLineMap } from "../latex/line-map.js";
import { withOwnTags } from "../latex/session.js";
import { variantsOf } from "../session/plan.js";
import { tagAction } from "../session/variants.js";
import { assemble, variantSources } from "../pipeline/assemble.js";
import { generatedFiles } from "../project/generated.js";
import { Project, type Request } from "../project/project.js";
import { inScratch } from "../driver/scratch.js";
import {
  documentFiles,
  ownLatex,
  readDocumentFiles,
  rootOf,
  type Sources,
} from "../project/sources.js";
import { withDocuments } from "../project/outputs.js";
import { VariantBuild } from "../pipeline/variant.js";
import { refuseOverwriting, removeFiles, texProducts, writeSources } from "../pipeline/workdir.js";

export interface ExportRequest extends Request, TexOptions {
  /** A directory, or a file ending in .zip. */
  output: string;
  variant?: string;
}

/** Builds the sources once, to be sure of them, and adds the bibliography and index, which plain pdflatex cannot make. */
async function complete(sources: Sources, tools: Toolchain, report: Report): Promise<void> {
  if (!findProgram(tools.command("pdflatex")[0], tools.environment))
    return report(
      diagnostic(
        "warning",
        "missing-program",
        "without pdflatex the export is untested and has no .bbl",
        "isadoc doctor says what to install",
      ),
    );
  await inScratch(tools.settings, async (output) => {
    const buildWith = (builder: Engine): Promise<unknown> =>
      new VariantBuild(
        { name: "export", sources, output, format: "pdf", builder, interactive: false },
        tools,
      ).run();
    await buildWith("pdflatex").catch(async (error: unknown) => {
      if (!(error instanceof LatexFailure && needsLua(error.log))) throw error;
      await buildWith("lualatex");
      report({
        ...error.diagnostics[0],
        severity: "warning",
        message: `the export builds with lualatex, but not with pdflatex: ${error.message}`,
        hint: "tell whoever builds it, or mend this",
      });
    });
    const directory = path.join(output, "export");
    for (const name of texProducts(directory).filter((each) => /\.(bbl|ind)$/.test(each)))
      sources.set(name, { bytes: fs.readFileSync(path.join(directory, name)) });
  });
}

/** Returns the path of the folder or zip. Its main file is root.tex. */
export async function exportDocument(request: ExportRequest, report: Report): Promise<string> {
  const project = new Project(request);
  const [target, ...others] = withDocuments(project, project.targets(report));
  if (others.length > 0) fail("usage", "export takes one session", "name its directory");
  const plan = project.plan(target, report);
  const variants = variantsOf(plan);
  const names = variants.map(({ name }) => name);
  const variant =
    variants[names.indexOf(request.variant ?? names[0])] ??
    fail(
      "usage",
      `the session has no variant ${request.variant}`,
      didYouMean(request.variant ?? "", names) ?? `it has ${names.join(", ")}`,
    );
  const own = readDocumentFiles(project, documentFiles(project, plan));
  const root = own.get(`${rootOf(own, variant.name)}.tex`);
  for (const name of names) own.delete(`root_${name}.tex`);
  if (root) own.set("root.tex", root);
  const effective = withOwnTags(variant, ownLatex(own));
  const prepare = ({ regions }: Translation): void => {
    for (const region of regions)
      if (region.tag !== undefined && tagAction(effective, region.tag) !== "keep") region.body = [];
  };
  const sources = variantSources(
    await assemble(project, plan, report, { own, prepare }),
    plan,
    variant,
  );
  await complete(sources, new Toolchain(project.settings, request), report);
  // The line maps hold paths of this machine.
  for (const file of sources.values()) if (file.theory) file.bytes = withoutLineMap(file.bytes);
  const output = path.resolve(request.output);
  if (output.endsWith(".zip"))
    writeAtomic(
      output,
      zipSync(Object.fromEntries([...sources].map(([name, { bytes }]) => [name, bytes]))),
    );
  else {
    refuseOverwriting(output, sources, false);
    removeFiles(
      output,
      generatedFiles(output).filter((name) => !sources.has(name)),
    );
    writeSources(output, sources);
  }
  return output;
}
