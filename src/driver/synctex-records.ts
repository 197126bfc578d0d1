// Reads TeX's SyncTeX data, and keeps only what a viewer needs. The data has one record a line:
//
//   Input:TAG:FILE        gives a file its number
//   {N   }N               the start and the end of page N
//   [TAG,LINE:…   ]       a vertical box, and what it holds
//   (TAG,LINE:…   )       a horizontal box
//   gTAG,LINE:…           glue; other letters are kerns, rules, formulas and empty boxes
//
// TeX writes several records for each symbol, 100 kB for a page of proofs. Of a printed line we
// keep its box, and the first record from each line of the input, which leaves a twentieth.
import * as Char from "../syntax/characters.js";
import { isDigit } from "../syntax/symbols.js";

/** A record that is kept. */
export interface PageRecord {
  kind: string;
  /** Absent in the record that closes a box. */
  place?: { tag: number; line: number; geometry: string };
}

/** Is told of the data, in its order. */
export interface RecordListener {
  onInput(tag: number, file: string): void;
  /** A page that was shipped out while SyncTeX was off has no records. */
  onPage(number: string, records: PageRecord[]): void;
  /** Any other line before, between or after the pages. */
  onLine(line: string): void;
}

const code = (character: string): number => character.charCodeAt(0);
const [OPEN_PAGE, CLOSE_PAGE] = [code("{"), code("}")];
const [OPEN_VERTICAL, CLOSE_VERTICAL] = [code("["), code("]")];
const [OPEN_HORIZONTAL, CLOSE_HORIZONTAL] = [code("("), code(")")];
const INPUT_INITIAL = code("I");
/** Counts bytes, which no viewer does. */
const ANCHOR = code("!");
/** The end of a word. It only repeats the place of the record before. */
const BOUNDARY = code("x");

/** A horizontal box inside another is `dissolved`: its content counts as the outer one's. */
type Box = "vertical" | "horizontal" | "dissolved";

export class RecordReader {
  /** The start of a line whose end is still to come. */
  private unfinished: Buffer = Buffer.alloc(0);
  /** Absent between pages. */
  private page?: PageRecord[];
  private readonly openBoxes: Box[] = [];
  /** The place of the last record that was kept, while its box is the innermost. */
  private lastTag = -1;
  private lastLine = -1;

  constructor(private readonly listener: RecordListener) {}

  /** Reads the next piece of the data, which may end anywhere. */
  read(piece: Buffer): void {
    const data = Buffer.concat([this.unfinished, piece]);
    const whole = data.lastIndexOf(Char.NEWLINE) + 1;
    for (let start = 0, end = 0; start < whole; start = ++end) {
      while (data[end] !== Char.NEWLINE) end++;
      this.readLine(data, start, end);
    }
    this.unfinished = data.subarray(whole);
  }

  private readLine(data: Buffer, start: number, end: number): void {
    const kind = data[start];
    if (kind === BOUNDARY || kind === ANCHOR) return;

    if (kind === INPUT_INITIAL) {
      const [, tag, file] = /^Input:(\d+):(.*)/s.exec(data.toString("utf8", start, end)) ?? [];
      if (file !== undefined) this.listener.onInput(Number(tag), file);
    } else if (kind === OPEN_PAGE) {
      this.page = [];
    } else if (!this.page) {
      this.listener.onLine(data.toString("utf8", start, end));
    } else if (kind === CLOSE_PAGE) {
      this.listener.onPage(data.toString("latin1", start + 1, end), this.page);
      this.page = undefined;
    } else if (kind === CLOSE_HORIZONTAL || kind === CLOSE_VERTICAL) {
      this.closeBox(kind);
    } else {
      this.readPlaced(data, start, end);
    }
  }

  private closeBox(kind: number): void {
    if (this.openBoxes.pop() === "dissolved") return;
    this.page?.push({ kind: String.fromCharCode(kind) });
    this.lastTag = -1;
  }

  /** Returns whether the box is kept. */
  private openBox(kind: number): boolean {
    const outer = this.openBoxes.at(-1) ?? "vertical";
    const isDissolved = kind === OPEN_HORIZONTAL && outer !== "vertical";
    if (isDissolved) this.openBoxes.push("dissolved");
    else this.openBoxes.push(kind === OPEN_VERTICAL ? "vertical" : "horizontal");
    return !isDissolved;
  }

  /** There are millions of these, so nothing is made of one until it is known to be kept. */
  private readPlaced(data: Buffer, start: number, end: number): void {
    const kind = data[start];
    const opensBox = kind === OPEN_HORIZONTAL || kind === OPEN_VERTICAL;
    if (opensBox && !this.openBox(kind)) return;

    let at = start + 1;
    let tag = 0;
    let line = 0;
    while (isDigit(data[at])) tag = tag * 10 + data[at++] - Char.ZERO;
    if (data[at++] !== Char.COMMA) return;
    while (isDigit(data[at])) line = line * 10 + data[at++] - Char.ZERO;
    if (!opensBox && tag === this.lastTag && line === this.lastLine) return;

    const geometry = data.toString("latin1", at, end);
    this.page?.push({ kind: String.fromCharCode(kind), place: { tag, line, geometry } });
    this.lastTag = opensBox ? -1 : tag;
    this.lastLine = line;
  }
}
