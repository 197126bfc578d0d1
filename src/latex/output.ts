import { memo } from "../base/collections.js";
import type { Source } from "../base/source.js";
import { namedSymbolEnd } from "../syntax/symbols.js";
import { characterLatex, symbolLatex } from "./escape.js";

const ASCII: Buffer[] = Array.from({ length: 128 }, (_, code) => Buffer.from(characterLatex(String.fromCharCode(code))));
const LONGEST = Math.max(...ASCII.map(({ length }) => length));
const symbols = new Map<string, Buffer>();

/**
 * A growing LaTeX file that remembers which source line each of its lines comes from.
 * It writes bytes, because an archive's worth of small strings is mostly work for the garbage collector.
 */
export class Output {
  private buffer: Buffer;
  private length = 0;
  private line = 1;
  private sourceLine = 1;
  /** Pairs of a LaTeX line and its source line, ascending. */
  readonly lineMap: number[] = [];

  constructor(private readonly source?: Source, expected = 256) {
    this.buffer = Buffer.allocUnsafe(expected);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + count));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }

  /** Says that what comes next stands at this offset of the source. */
  at(offset: number): void {
    if (!this.source) return;
    const starts = this.source.lineStarts;
    if (offset < starts[this.sourceLine - 1] || offset >= starts[this.sourceLine]) this.sourceLine = this.source.lineOf(offset);
    this.mark();
  }

  private mark(): void {
    const { lineMap } = this;
    if (lineMap[lineMap.length - 2] === this.line) lineMap[lineMap.length - 1] = this.sourceLine;
    else if (lineMap[lineMap.length - 1] !== this.sourceLine) lineMap.push(this.line, this.sourceLine);
  }

  /** LaTeX as it stands. With `follows`, each of its line ends is one of the source's too. */
  raw(text: string, follows = false): void {
    this.reserve(3 * text.length);
    const { buffer } = this;
    let { length } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < 128) buffer[length++] = code;
      else length += buffer.write(text.slice(at, code >= 0xd800 && code < 0xdc00 ? ++at + 1 : at + 1), length);
      if (code === 10) this.newLine(follows);
    }
    this.length = length;
  }

  private newLine(follows: boolean): void {
    this.line++;
    if (!follows || !this.source || this.sourceLine >= this.source.lineStarts.length) return;
    this.sourceLine++;
    this.mark();
  }

  /** Formal text, symbol by symbol. */
  formal(text: string, follows = false): void {
    for (let at = 0; at < text.length; ) {
      if (this.length + LONGEST > this.buffer.length) this.reserve(LONGEST);
      const code = text.charCodeAt(at);
      if (code >= 128) {
        const end = at + (code >= 0xd800 && code < 0xdc00 ? 2 : 1);
        this.raw(text.slice(at, (at = end)));
        continue;
      }
      let bytes = ASCII[code];
      const end = code === 92 ? namedSymbolEnd(text, at) : -1;
      if (end < 0) at++;
      else {
        const name = text.slice(at + 2, (at = end) - 1);
        bytes = symbols.get(name) ?? memo(symbols, Buffer.from(name).toString(), () => Buffer.from(symbolLatex(name)));
        this.reserve(bytes.length);
      }
      const { buffer, length } = this;
      for (let index = 0; index < bytes.length; index++) buffer[length + index] = bytes[index];
      this.length += bytes.length;
      if (code === 10) this.newLine(follows);
    }
  }

  get bytes(): Buffer {
    return this.buffer.subarray(0, this.length);
  }
}
