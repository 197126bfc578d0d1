// Runs LaTeX and its helpers in a work directory until nothing that they write changes any more.
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { unique } from "../base/collections.js";
import { InputError, diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { isFile, readIfPresent } from "../base/files.js";
import { hash } from "../base/hash.js";
import { LIMITS } from "../base/limits.js";
import { runHelper, wantedHelpers, type HelperResult } from "./helpers.js";
import { hasError, latexError, latexWarnings, whereSourcesAre } from "./log.js";
import type { Origins } from "./origins.js";
import type { Preamble } from "./preamble.js";
import { findProgram } from "./process.js";
import { readRecording, type Recording } from "./recorder.js";
import type { Engine, Format, Toolchain } from "./toolchain.js";

/** One document, in a directory that holds all its sources. */
export interface Work {
  directory: string;
  /** The main file, without .tex. */
  job: string;
  engine: Engine;
  origins: Origins;
  /** Whether a file of the directory is a source, which no helper may replace or remove. */
  isSource: (name: string) => boolean;
  synctex?: boolean;
  /** A cached format for the passes to start from, if it is good. */
  preamble?: Preamble;
}

/** What a finished run leaves for the next. */
export interface Settled {
  /** Hashes of the files that one pass writes and the next reads. */
  products: Record<string, string>;
  /** The last run of each helper, by its product. */
  helpers: Record<string, HelperResult & { key: string }>;
  /** The files of the work directory that the last pass read. */
  read: string[];
  /** All else that the result depends on, the engine included. */
  external: string[];
  warnings: Diagnostic[];
}

/** A pass that is under way already: see ahead.ts. */
interface StartedPass {
  /** Undefined if it turns out to be of no use. */
  resume(job: string): Promise<Recording | undefined>;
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

/** By name, for those of `names` that exist. */
export function hashFiles(directory: string, names: string[]): Record<string, string> {
  return Object.fromEntries(
    names.flatMap((name) => {
      const bytes = readIfPresent(path.join(directory, name));
      return bytes ? [[name, hash(bytes)]] : [];
    }),
  );
}

/** What keeps each engine from making a PDF. latex makes none anyway. */
const DRAFT_OPTIONS: Record<Engine, string[]> = {
  pdflatex: ["-draftmode"],
  lualatex: ["-draftmode"],
  xelatex: ["-no-pdf"],
  latex: [],
};

/** A pass's command line, and apart from it its main file. */
export function passCommand(
  tools: Toolchain,
  { job, engine, synctex, preamble }: Work,
  draft = false,
): { command: string[]; main: string } {
  const { options = [], main = `./${job}.tex` } = preamble?.use() ?? {};
  const finalOptions = synctex ? ["-synctex=-1"] : []; // -1: not compressed, for we rewrite it
  const mode = draft ? DRAFT_OPTIONS[engine] : finalOptions;
  return { command: tools.engine(engine, `-jobname=${job}`, ...mode, ...options), main };
}

function readLog({ directory, job }: Pick<Work, "directory" | "job">): string {
  return readIfPresent(path.join(directory, `${job}.log`))?.toString() ?? "";
}

/** One pass. A draft pass writes everything but the document. */
export async function latexPass(tools: Toolchain, work: Work, draft = false): Promise<Recording> {
  const { directory, job } = work;
  const { command, main } = passCommand(tools, work, draft);
  fs.rmSync(path.join(directory, `${job}.log`), { force: true });

  const { status, output } = await tools.run([...command, main], directory);
  if (status === 0) return readRecording(directory, job);

  // An engine that fails early has written no log yet.
  const log = readLog(work);
  throw new LatexFailure(hasError(log) ? log : output, work);
}

/** What a pass writes for us and the user, and not for the next pass. */
const RESULTS = /\.(log|fls|pdf|dvi|xdv|synctex(\.gz)?)$/;

/** A file that differs from what the last pass found. */
interface Change {
  name: string;
  isNew: boolean;
}

/** The files that one pass leaves for the next, and the helpers that make some of them. */
class Products {
  hashes: Settled["products"];
  readonly helpers: Settled["helpers"];

  constructor(
    private readonly tools: Toolchain,
    private readonly work: Work,
    previous?: Settled,
  ) {
    this.hashes = previous?.products ?? {};
    this.helpers = { ...previous?.helpers };
  }

  /** A changed database is known before the first pass, which then sees the new bibliography. */
  async catchUp(): Promise<void> {
    const names = Object.keys(this.hashes);
    if (await this.runHelpers(names)) this.rehash(names);
  }

  /** Takes in what a pass wrote. Returns the files for whose sake another is needed. */
  async update({ read, written }: Recording): Promise<Change[]> {
    const before = this.hashes;
    await this.runHelpers(written);
    this.rehash(written.filter((name) => !RESULTS.test(name)));

    const changes: Change[] = [];
    for (const name of unique([...Object.keys(this.hashes), ...Object.keys(before)])) {
      if (this.hashes[name] === before[name]) continue;
      if (!(name in this.hashes)) this.remove(name);

      // A file that existed and that the pass did not read cannot matter to the next.
      const isNew = !(name in before);
      if (isNew || read.includes(name)) changes.push({ name, isNew });
    }
    return changes;
  }

  private rehash(written: string[]): void {
    const names = unique([...written, ...Object.keys(this.helpers)]);
    this.hashes = hashFiles(this.work.directory, names);
  }

  private remove(name: string): void {
    if (this.work.isSource(name)) return;
    fs.rmSync(path.join(this.work.directory, name), { force: true });
  }

  /** Runs the helpers whose input has changed, and returns whether there were any. */
  private async runHelpers(written: string[]): Promise<boolean> {
    const { directory, origins, isSource } = this.work;
    const wanted = wantedHelpers(directory, written).filter(({ product }) => !isSource(product));

    for (const product of Object.keys(this.helpers)) {
      if (wanted.some((helper) => helper.product === product)) continue;
      this.remove(product);
      delete this.helpers[product];
    }

    const due = wanted.filter(({ product, key }) => this.helpers[product]?.key !== key);
    for (const helper of due) {
      const result = await runHelper(this.tools, directory, helper, origins);
      this.helpers[helper.product] = { key: helper.key, ...result };
    }
    return due.length > 0;
  }
}

function unsettledWarning({ name }: Change): Diagnostic {
  const message = `references have not settled after ${LIMITS.texPasses} passes`;
  return diagnostic("warning", "latex-unsettled", message, `${name} changes every time`);
}

/** `last` is the record of the last pass, and `changes` are what even that left open. */
function sumUp(
  tools: Toolchain,
  work: Work,
  { hashes, helpers }: Products,
  last: Recording,
  changes: Change[],
): Settled {
  const results = Object.values(helpers);
  const external = [...last.external, ...results.flatMap((result) => result.external)];
  const engine = findProgram(tools.command(work.engine)[0], tools.environment);
  if (engine) external.push(engine);

  const warnings = results.flatMap((result) => result.warnings);
  warnings.push(...latexWarnings(readLog(work)));
  if (changes.length > 0) warnings.push(unsettledWarning(changes[0]));
  return { products: hashes, helpers, read: last.read, external, warnings };
}

/**
 * Runs passes until the last has read what it would write.
 * `previous` describes the files that are in the directory already.
 * `ahead` may supply the first pass.
 */
export async function settle(
  tools: Toolchain,
  work: Work,
  previous?: Settled,
  ahead?: StartedPass,
): Promise<Settled> {
  const products = new Products(tools, work, previous);
  if (previous && !ahead) await products.catchUp();

  // A pass that cannot be the last is a draft. From scratch, the first cannot.
  let draft = !previous;
  for (let pass = 1; ; pass++) {
    const resumed = pass === 1 ? await ahead?.resume(work.job) : undefined;
    const recording = resumed ?? (await latexPass(tools, work, draft));
    const changes = await products.update(recording);

    const isLast = !draft && (changes.length === 0 || pass >= LIMITS.texPasses);
    if (isLast) return sumUp(tools, work, products, recording, changes);

    // A new bibliography reaches the citations through the .aux file: that takes two more passes.
    draft = pass === 1 && changes.some(({ name, isNew }) => isNew && name.endsWith(".bbl"));
  }
}

function failEmpty(directory: string, job: string): never {
  const hint = "root.tex must \\input{session}, and some theory must show something";
  const error = diagnostic("error", "empty-document", "the document has no pages", hint);
  throw new InputError([error, whereSourcesAre(directory, job)]);
}

/** The engine's own output, turned into `format`. The way from DVI to PDF is by PostScript. */
export async function convert(
  tools: Toolchain,
  { directory, job, engine }: Pick<Work, "directory" | "job" | "engine">,
  format: Format,
): Promise<Buffer> {
  const file = (extension: string): string => path.join(directory, `${job}.${extension}`);
  const made = engine === "latex" ? "dvi" : "pdf";
  const hasNoPages = /^No pages of output/m.test(readLog({ directory, job }));
  if (hasNoPages || !isFile(file(made))) failEmpty(directory, job);

  const wanted = format.replace(".gz", "");
  if (wanted !== made) {
    // -R2 keeps the document's \special commands from running programs.
    const dvips = [...tools.command("dvips"), "-q", "-R2", "-o", `${job}.ps`, `./${job}.dvi`];
    await tools.require(dvips, directory);
    if (wanted === "pdf") await tools.require(["ps2pdf", `./${job}.ps`, `./${job}.pdf`], directory);
  }

  const bytes = fs.readFileSync(file(wanted));
  return format.endsWith(".gz") ? zlib.gzipSync(bytes) : bytes;
}
