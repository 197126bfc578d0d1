// Isabelle's `latex`: one step at a time, for scripts and for finding a fault by hand.
import fs from "node:fs";
import path from "node:path";
import { asset } from "../base/assets.js";
import { diagnostic, fail, type Report } from "../base/diagnostic.js";
import { isFile, readIfPresent, writeAtomic } from "../base/files.js";
import { convert } from "../driver/convert.js";
import { runHelper, wantedHelpers } from "../driver/helpers.js";
import { latexPass, type Work } from "../driver/pass.js";
import { Toolchain, type Format, type TexOptions } from "../driver/toolchain.js";
import { chooseEngine } from "../pipeline/engine.js";
import { styleFiles, type SourceFile } from "../project/sources.js";
import { loadSettings } from "../session/settings.js";
import { SYMBOLS } from "../syntax/symbol-table.js";

/** A step is named for what it makes. */
export type LatexStep = Format | "bbl" | "idx" | "png" | "sty" | "syms";

export interface LatexRequest extends TexOptions {
  /** The main file; .tex may be left out. */
  file: string;
  step: LatexStep;
}

/** What the steps that run a program work on. */
interface Document {
  directory: string;
  /** The main file's name, without .tex. */
  job: string;
  main: SourceFile;
  tools: Toolchain;
}

/** For the steps that run a helper: what it makes, and the extensions of the files it reads. */
const HELPER_STEPS = {
  bbl: { makes: "bibliography", reads: ["aux", "bcf"] },
  idx: { makes: "index", reads: ["idx"] },
};

/** Ghostscript's flags for small pictures of pages. */
const THUMBNAIL_FLAGS = ["-q", "-dSAFER", "-sDEVICE=png16m", "-r24", "-dTextAlphaBits=4"];

/** Returns the lines to print: the files made, or for `syms` the symbols. */
export async function runLatexStep(request: LatexRequest, report: Report): Promise<string[]> {
  const { step } = request;
  const directory = path.dirname(path.resolve(request.file));
  if (step === "sty") return refreshStyles(directory, report);
  if (step === "syms") return writeSymbolList(directory);

  const document = openDocument(directory, request);
  if (step === "bbl" || step === "idx") return runHelperStep(document, step, report);
  if (step === "png") return writeThumbnails(document);
  return [await typesetOnce(document, step)];
}

/** Writes our style files. One that differs may hold the user's changes, and is kept. */
function refreshStyles(directory: string, report: Report): string[] {
  return [...styleFiles()].map(([name, { bytes }]) => {
    const file = path.join(directory, name);
    const earlier = readIfPresent(file);
    if (earlier && !earlier.equals(bytes)) {
      const backup = freeBackupName(file);
      writeAtomic(backup, earlier);
      const message = `the earlier ${name} is kept as ${path.basename(backup)}`;
      report(diagnostic("note", "backup", message));
    }
    writeAtomic(file, bytes);
    return file;
  });
}

/** The first of FILE.orig, FILE.orig2, FILE.orig3 … that does not exist. */
function freeBackupName(file: string): string {
  let backup = `${file}.orig`;
  for (let count = 2; isFile(backup); count++) backup = `${file}.orig${count}`;
  return backup;
}

/** Writes syms.lst, with the symbols that need no further package, and returns them. */
function writeSymbolList(directory: string): string[] {
  const printable = SYMBOLS.filter(({ name }) => !name.startsWith("^"));
  const symbols = printable.filter(({ requires }) => !requires).map(({ name }) => `\\<${name}>`);
  writeAtomic(path.join(directory, "syms.lst"), `${symbols.join("\n")}\n`);
  return symbols;
}

function openDocument(directory: string, request: LatexRequest): Document {
  const job = path.basename(request.file, ".tex");
  const bytes = readIfPresent(path.join(directory, `${job}.tex`));
  if (!bytes) {
    const hint = "name the main file, or change to its directory";
    fail("missing-file", `there is no file ${job}.tex`, hint);
  }

  // TeX finds our style files, but the directory's own come first.
  const settings = loadSettings();
  const TEXINPUTS = [".", asset("texinputs"), settings.TEXINPUTS ?? ""].join(path.delimiter);
  const tools = new Toolchain({ ...settings, TEXINPUTS }, request);
  return { directory, job, main: { bytes, origin: request.file }, tools };
}

/** TeX runs on the user's files themselves, so none is a copy that an error must be traced from. */
function noOrigins(): undefined {
  return undefined;
}

async function runHelperStep(
  { directory, job, tools }: Document,
  step: keyof typeof HELPER_STEPS,
  report: Report,
): Promise<string[]> {
  if (!isFile(path.join(directory, `${job}.aux`))) {
    fail("missing-file", `there is no ${job}.aux yet`, "run isadoc latex -o pdf first");
  }

  const { makes, reads } = HELPER_STEPS[step];
  const inputs = reads.map((extension) => `${job}.${extension}`);
  const helpers = wantedHelpers(directory, inputs);
  if (helpers.length === 0) {
    report(diagnostic("note", "nothing-to-do", `the document asks for no ${makes}`));
  }

  for (const helper of helpers) {
    const { warnings } = await runHelper(tools, directory, helper, noOrigins);
    warnings.forEach(report);
  }
  return helpers.map(({ product }) => path.join(directory, product));
}

/** Runs one pass, whether or not the references settle. Returns the result's path. */
async function typesetOnce(document: Document, format: Format): Promise<string> {
  const { directory, job, main, tools } = document;
  const engine = chooseEngine(new Map([["root.tex", main]]), format);
  const work: Work = { directory, job, engine, origins: noOrigins, isSource: () => true };
  await latexPass(tools, work);

  const file = path.join(directory, `${job}.${format}`);
  writeAtomic(file, await convert(tools, work, format));
  return file;
}

/** Makes the PDF, and from it JOB-001.png, JOB-002.png … */
async function writeThumbnails(document: Document): Promise<string[]> {
  const { directory, job, tools } = document;
  await typesetOnce(document, "pdf");

  // To Ghostscript, % starts the page's number, and without ./ a name might be a flag.
  const pattern = `./${job.replaceAll("%", "%%")}-%03d.png`;
  await tools.require(["gs", ...THUMBNAIL_FLAGS, "-o", pattern, `./${job}.pdf`], directory);

  return fs
    .readdirSync(directory)
    .filter((name) => name.startsWith(`${job}-`) && /-\d{3,}\.png$/.test(name))
    .map((name) => path.join(directory, name));
}
