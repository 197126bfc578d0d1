// A format: TeX's memory after a document's preamble, which loads faster than the preamble does.
// This file makes one and tries it out. Whether it may be used is for the build's cache to say.
import path from "node:path";
import { promisify } from "node:util";
import zlib from "node:zlib";
import { readIfPresent, writeAtomic } from "../base/files.js";
import { fsExtra } from "../base/libraries.js";
import { isFontMap } from "./font-map.js";
import { readLog, type FormatUse } from "./pass.js";
import { findProgram, run } from "./process.js";
import { readRecording, type Recording } from "./recorder.js";
import type { Engine, Toolchain } from "./toolchain.js";

/** The document that a format is for. */
export interface FormatJob {
  tools: Toolchain;
  directory: string;
  /** A directory for the format and its trials, apart from the document's files. */
  home: string;
  job: string;
  engine: Engine;
  /** TeX code that comes before the main file. */
  prelude: string;
}

/** A run of TeX beside the real passes. */
export interface Trial {
  /** The format or PDF that it made. Absent if it failed. */
  bytes?: Buffer;
  recording: Recording;
  log: string;
}

const BEGIN_DOCUMENT = /^[ \t]*\\begin\{document\}/m;
const TEST_PAGE = Buffer.from("\\begin{document}x\\end{document}\n");
const GZIP_FIRST_BYTE = 0x1f;

/** The file in `home` that stands for the main file in a pass that uses a format. */
export function bodyFile(home: string): string {
  return path.join(home, "body.tex");
}

/** The font maps that a run has loaded. One that a preamble adds may matter only to later pages. */
function fontMaps({ recording }: Trial): string {
  return recording.external.filter(isFontMap).join();
}

/** A main file, split into the part that goes into a format and the part that each pass reads. */
export class PreambleFormat {
  /** Where the format is, once it is installed. */
  readonly file: string;
  private readonly trialDirectory: string;

  private constructor(
    readonly preamble: Buffer,
    private readonly body: Buffer,
    private readonly work: FormatJob,
  ) {
    this.file = path.join(work.home, "preamble.fmt");
    this.trialDirectory = path.join(work.home, "trial");
  }

  /** Undefined if `main` has no preamble, or names a format of its own in its first line. */
  static of(main: Buffer, work: FormatJob): PreambleFormat | undefined {
    const text = main.toString("latin1");
    const split = text.search(BEGIN_DOCUMENT);
    if (split <= 0 || text.startsWith("%&")) return undefined;

    // Empty lines in place of the preamble keep the body's line numbers.
    const emptyLines = Buffer.from(text.slice(0, split).replace(/[^\n]/g, ""));
    const body = Buffer.concat([emptyLines, main.subarray(split)]);
    const preamble = Buffer.concat([Buffer.from(work.prelude), main.subarray(0, split)]);
    return new PreambleFormat(preamble, body, work);
  }

  /** The engine's executable, which alone can load the format. */
  program(): string {
    const { tools, engine } = this.work;
    return findProgram(tools.command(engine)[0], tools.environment) ?? "";
  }

  /** Runs the preamble, and dumps TeX's memory. */
  dump(signal?: AbortSignal): Promise<Trial> {
    const source = Buffer.concat([this.preamble, Buffer.from("\n\\dump\n")]);
    return this.trial(source, ["-ini", `&${this.work.engine}`], "fmt", signal);
  }

  /** TeX reads an uncompressed format too, and a tenth of a second sooner. */
  async install(dumped: Buffer): Promise<void> {
    const isCompressed = dumped[0] === GZIP_FIRST_BYTE;
    writeAtomic(
      this.file,
      isCompressed ? await promisify(zlib.gunzip)(dumped, { chunkSize: 1 << 20 }) : dumped,
    );
  }

  /** Whether a one-page document is the same with the installed format as with the preamble. */
  async givesSamePage(signal?: AbortSignal): Promise<boolean> {
    const plain = await this.trial(Buffer.concat([this.preamble, TEST_PAGE]), [], "pdf", signal);
    const cached = plain.bytes && (await this.trial(TEST_PAGE, this.options(), "pdf", signal));
    const { removeSync } = await fsExtra();
    removeSync(this.trialDirectory);

    if (!plain.bytes || !cached?.bytes) return false;
    return plain.bytes.equals(cached.bytes) && fontMaps(plain) === fontMaps(cached);
  }

  /** Writes the body where a pass will find it. */
  use(): FormatUse {
    const file = bodyFile(this.work.home);
    if (!readIfPresent(file)?.equals(this.body)) writeAtomic(file, this.body);
    return { options: this.options(), main: this.forTex(file) };
  }

  /** Without -progname, TeX would take the format's name for its own, and search other paths. */
  private options(): string[] {
    return [`-progname=${this.work.engine}`, `-fmt=${this.forTex(this.file)}`];
  }

  /** A relative path has no character of the user's own path in it, which TeX might not take. */
  private forTex(file: string): string {
    return path.relative(this.work.directory, file);
  }

  /** Runs TeX on `source`, with an output directory of its own. */
  private async trial(
    source: Buffer,
    options: string[],
    makes: "fmt" | "pdf",
    signal?: AbortSignal,
  ): Promise<Trial> {
    const { tools, directory, home, job, engine } = this.work;
    const output = (extension: string): string =>
      path.join(this.trialDirectory, `${job}.${extension}`);

    const { emptyDirSync } = await fsExtra();
    emptyDirSync(this.trialDirectory);
    // Empty files hide those that the real passes are writing meanwhile.
    for (const extension of ["aux", "out", "bbl"]) writeAtomic(output(extension), "");
    const main = path.join(home, "trial.tex");
    writeAtomic(main, source);

    const place = [`-jobname=${job}`, `-output-directory=${this.forTex(this.trialDirectory)}`];
    const command = tools.engine(engine, ...place, ...options, this.forTex(main));
    const launch = tools.launch(directory, signal);
    // Pages are compared under a clock that stands still. A format must see the true date.
    const clock = makes === "pdf" ? { SOURCE_DATE_EPOCH: "1" } : {};
    const environment = { ...launch.environment, ...clock };
    const { status } = await run(command, { ...launch, environment });

    return {
      bytes: status === 0 ? readIfPresent(output(makes)) : undefined,
      recording: readRecording(directory, job, this.trialDirectory),
      log: readLog({ directory: this.trialDirectory, job }),
    };
  }
}
