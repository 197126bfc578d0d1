// A document's own `build FORMAT NAME`, which typesets in our place.
// It makes NAME.FORMAT, or the file of that format that is named after the main file.
import path from "node:path";
import { InputError, diagnostic, fail } from "../base/diagnostic.js";
import { quoteShell } from "../base/escape.js";
import { readIfPresent, stamp } from "../base/files.js";
import { hasError, latexError, whereSourcesAre } from "../driver/log.js";
import { toolEnvironment } from "../driver/tool-environment.js";
import { ENGINES, Toolchain } from "../driver/toolchain.js";
import { removeFiles, removeProducts } from "./workdir.js";
import type { VariantJob, Workspace } from "./workspace.js";

/** How many lines from the end of a failed script's output are shown. */
const SHOWN_LINES = 5;

/** The option document_build asks for the script. Without that option, an executable one runs. */
export function hasBuildScript({ builder, sources }: VariantJob): boolean {
  if (builder !== "") return builder === "build";
  return sources.get("build")?.executable ?? false;
}

/** Runs the script on the sources, which are in the work directory. Returns the document. */
export async function runBuildScript(space: Workspace): Promise<Buffer> {
  const { tools, directory, sources, name, root, format } = space;
  removeProducts(space);
  const script = sources.get("build");
  if (!script) {
    const message = "document_build = build needs a script called build";
    fail("missing-file", message, "list it in the session's document_files");
  }

  // Neither an earlier document nor a figure of the same name may pass for the script's result.
  const results = [`${root}.${format}`, `${name}.${format}`];
  const stale = results.filter((result) => !sources.has(result));
  removeFiles(directory, stale);
  const stampOf = (result: string): string => stamp(path.join(directory, result));
  const before = results.map(stampOf);

  const runsItself = script.executable && script.bytes.toString("latin1", 0, 2) === "#!";
  const command = [...(runsItself ? [] : ["bash"]), "./build", format, name];
  const { status, output } = await scriptTools(tools).run(command, directory, true);
  if (status !== 0) {
    const lastLines = output.trim().split("\n").slice(-SHOWN_LINES).join("\n  ");
    throw scriptFailure(space, `the build script failed: ${lastLines}`);
  }

  const written = results.filter((result, index) => stampOf(result) !== before[index]);
  for (const result of written) {
    const bytes = readIfPresent(path.join(directory, result));
    if (bytes) return bytes;
  }
  throw scriptFailure(space, `the build script made no ${results[0]}`);
}

/** A script finds Isabelle's tools, and in $ISABELLE_PDFLATEX and the like our own options. */
function scriptTools(tools: Toolchain): Toolchain {
  const settings = { ...toolEnvironment(tools.settings) };
  for (const engine of ENGINES) {
    settings[`ISABELLE_${engine.toUpperCase()}`] = tools.engine(engine).map(quoteShell).join(" ");
  }
  return new Toolchain(settings, tools.options);
}

/** An error in LaTeX's log says more than `message`, which is what we saw of the script. */
function scriptFailure(space: Workspace, message: string): InputError {
  const { directory, sources, name, root, format } = space;
  const originOf = (file: string): string | undefined => sources.get(file)?.origin;
  const log = readIfPresent(path.join(directory, `${root}.log`))?.toString() ?? "";

  const hint = `it is run as ./build ${format} ${name}`;
  const error = hasError(log)
    ? latexError(log, directory, root, originOf)
    : diagnostic("error", "program", message, hint, { file: originOf("build") });
  return new InputError([error, whereSourcesAre(directory, root)]);
}
