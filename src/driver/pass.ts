// One run of LaTeX over a document.
import fs from "node:fs";
import path from "node:path";
import { InputError } from "../base/diagnostic.js";
import { readIfPresent } from "../base/files.js";
import { hasError, latexError, whereSourcesAre } from "./log.js";
import type { Origins } from "./places.js";
import { readRecording, type Recording } from "./recorder.js";
import type { SynctexFollower } from "./synctex-follower.js";
import type { Engine, Toolchain } from "./toolchain.js";

/** What a pass is given so that it starts from a format. */
export interface FormatUse {
  options: string[];
  /** In place of the main file. */
  main: string;
}

/** Asked before each pass, for a format may become ready while the passes run. */
export interface Preamble {
  use(): FormatUse | undefined;
}

/** One document, in a directory that holds all its sources. */
export interface Work {
  directory: string;
  /** The main file, without .tex. */
  job: string;
  /** Its name in reports of progress. */
  variant?: string;
  engine: Engine;
  origins: Origins;
  /** Whether a file of the directory is a source, which no helper may replace or remove. */
  isSource: (name: string) => boolean;
  /** Present if the passes are to write SyncTeX data. */
  synctex?: SynctexFollower;
  /** The path, from the directory, of a file that TeX reads before the main file. */
  prelude?: string;
  /** A cached format for the passes to start from, if it is good. It holds the prelude too. */
  preamble?: Preamble;
  /** If present, such a pass comes before all others. */
  scouting?: Scouting;
}

/** A pass that skips the proofs, and only gathers citations and headings. */
export interface Scouting {
  /** Keys that hold nothing which is special to TeX. */
  citedInProofs: string[];
}

export interface PassOptions {
  /** Write everything but the document. */
  draft?: boolean;
  scouting?: Scouting;
  /** Write into this directory, and leave the work directory as it is. */
  aside?: string;
}

/** A pass's command line, and apart from it the files that it is to read, in order. */
export interface PassCommand {
  command: string[];
  inputs: string[];
}

/** A LaTeX run that failed, with its log and the files that it had opened by then. */
export class LatexFailure extends InputError {
  constructor(
    readonly log: string,
    readonly recording: Recording,
    { directory, job, origins }: Work,
  ) {
    super([latexError(log, directory, job, origins), whereSourcesAre(directory, job, log)]);
  }
}

/** What keeps each engine from making a PDF. latex makes none anyway. */
const DRAFT_OPTIONS: Record<Engine, string[]> = {
  pdflatex: ["-draftmode"],
  lualatex: ["-draftmode"],
  xelatex: ["-no-pdf"],
  latex: [],
};

/** -1: the data is not compressed, for we rewrite it. */
export const WITH_SYNCTEX = "-synctex=-1";

function scoutingCode({ citedInProofs }: Scouting): string {
  const citations = citedInProofs.map((key) => String.raw`\nocite{${key}}`).join("");
  return String.raw`\AddToHook{begindocument/end}{\isadroptag{proof}${citations}}`;
}

export function passCommand(tools: Toolchain, work: Work, draft = false): PassCommand {
  const { job, engine, synctex, prelude, preamble } = work;
  const finalOptions = synctex ? [WITH_SYNCTEX] : [];
  const mode = draft ? DRAFT_OPTIONS[engine] : finalOptions;
  const command = tools.engine(engine, `-jobname=${job}`, ...mode);

  const format = preamble?.use();
  if (format) return { command: [...command, ...format.options], inputs: [format.main] };
  const main = `./${job}.tex`;
  return { command, inputs: prelude === undefined ? [main] : [prelude, main] };
}

/** TeX code that reads these files one after the other. */
export function inputEach(files: string[]): string {
  return files.map((file) => String.raw`\input "${file}" `).join("");
}

export function readLog({ directory, job }: Pick<Work, "directory" | "job">): string {
  return readIfPresent(path.join(directory, `${job}.log`))?.toString() ?? "";
}

export async function latexPass(
  tools: Toolchain,
  work: Work,
  { draft, scouting, aside }: PassOptions = {},
): Promise<Recording> {
  const { directory, job } = work;
  const written = aside ?? directory;
  fs.rmSync(path.join(written, `${job}.log`), { force: true });

  const { command, inputs } = passCommand(tools, work, draft);
  const place = aside ? [`-output-directory=${path.relative(directory, aside)}`] : [];
  // Only in a file that is named on its own does TeX heed a first line such as %&format.
  const code = scouting ? scoutingCode(scouting) : "";
  const firstLine = inputs.length === 1 && !code ? inputs[0] : code + inputEach(inputs);
  const synctex = draft ? undefined : work.synctex;
  synctex?.clear();
  const running = tools.run([...command, ...place, firstLine], directory);
  synctex?.follow(written, running);
  const { status, output } = await running;

  const recording = readRecording(directory, job, written);
  if (status === 0) return recording;

  // An engine that fails early has written no log yet.
  const log = readLog({ directory: written, job });
  throw new LatexFailure(hasError(log) ? log : output, recording, work);
}
