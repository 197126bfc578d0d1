// Where the writer's LaTeX goes. Every character of every theory passes through here.
import type { Source } from "../base/source.js";
import { isAsciiLetter, namedSymbolEnd } from "../syntax/symbols.js";
import { PACKED_CHARACTERS, packedSymbol, type Packed } from "./packed.js";

const NEWLINE = 10;
const BACKSLASH = 92;
const FIRST_NON_ASCII = 128;

function viewOf({ buffer, byteOffset, length }: Buffer): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** How many UTF-16 units the character takes that starts with `code`. */
function unitsOf(code: number): number {
  return code >= 0xd800 && code < 0xdc00 ? 2 : 1;
}

/**
 * A growing LaTeX file that remembers which source line each of its lines comes from.
 * It holds bytes, because an archive's worth of small strings is mostly work for the garbage
 * collector.
 */
export class Output {
  private buffer: Buffer;
  /** The same memory as `buffer`, for writing whole words. */
  private view: DataView;
  private length = 0;
  private line = 1;
  private sourceLine = 1;
  /** A LaTeX line and its source line by turns, ascending. Empty if there is no source. */
  readonly lineMap: number[] = [];

  constructor(
    private readonly source?: Source,
    expectedBytes = 256,
  ) {
    this.buffer = Buffer.allocUnsafe(expectedBytes);
    this.view = viewOf(this.buffer);
  }

  /** All that has been written, in UTF-8. */
  get bytes(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  /** Says that what comes next stands at this offset of the source. */
  at(offset: number): void {
    if (!this.source) return;
    const starts = this.source.lineStarts;
    const onOtherLine = offset < starts[this.sourceLine - 1] || offset >= starts[this.sourceLine];
    if (onOtherLine) this.sourceLine = this.source.lineOf(offset);
    this.mapLine();
  }

  /** Writes LaTeX as it stands. With `followsSource`, its line ends are the source's too. */
  raw(text: string, followsSource = false): void {
    // No UTF-16 unit takes more than three bytes.
    this.reserve(3 * text.length);
    const { buffer } = this;
    let { length } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < FIRST_NON_ASCII) {
        buffer[length++] = code;
        if (code === NEWLINE) this.endLine(followsSource);
      } else {
        const units = unitsOf(code);
        length += buffer.write(text.slice(at, at + units), length);
        at += units - 1;
      }
    }
    this.length = length;
  }

  /** Writes formal text, symbol by symbol. */
  formal(text: string, followsSource = false): void {
    let at = 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      const symbolEnd = code === BACKSLASH ? namedSymbolEnd(text, at) : -1;
      if (symbolEnd >= 0) {
        // The name stands between \< and >.
        this.put(packedSymbol(text.slice(at + 2, symbolEnd - 1)));
        at = symbolEnd;
      } else if (code >= FIRST_NON_ASCII) {
        const end = at + unitsOf(code);
        this.raw(text.slice(at, end));
        at = end;
      } else {
        // Letters are the most common, and stand for themselves.
        const fits = this.length < this.buffer.length;
        if (isAsciiLetter(code) && fits) this.buffer[this.length++] = code;
        else this.put(PACKED_CHARACTERS[code]);
        if (code === NEWLINE) this.endLine(followsSource);
        at++;
      }
    }
  }

  private put({ length, words }: Packed): void {
    // The last word may reach past the text.
    const room = length + 4;
    if (this.length + room > this.buffer.length) this.reserve(room);
    const { view, length: start } = this;
    for (let at = 0; at < words.length; at++) view.setInt32(start + 4 * at, words[at], true);
    this.length += length;
  }

  /** Makes room for `count` more bytes. */
  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + count));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
    this.view = viewOf(larger);
  }

  private endLine(followsSource: boolean): void {
    this.line++;
    if (followsSource && this.source && this.sourceLine < this.source.lineStarts.length) {
      this.sourceLine++;
      this.mapLine();
    }
  }

  /** Notes where the current line comes from. The last word on a line wins. */
  private mapLine(): void {
    const { lineMap, line, sourceLine } = this;
    const last = lineMap.length - 1;
    if (lineMap[last - 1] === line) lineMap[last] = sourceLine;
    else if (lineMap[last] !== sourceLine) lineMap.push(line, sourceLine);
  }
}
