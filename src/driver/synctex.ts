// SyncTeX data ties places on a page to lines of input files. TeX knows only the generated files;
// we point the data at the theories. Two kinds of line matter:
//
//   Input:TAG:FILE           gives a file its number
//   <kind>TAG,LINE:…         a box or the like, with one character for its kind
//
// The data runs to megabytes and is rewritten after every edit, so we work on its bytes.
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { readIfPresent } from "../base/files.js";
import { readLineMap, type LineMap } from "../latex/line-map.js";
import * as Char from "../syntax/characters.js";
import { isDigit } from "../syntax/symbols.js";
import type { Origins } from "./places.js";

const INPUT = "Input:";
const INPUT_INITIAL = INPUT.charCodeAt(0);

/** Kerns and formulas are half of all records, and the boxes and glue around them tell the same. */
const KERN = "k".charCodeAt(0);
const FORMULA = "$".charCodeAt(0);

/** In bytes: more than any one line takes. */
const LINE_ROOM = 1 << 15;

/** Reads the data line by line, and writes the new data as it goes. */
class Retargeting {
  private at = 0;
  private output: Buffer;
  private length = 0;

  /** By tag, for the files that were generated from a theory. */
  private readonly maps: (LineMap | undefined)[] = [];

  /** The place that was looked up last. Most records have that of the one before. */
  private last = { tag: -1, line: -1, sourceLine: "" };

  constructor(
    private readonly data: Buffer,
    private readonly directory: string,
    private readonly origins: Origins,
  ) {
    this.output = Buffer.allocUnsafe(data.length + 2 * LINE_ROOM);
  }

  run(): Buffer {
    const { data } = this;
    while (this.at < data.length) {
      const kind = data[this.at];
      if (kind === KERN || kind === FORMULA) {
        this.skipLine();
        continue;
      }
      this.makeRoom();
      if (kind === INPUT_INITIAL && this.atInput()) this.rewriteInput();
      else this.rewritePlace();
      this.copyRestOfLine();
    }
    return this.output.subarray(0, this.length);
  }

  private makeRoom(): void {
    const { output } = this;
    if (this.length + LINE_ROOM <= output.length) return;
    this.output = Buffer.concat([output, Buffer.allocUnsafe(output.length >> 2)]);
  }

  private skipLine(): void {
    const { data } = this;
    let { at } = this;
    while (at < data.length && data[at] !== Char.NEWLINE) at++;
    this.at = at + 1;
  }

  private copyRestOfLine(): void {
    const { data, output } = this;
    let { at, length } = this;
    while (at < data.length) {
      const byte = data[at++];
      output[length++] = byte;
      if (byte === Char.NEWLINE) break;
    }
    this.at = at;
    this.length = length;
  }

  private atInput(): boolean {
    return this.data.toString("latin1", this.at, this.at + INPUT.length) === INPUT;
  }

  /** Names the user's file in place of the one that TeX read. */
  private rewriteInput(): void {
    const lineEnd = this.data.indexOf(Char.NEWLINE, this.at);
    const end = lineEnd < 0 ? this.data.length : lineEnd;
    const line = this.data.toString("utf8", this.at, end);
    this.at = end;

    const [, tag, name = ""] = /^Input:(\d+):(.*)/s.exec(line) ?? [];
    const file = path.resolve(this.directory, name);
    const latex = file.endsWith(".tex") ? readIfPresent(file)?.toString() : undefined;
    const map = readLineMap(latex ?? "");
    this.maps[Number(tag)] = map;

    const source = map?.file ?? this.origins(path.relative(this.directory, file)) ?? file;
    this.length += this.output.write(`${INPUT}${tag}:${source}`, this.length);
  }

  /** If the line is a record of a generated file, writes its start with the theory's line. */
  private rewritePlace(): void {
    const { data, output } = this;
    let next = this.at + 1;
    let tag = 0;
    while (isDigit(data[next])) tag = tag * 10 + data[next++] - Char.ZERO;
    const map = data[next] === Char.COMMA ? this.maps[tag] : undefined;
    if (!map) return;

    let { at, length } = this;
    while (at <= next) output[length++] = data[at++];
    let line = 0;
    while (isDigit(data[at])) line = line * 10 + data[at++] - Char.ZERO;

    if (tag !== this.last.tag || line !== this.last.line) {
      this.last = { tag, line, sourceLine: String(map.sourceLine(line)) };
    }
    const digits = this.last.sourceLine;
    for (let index = 0; index < digits.length; index++) output[length++] = digits.charCodeAt(index);
    this.at = at;
    this.length = length;
  }
}

/** The gzipped data of a run, if it wrote any, with theories in place of their LaTeX. */
export function retargetSynctex(
  directory: string,
  job: string,
  origins: Origins,
): Buffer | undefined {
  const data = readIfPresent(path.join(directory, `${job}.synctex`));
  if (!data) return undefined;
  // TeX names its inputs by their real paths, which the user's may lead to through a link.
  const retargeting = new Retargeting(data, fs.realpathSync(directory), origins);
  return zlib.gzipSync(retargeting.run(), { level: 1 });
}
