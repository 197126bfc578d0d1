// When a pass may load a format in place of reading the preamble.
//
// A format holds no open files and no PDF objects, so not every preamble survives in one. It is
// used only after a one-page document has come out byte for byte the same with it and without.
import path from "node:path";
import { hash } from "../../base/hash.js";
import { loadEntry, saveEntry } from "../../base/store.js";
import { PreambleFormat, type FormatUse, type Preamble } from "../../driver/preamble.js";
import type { Recording } from "../../driver/recorder.js";
import type { Engine } from "../../driver/toolchain.js";
import type { Workspace } from "../workspace.js";
import { stampFiles, stampsHold, stampTexFiles, type Stamps } from "./stamps.js";

/** What is known of one preamble's format. A bad verdict is kept too, so as not to try again. */
interface FormatRecord {
  key: string;
  verdict: "untested" | "good" | "bad";
  /** Hashes of the document's files that the preamble read. */
  local: Record<string, string>;
  /** Of the other files that it read, and of the format itself. */
  external: Stamps;
}

/** The time of day would stand still in a format. */
const READS_CLOCK = /datetime|\\time\b/;

/** The format of a variant's preamble, unless it cannot have one or would not repay making one. */
export function cachedFormat(space: Workspace, engine: Engine): FormatCache | undefined {
  const { tools, interactive, sources, directory, home, root } = space;
  if (!interactive || engine !== "pdflatex" || tools.options.shellEscape) return undefined;

  const text = sources.get(`${root}.tex`)?.bytes;
  const format = text && PreambleFormat.of(text, { tools, directory, home, job: root, engine });
  return format && new FormatCache(space, format);
}

/** Makes and tests a format beside the real passes, and offers it to them once it is good. */
export class FormatCache implements Preamble {
  private readonly file: string;
  private readonly key: string;
  private record?: FormatRecord;

  constructor(
    private readonly space: Workspace,
    private readonly format: PreambleFormat,
  ) {
    const { tools, home, root, hashes } = space;
    this.file = path.join(home, "preamble.state");
    // A new source may be one that the preamble has looked for, so the names count.
    this.key = hash([tools.key(), root, hash(format.preamble), Object.keys(hashes).sort()].join());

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
    const { hashes, home } = this.space;
    const { bytes, recording } = await this.format.dump(signal);
    const usable = bytes !== undefined && this.isSelfContained(recording);
    if (usable) await this.format.install(bytes);

    const local = recording.read.filter((name) => name in hashes);
    const installed = recording.external.filter((file) => !file.startsWith(home));
    return {
      key: this.key,
      verdict: usable ? "untested" : "bad",
      local: Object.fromEntries(local.map((name) => [name, hashes[name]])),
      external: {
        ...stampTexFiles([...installed, this.format.program()]),
        ...stampFiles([this.format.file]),
      },
    };
  }

  /** Whether reading the preamble leaves nothing but TeX's memory, and is the same in each pass. */
  private isSelfContained({ read, written }: Recording): boolean {
    const writesNothing = written.every((name) => /\.(fmt|log)$/.test(name));
    const readsOnlySources = read.every((name) => name in this.space.hashes);
    return writesNothing && readsOnlySources && !READS_CLOCK.test(this.format.preamble.toString());
  }
}
