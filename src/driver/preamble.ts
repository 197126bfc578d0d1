// A cached format: TeX's memory after the preamble, which loads faster than the preamble does.
//
// A format holds no open files and no PDF objects, so not every preamble survives in one. It is used only after
// a one-page document has come out byte for byte the same with it and without.
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import zlib from "node:zlib";
import { readIfPresent, stamp, writeAtomic } from "../base/files.js";
import { hash } from "../base/hash.js";
import { loadEntry, saveEntry } from "../base/store.js";
import { findProgram, run } from "./process.js";
import { readRecording, stampExternal, stampsHold } from "./recorder.js";
import type { Engine, Toolchain } from "./toolchain.js";

interface FormatState {
  key: string;
  verdict: "untested" | "good" | "bad";
  /** Hashes of the document's files that the preamble read, and stamps of the others. */
  local: Record<string, string>;
  external: Record<string, string>;
}

export interface PreambleJob {
  directory: string;
  job: string;
  engine: Engine;
  /** Hashes of the sources. */
  sources: Record<string, string>;
}

export class Preamble {
  private readonly preamble: Buffer;
  private readonly body: Buffer;
  private readonly key: string;
  private state: FormatState | undefined;

  /** `home` is a directory of its own. */
  constructor(
    private readonly tools: Toolchain,
    private readonly work: PreambleJob,
    private readonly home: string,
  ) {
    const root = readIfPresent(path.join(work.directory, `${work.job}.tex`)) ?? Buffer.alloc(0);
    const text = root.toString("latin1");
    const split =
      work.engine === "pdflatex" && !tools.options.shellEscape && !text.startsWith("%&")
        ? text.search(/^[ \t]*\\begin\{document\}/m)
        : -1;
    this.preamble = root.subarray(0, Math.max(0, split));
    // Empty lines keep the body's line numbers.
    this.body = Buffer.concat([
      Buffer.from(text.slice(0, Math.max(0, split)).replace(/[^\n]/g, "")),
      root.subarray(split),
    ]);
    this.key = hash(
      [tools.key(), work.job, hash(this.preamble), Object.keys(work.sources).sort()].join(),
    );
    const state = loadEntry<FormatState>(this.file("preamble.state"));
    const valid =
      state?.key === this.key &&
      Object.entries(state.local).every(([name, known]) => work.sources[name] === known) &&
      stampsHold(state.external);
    this.state = valid ? state : undefined;
  }

  private file(name: string): string {
    return path.join(this.home, name);
  }

  /** As TeX is told of it: no character of the user's own path is in it. */
  private relative(name: string): string {
    return path.relative(this.work.directory, this.file(name));
  }

  /** TeX would otherwise take the format's name for its own, and search other paths. */
  private get options(): string[] {
    return [`-progname=${this.work.engine}`, `-fmt=${this.relative("preamble.fmt")}`];
  }

  /** The options and the main file for a pass that uses the format, if there is a good one. */
  use(): { options: string[]; main: string } | undefined {
    if (this.state?.verdict !== "good") return undefined;
    if (!readIfPresent(this.file("body.tex"))?.equals(this.body))
      writeAtomic(this.file("body.tex"), this.body);
    return { options: this.options, main: this.relative("body.tex") };
  }

  /** Of the files outside the work directory on which the format in use depends. */
  stamps(): Record<string, string> {
    return this.state?.verdict === "good" ? this.state.external : {};
  }

  /** Runs TeX on `source` in an empty directory, with empty files in place of those that the real passes are writing. */
  private async trial(
    source: Buffer,
    options: string[],
    signal: AbortSignal,
  ): Promise<Buffer | undefined> {
    const { directory, job, engine } = this.work;
    fs.rmSync(this.file("trial"), { recursive: true, force: true });
    for (const extension of ["aux", "out", "bbl"])
      writeAtomic(this.file(`trial/${job}.${extension}`), "");
    writeAtomic(this.file("trial.tex"), source);
    const command = this.tools.engine(
      engine,
      `-jobname=${job}`,
      `-output-directory=${this.relative("trial")}`,
      ...options,
      this.relative("trial.tex"),
    );
    const launch = this.tools.launch(directory, signal);
    const { status } = await run(command, {
      ...launch,
      environment: { ...launch.environment, SOURCE_DATE_EPOCH: "1" },
    });
    return status === 0
      ? readIfPresent(this.file(`trial/${job}.${options.includes("-ini") ? "fmt" : "pdf"}`))
      : undefined;
  }

  private async dump(signal: AbortSignal): Promise<FormatState> {
    const { directory, job, engine, sources } = this.work;
    const format = await this.trial(
      Buffer.concat([this.preamble, Buffer.from("\n\\dump\n")]),
      ["-ini", `&${engine}`],
      signal,
    );
    const { read, written, external } = readRecording(directory, job, this.file("trial"));
    // The time of day would stand still in a format.
    const closed =
      written.every((name) => /\.(fmt|log)$/.test(name)) &&
      read.every((name) => name in sources) &&
      !/datetime|\\time\b/.test(this.preamble.toString());
    // TeX reads an uncompressed format too, and a tenth of a second sooner.
    if (format && closed)
      writeAtomic(
        this.file("preamble.fmt"),
        format[0] === 0x1f ? await promisify(zlib.gunzip)(format) : format,
      );
    const program = findProgram(this.tools.command(engine)[0], this.tools.environment) ?? "";
    return {
      key: this.key,
      verdict: format && closed ? "untested" : "bad",
      local: Object.fromEntries(
        read.filter((name) => name in sources).map((name) => [name, sources[name]]),
      ),
      external: {
        ...stampExternal([...external.filter((file) => !file.startsWith(this.home)), program]),
        [this.file("preamble.fmt")]: stamp(this.file("preamble.fmt")),
      },
    };
  }

  private async test(signal: AbortSignal): Promise<boolean> {
    const page = Buffer.from("\\begin{document}x\\end{document}\n");
    // A font map that the preamble adds may matter only to later pages.
    const maps = (): string =>
      readRecording(this.work.directory, this.work.job, this.file("trial"))
        .external.filter((file) => file.endsWith(".map") && !file.includes("/fontname/"))
        .join();
    const plain = await this.trial(Buffer.concat([this.preamble, page]), [], signal);
    const plainMaps = maps();
    const cached = plain && (await this.trial(page, this.options, signal));
    return Boolean(cached && plain?.equals(cached)) && maps() === plainMaps;
  }

  /** Makes and tests the format beside the real passes. What `signal` cuts short is taken up by the next build. */
  async prepare(signal: AbortSignal): Promise<void> {
    if (this.preamble.length === 0) return;
    try {
      if (!this.state)
        saveEntry(this.file("preamble.state"), (this.state = await this.dump(signal)));
      if (this.state.verdict !== "untested") return;
      saveEntry(
        this.file("preamble.state"),
        (this.state = { ...this.state, verdict: (await this.test(signal)) ? "good" : "bad" }),
      );
      fs.rmSync(this.file("trial"), { recursive: true, force: true });
    } catch {
      return; // a build needs no format
    }
  }
}
