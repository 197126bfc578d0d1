// Users may write α for \<alpha>. We read only the latter, but point at what they wrote.
import { floorIndex, memo } from "../base/collections.js";
import type { Position } from "../base/diagnostic.js";
import { Source } from "../base/source.js";
import { encodeSymbols } from "./symbols.js";

/** A source with its symbols spelt out, whose positions still describe the file as written. */
class EncodedSource extends Source {
  private readonly columns = new Map<number, number[]>();

  constructor(
    private readonly written: Source,
    text: string,
  ) {
    super(written.file, text, written.doubt);
  }

  /** For each character of a line as written, where it starts in the encoded line. */
  private columnsOf(line: number): number[] {
    return memo(this.columns, line, () => {
      const starts = [0];
      for (const character of this.written.lineText(line)) {
        starts.push(starts[starts.length - 1] + encodeSymbols(character).length);
      }
      return starts;
    });
  }

  override position(offset: number): Position {
    const { file, line, column } = super.position(offset);
    return {
      file,
      line,
      column: floorIndex(this.columnsOf(line), column - 1) + 1,
      excerpt: this.written.excerpt(line),
    };
  }
}

/** `source` with each Unicode character that stands for a symbol spelt as \<name>. */
export function withSymbols(source: Source): Source {
  const text = encodeSymbols(source.text);
  return text.length === source.text.length ? source : new EncodedSource(source, text);
}
