import { memo } from "../base/collections.js";
import type { Source } from "../base/source.js";
import { isAsciiLetter, namedSymbolEnd } from "../syntax/symbols.js";
import { characterLatex, symbolLatex } from "./escape.js";

/** ASCII text in 32-bit words, which copy four times as fast as bytes. */
interface Packed {
  length: number;
  words: Int32Array;
}

function pack(text: string): Packed {
  const bytes = Buffer.alloc(4 * Math.ceil(text.length / 4), text);
  return {
    length: text.length,
    words: Int32Array.from({ length: bytes.length / 4 }, (_, at) => bytes.readInt32LE(4 * at)),
  };
}

function viewOf({ buffer, byteOffset, length }: Buffer): DataView {
  return new DataView(buffer, byteOffset, length);
}

const ASCII = Array.from({ length: 128 }, (_, code) =>
  pack(characterLatex(String.fromCharCode(code))),
);
const symbols = new Map<string, Packed>();

/**
 * A growing LaTeX file that remembers which source line each of its lines comes from.
 * It writes bytes, because an archive's worth of small strings is mostly work for the garbage collector.
 */
export class Output {
  private buffer: Buffer;
  private view: DataView;
  private length = 0;
  private line = 1;
  private sourceLine = 1;
  /** Pairs of a LaTeX line and its source line, ascending. */
  readonly lineMap: number[] = [];

  constructor(
    private readonly source?: Source,
    expected = 256,
  ) {
    this.buffer = Buffer.allocUnsafe(expected);
    this.view = viewOf(this.buffer);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + count));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
    this.view = viewOf(larger);
  }

  /** Says that what comes next stands at this offset of the source. */
  at(offset: number): void {
    if (!this.source) return;
    const starts = this.source.lineStarts;
    if (offset < starts[this.sourceLine - 1] || offset >= starts[this.sourceLine])
      this.sourceLine = this.source.lineOf(offset);
    this.mark();
  }

  private mark(): void {
    const { lineMap } = this;
    if (lineMap[lineMap.length - 2] === this.line) lineMap[lineMap.length - 1] = this.sourceLine;
    else if (lineMap[lineMap.length - 1] !== this.sourceLine)
      lineMap.push(this.line, this.sourceLine);
  }

  /** LaTeX as it stands. With `follows`, each of its line ends is one of the source's too. */
  raw(text: string, follows = false): void {
    this.reserve(3 * text.length);
    const { buffer } = this;
    let { length } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < 128) buffer[length++] = code;
      else
        length += buffer.write(
          text.slice(at, code >= 0xd800 && code < 0xdc00 ? ++at + 1 : at + 1),
          length,
        );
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

  private put({ length, words }: Packed): void {
    if (this.length + length + 4 > this.buffer.length) this.reserve(length + 4);
    const { view, length: start } = this;
    for (let at = 0; at < words.length; at++) view.setInt32(start + 4 * at, words[at], true);
    this.length += length;
  }

  /** Formal text, symbol by symbol. */
  formal(text: string, follows = false): void {
    for (let at = 0; at < text.length;) {
      const code = text.charCodeAt(at);
      const end = code === 92 ? namedSymbolEnd(text, at) : -1;
      if (end >= 0) {
        const name = text.slice(at + 2, (at = end) - 1);
        // The key is a copy, or it would keep the whole text of the theory alive.
        this.put(
          symbols.get(name) ??
            memo(symbols, Buffer.from(name).toString(), () => pack(symbolLatex(name))),
        );
      } else if (code >= 128)
        this.raw(text.slice(at, (at += code >= 0xd800 && code < 0xdc00 ? 2 : 1)));
      else {
        if (isAsciiLetter(code) && this.length < this.buffer.length)
          this.buffer[this.length++] = code;
        else this.put(ASCII[code]);
        if (code === 10) this.newLine(follows);
        at++;
      }
    }
  }

  get bytes(): Buffer {
    return this.buffer.subarray(0, this.length);
  }
}
