// SyncTeX data ties places on a page to lines of input files. TeX knows only the generated files;
// we point the data at the theories. synctex-records.ts has the format.
//
// Writing the data takes TeX a sixth of its time. So a pass that repeats the first pages of the
// last document leaves them out, and their records are taken from that document's data.
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import zlib from "node:zlib";
import { memo } from "../base/collections.js";
import { isFile, readIfPresent } from "../base/files.js";
import { readLineMap, type LineMap } from "../latex/line-map.js";
import { unpiped } from "./gates.js";
import type { Work } from "./pass.js";
import { RecordReader, type PageRecord, type RecordListener } from "./synctex-records.js";

/** One of our pages, with the lines that name the files which it is the first to use. */
const PAGE = /^(?:Input:.*\n)*\{(\d+)\n[^}]*\}\d+\n/gm;
const INPUT = /^Input:\d+:(.*)/gm;

/** In bytes. Between two pieces, the preview's server gets its turn. */
const PIECE = 1 << 20;

/** A file that TeX has read, as our data has it. */
interface Target {
  tag: number;
  /** Only a theory's LaTeX has one. */
  map?: LineMap;
}

/** Writes our data. Files get their tags in the order of use, however TeX has numbered them. */
class Retargeting implements RecordListener {
  readonly output: string[] = [];
  private readonly tags = new Map<string, number>();
  /** By TeX's tag. */
  private readonly inputs = new Map<number, string>();
  private readonly targets = new Map<number, Target>();
  /** TeX names its inputs by their real paths, which the user's may lead to through a link. */
  private readonly directory: string;
  /** While this holds, our tags are those of the earlier data. */
  private repeatsEarlier = true;
  private earlierPages?: Map<string, string>;

  constructor(
    private readonly work: Work,
    private readonly earlier?: Buffer,
  ) {
    this.directory = fs.realpathSync(work.directory);
  }

  onLine(line: string): void {
    this.output.push(`${line}\n`);
  }

  onInput(tag: number, file: string): void {
    // Viewers expect the main file at the head of the data.
    if (this.inputs.size === 0) this.targetFor(`${this.work.job}.tex`);
    this.inputs.set(tag, unpiped(file));
  }

  onPage(number: string, records: PageRecord[]): void {
    // The first page is recorded in any case.
    if (records.length > 0 && number !== "1") this.repeatsEarlier = false;
    const earlier =
      records.length === 0 && this.repeatsEarlier ? this.earlierPage(number) : undefined;
    if (earlier) {
      for (const [, file] of earlier.matchAll(INPUT)) this.tags.set(file, this.tags.size + 1);
      this.output.push(earlier);
      return;
    }
    const lines = records.map((record) => this.retargeted(record));
    this.output.push(`{${number}\n${lines.join("")}}${number}\n`);
  }

  private earlierPage(number: string): string | undefined {
    if (!this.earlierPages && this.earlier) {
      const pages = zlib.gunzipSync(this.earlier).toString().matchAll(PAGE);
      this.earlierPages = new Map([...pages].map(([page, each]) => [each, page]));
    }
    return this.earlierPages?.get(number);
  }

  private retargeted({ kind, place }: PageRecord): string {
    if (!place) return `${kind}\n`;
    const { tag, map } = memo(this.targets, place.tag, () =>
      this.targetFor(this.inputs.get(place.tag) ?? `${this.work.job}.tex`),
    );
    return `${kind}${tag},${map?.sourceLine(place.line) ?? place.line}${place.geometry}\n`;
  }

  /** Names the user's file in place of the one that TeX read, unless that has been done. */
  private targetFor(name: string): Target {
    const { directory, work, tags, output } = this;
    const file = path.resolve(directory, name);
    const latex = file.endsWith(".tex") ? readIfPresent(file) : undefined;
    const map = latex && readLineMap(latex);
    const source = map?.file ?? work.origins(path.relative(directory, file)) ?? file;

    if (!tags.has(source)) {
      tags.set(source, tags.size + 1);
      output.push(`Input:${tags.size}:${source}\n`);
    }
    return { tag: tags.get(source) ?? 1, map };
  }
}

/**
 * The gzipped data of the last pass, if it wrote any, with theories in place of their LaTeX.
 * `earlier` is what this function gave for the document before.
 */
export async function retargetSynctex(work: Work, earlier?: Buffer): Promise<Buffer | undefined> {
  const file = path.join(work.directory, `${work.job}.synctex`);
  if (!isFile(file)) return undefined;

  const retargeting = new Retargeting(work, earlier);
  const reader = new RecordReader(retargeting);
  for await (const piece of fs.createReadStream(file, { highWaterMark: PIECE })) {
    reader.read(piece as Buffer);
  }
  return promisify(zlib.gzip)(retargeting.output.join(""), { level: 1 });
}
