// When a pass may load a format in place of reading the preamble.
//
// A format holds no open files and no PDF objects, so not every preamble survives in one. It is
// used only after a one-page document has come out byte for byte the same with it and without.
import path from "node:path";
import { toolKey } from "../../base/assets.js";
import { readIfPresent } from "../../base/files.js";
import { hash } from "../../base/hash.js";
import { loadEntry, saveEntry } from "../../base/store.js";
import type { FormatUse, Preamble } from "../../driver/pass.js";
import { PreambleFormat, type Trial } from "../../driver/preamble.js";
import type { Setup } from "../engine.js";
import { filesTellEnginesApart, shows, standInPrelude } from "../stand-in.js";
import type { Workspace } from "../workspace.js";
import { stampFiles, stampsHold, stampTexFiles, type Stamps } from "./stamps.js";
import { hasTrait } from "./traits.js";

/** What is known of one preamble's format. A bad verdict is kept too, so as not to try again. */
interface FormatRecord {
  key: string;
  verdict: "untested" | "good" | "bad";
  /** Hashes of the document's files that the preamble read. */
  local: Record<string, string>;
  /** Of the other files that it read, and of the format itself. */
  external: Stamps;
}

/** What a preamble may do that a format does not repeat, and that one page need not show. */
const LOST_IN_FORMAT = [
  /\\(time|pdfcreationdate|pdf@creationdate)(?![A-Za-z@])/, // the date is in the format's key
  /\\c_sys_(minute|hour|timestamp)/,
  /\\pdfmapline/,
];

/** These only seed random numbers with the time, or name the command for others to use. */
const HARMLESS = /\/(pgfmathfunctions\.random\.code\.tex|pdftexcmds\.sty)$/;

/** Fonts, their maps and TeX's own format. */
const NO_CODE = /\.(fmt|tfm|vf|map|enc|cnf)$/;

/** The format of a variant's preamble, unless it cannot have one or would not repay making one. */
export function cachedFormat(
  space: Workspace,
  { engine, standsIn }: Setup,
): FormatCache | undefined {
  const { tools, interactive, sources, directory, home, root } = space;
  if (!interactive || engine !== "pdflatex" || tools.options.shellEscape) return undefined;
  if (hasTrait(space, "readsSystem")) return undefined;

  const text = sources.get(`${root}.tex`)?.bytes;
  const prelude = standsIn ? standInPrelude() : "";
  const job = { tools, directory, home, job: root, engine, prelude };
  const format = text && PreambleFormat.of(text, job);
  return format && new FormatCache(space, format, standsIn);
}

/** Makes and tests a format beside the real passes, and offers it to them once it is good. */
export class FormatCache implements Preamble {
  private readonly file: string;
  private readonly key: string;
  private record?: FormatRecord;

  constructor(
    private readonly space: Workspace,
    private readonly format: PreambleFormat,
    private readonly standsIn = false,
  ) {
    const { tools, output, home, root, hashes } = space;
    this.file = path.join(home, "preamble.state");
    // A new source may be one that the preamble has looked for, so the names count.
    const names = Object.keys(hashes).sort();
    this.key = hash([toolKey(), tools.key(output), root, hash(format.preamble), names].join());

    const stored = loadEntry<FormatRecord>(this.file);
    if (stored && this.holds(stored)) this.record = stored;
  }

  private holds({ key, local, external }: FormatRecord): boolean {
    if (key !== this.key) return false;
    const { hashes } = this.space;
    const sourcesHold = Object.entries(local).every(([name, known]) => hashes[name] === known);
    return sourcesHold && stampsHold(external);
  }

  use(): FormatUse | undefined {
    return this.record?.verdict === "good" ? this.format.use() : undefined;
  }

  /** Of the files outside the work directory on which the format in use depends. */
  stamps(): Stamps {
    return this.record?.verdict === "good" ? this.record.external : {};
  }

  /** Never fails. What `signal` cuts short is taken up by the next build. */
  async prepare(signal?: AbortSignal): Promise<void> {
    try {
      const record = this.record ?? this.save(await this.dump(signal));
      if (record.verdict !== "untested") return;
      const survives = await this.format.givesSamePage(signal);
      this.save({ ...record, verdict: survives ? "good" : "bad" });
    } catch {
      return; // a build needs no format
    }
  }

  private save(record: FormatRecord): FormatRecord {
    this.record = record;
    saveEntry(this.file, record);
    return record;
  }

  private async dump(signal?: AbortSignal): Promise<FormatRecord> {
    const { hashes, home, directory } = this.space;
    const trial = await this.format.dump(signal);
    const { bytes, recording } = trial;
    const installed = recording.external.filter((file) => !file.startsWith(home));

    const usable =
      bytes !== undefined && this.isSelfContained(trial) && this.hidesNothing(trial, installed);
    if (usable) await this.format.install(bytes);

    const local = recording.read.filter((name) => name in hashes);
    return {
      key: this.key,
      verdict: usable ? "untested" : "bad",
      local: Object.fromEntries(local.map((name) => [name, hashes[name]])),
      external: {
        ...stampTexFiles([...installed, this.format.program()], directory),
        ...stampFiles([this.format.file]),
      },
    };
  }

  /** Whether reading the preamble leaves nothing but TeX's memory, and is the same in each pass. */
  private isSelfContained({ recording, log }: Trial): boolean {
    const writesNothing = recording.written.every((name) => /\.(fmt|log)$/.test(name));
    const readsOnlySources = recording.read.every((name) => name in this.space.hashes);
    const runsNothing = !/^runsystem\(|\(\|/m.test(log); // by \write18, or through a pipe
    return writesNothing && readsOnlySources && runsNothing;
  }

  /** Whether the code that the preamble has read may go unseen by the passes. */
  private hidesNothing({ recording }: Trial, installed: string[]): boolean {
    if (this.standsIn && filesTellEnginesApart(installed)) return false;

    const local = recording.read.map((name) => path.join(this.space.directory, name));
    const files = [...local, ...installed].filter(
      (file) => !NO_CODE.test(file) && !HARMLESS.test(file),
    );
    const code = [this.format.preamble, ...files.flatMap((file) => readIfPresent(file) ?? [])];
    return !code.some((each) => shows(each, LOST_IN_FORMAT));
  }
}
