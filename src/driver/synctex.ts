// SyncTeX data ties places on a page to lines of input files. TeX knows only the generated files;
// we point the data at the theories. synctex-records.ts has the format.
//
// Writing the data takes TeX a sixth of its time. So a pass that repeats the first pages of the
// last document leaves them out, and their records are taken from that document's data.
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { memo } from "../base/collections.js";
import { readIfPresent } from "../base/files.js";
import { readLineMap, type LineMap } from "../latex/line-map.js";
import { unpiped } from "./gates.js";
import type { Origins } from "./places.js";
import type { PageRecord, RecordListener } from "./synctex-records.js";

/** One of our pages, with the lines that name the files which it is the first to use. */
const PAGE = /^(?:Input:.*\n)*\{(\d+)\n[^}]*\}\d+\n/gm;
const INPUT = /^Input:\d+:(.*)/gm;

/** The files that TeX reads. */
export interface Generated {
  directory: string;
  /** The main file, without .tex. */
  job: string;
  origins: Origins;
}

/** A file that TeX has read, as our data has it. */
interface Target {
  tag: number;
  /** Only a theory's LaTeX has one. */
  map?: LineMap;
}

/** Writes our data. Files get their tags in the order of use, however TeX has numbered them. */
export class Retargeting implements RecordListener {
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

  /** `earlier` reads our gzipped data of the document before. */
  constructor(
    private readonly work: Generated,
    private readonly earlier: () => Buffer | undefined,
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
    if (!this.earlierPages) {
      const data = this.earlier();
      const pages = data ? zlib.gunzipSync(data).toString().matchAll(PAGE) : [];
      this.earlierPages = new Map([...pages].map(([page, each]) => [each, page]));
    }
    return this.earlierPages.get(number);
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
