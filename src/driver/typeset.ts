// Runs LaTeX and its helpers in a work directory until nothing that they write changes any more.
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { unique } from "../base/collections.js";
import { InputError, diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { isFile, readIfPresent } from "../base/files.js";
import { hash } from "../base/hash.js";
import { LIMITS } from "../base/limits.js";
import type { Ahead } from "./ahead.js";
import { runHelper, wantedHelpers, type HelperResult } from "./helpers.js";
import { hasError, latexError, latexWarnings, whereSourcesAre, type Origins } from "./log.js";
import type { Preamble } from "./preamble.js";
import { findProgram } from "./process.js";
import { readRecording, type Recording } from "./recorder.js";
import type { Engine, Format, Toolchain } from "./toolchain.js";

export interface Work {
  directory: string;
  /** The main file, without .tex. */
  job: string;
  engine: Engine;
  origins: Origins;
  /** Whether a file of the directory is a source, which no helper may replace or remove. */
  isSource: (name: string) => boolean;
  synctex?: boolean;
  preamble?: Preamble;
}

/** What a finished run leaves for the next. */
export interface Settled {
  /** Hashes of the files that one pass writes and the next reads. */
  products: Record<string, string>;
  /** By product. */
  helpers: Record<string, HelperResult & { key: string }>;
  read: string[];
  external: string[];
  warnings: Diagnostic[];
}

/** A LaTeX run that failed, with its log. */
export class LatexFailure extends InputError {
  constructor(
    readonly log: string,
    { directory, job, origins }: Work,
  ) {
    super([latexError(log, directory, job, origins), whereSourcesAre(directory, job, log)]);
  }
}

export function hashFiles(directory: string, names: string[]): Record<string, string> {
  return Object.fromEntries(
    names.flatMap((name) => {
      const bytes = readIfPresent(path.join(directory, name));
      return bytes ? [[name, hash(bytes)]] : [];
    }),
  );
}

/** A pass's command line, and apart from it its main file. */
export function passCommand(
  tools: Toolchain,
  { job, engine, synctex, preamble }: Work,
  draft = false,
): { command: string[]; main: string } {
  const { options = [], main = `./${job}.tex` } = preamble?.use() ?? {};
  const mode = !draft
    ? synctex
      ? ["-synctex=-1"]
      : []
    : engine === "xelatex"
      ? ["-no-pdf"]
      : engine === "latex"
        ? []
        : ["-draftmode"];
  return { command: tools.engine(engine, `-jobname=${job}`, ...mode, ...options), main };
}

function readLog({ directory, job }: Pick<Work, "directory" | "job">): string {
  return readIfPresent(path.join(directory, `${job}.log`))?.toString() ?? "";
}

/** One pass. A draft pass writes everything but the document. */
export async function latexPass(tools: Toolchain, work: Work, draft = false): Promise<Recording> {
  const { command, main } = passCommand(tools, work, draft);
  fs.rmSync(path.join(work.directory, `${work.job}.log`), { force: true });
  const { status, output } = await tools.run([...command, main], work.directory);
  if (status !== 0) throw new LatexFailure([readLog(work)].find(hasError) ?? output, work);
  return readRecording(work.directory, work.job);
}

/** Runs the helpers whose input has changed, and returns whether there were any. */
async function runHelpers(
  tools: Toolchain,
  { directory, origins, isSource }: Work,
  written: string[],
  helpers: Settled["helpers"],
): Promise<boolean> {
  const wanted = wantedHelpers(directory, written).filter(({ product }) => !isSource(product));
  for (const product of Object.keys(helpers)) {
    if (wanted.some((helper) => helper.product === product)) continue;
    if (!isSource(product)) fs.rmSync(path.join(directory, product), { force: true });
    delete helpers[product];
  }
  const due = wanted.filter(({ product, key }) => helpers[product]?.key !== key);
  for (const helper of due)
    helpers[helper.product] = {
      key: helper.key,
      ...(await runHelper(tools, directory, helper, origins)),
    };
  return due.length > 0;
}

const RESULTS = /\.(log|fls|pdf|dvi|xdv|synctex(\.gz)?)$/;

/** `previous` describes the files that are in the directory already. `ahead` may supply the first pass. */
export async function settle(
  tools: Toolchain,
  work: Work,
  previous?: Settled,
  ahead?: Ahead,
): Promise<Settled> {
  const { directory, job, engine } = work;
  const helpers = { ...previous?.helpers };
  let before = previous?.products ?? {};
  // A changed database is known before the first pass, which then sees the new bibliography.
  if (previous && !ahead && (await runHelpers(tools, work, Object.keys(before), helpers)))
    before = hashFiles(directory, unique([...Object.keys(before), ...Object.keys(helpers)]));
  let draft = !previous;
  for (let pass = 1; ; pass++) {
    const { read, written, external } =
      (pass === 1 && (await ahead?.resume(job))) || (await latexPass(tools, work, draft));
    await runHelpers(tools, work, written, helpers);
    const products = hashFiles(
      directory,
      unique([...written.filter((name) => !RESULTS.test(name)), ...Object.keys(helpers)]),
    );
    // A file that exists and that the pass did not read cannot matter to the next.
    const changed = unique([...Object.keys(products), ...Object.keys(before)]).filter(
      (name) => products[name] !== before[name] && (read.includes(name) || !(name in before)),
    );
    for (const name of Object.keys(before))
      if (!(name in products) && !work.isSource(name))
        fs.rmSync(path.join(directory, name), { force: true });
    if (!draft && (changed.length === 0 || pass >= LIMITS.texPasses)) {
      const unsettled =
        changed.length === 0
          ? []
          : [
              diagnostic(
                "warning",
                "latex-unsettled",
                `references have not settled after ${pass} passes`,
                `${changed[0]} changes every time`,
              ),
            ];
      const results = Object.values(helpers);
      const program = findProgram(tools.command(engine)[0], tools.environment) ?? [];
      const warnings = [
        ...results.flatMap((each) => each.warnings),
        ...latexWarnings(readLog(work)),
        ...unsettled,
      ];
      return {
        products,
        helpers,
        read,
        external: [...external, ...results.flatMap((each) => each.external), program].flat(),
        warnings,
      };
    }
    // A new bibliography reaches the citations through the .aux file, which takes two more passes.
    draft = pass === 1 && changed.some((name) => name.endsWith(".bbl") && !(name in before));
    before = products;
  }
}

/** The engine's own output, turned into `format`. */
export async function convert(
  tools: Toolchain,
  { directory, job, engine }: Pick<Work, "directory" | "job" | "engine">,
  format: Format,
): Promise<Buffer> {
  const file = (extension: string): string => path.join(directory, `${job}.${extension}`);
  const own = engine === "latex" ? "dvi" : "pdf";
  if (!isFile(file(own)) || /^No pages of output/m.test(readLog({ directory, job }))) {
    throw new InputError([
      diagnostic(
        "error",
        "empty-document",
        "the document has no pages",
        "root.tex must \\input{session}, and some theory must show something",
      ),
      whereSourcesAre(directory, job),
    ]);
  }
  const plain = format.replace(".gz", "");
  if (plain !== own)
    await tools.require(
      [...tools.command("dvips"), "-q", "-R2", "-o", `${job}.ps`, `./${job}.dvi`],
      directory,
    );
  if (plain === "pdf" && own === "dvi")
    await tools.require(["ps2pdf", `./${job}.ps`, `./${job}.pdf`], directory);
  const bytes = fs.readFileSync(file(plain));
  return format.endsWith(".gz") ? zlib.gzipSync(bytes) : bytes;
}
