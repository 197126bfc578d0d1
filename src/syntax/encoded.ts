import type { Position } from "../base/diagnostic.js";
import { Source } from "../base/source.js";
import { encodeSymbols } from "./symbols.js";

/** A source with its symbols spelt out, whose positions still describe the file as it was written. */
class EncodedSource extends Source {
  constructor(private readonly written: Source, text: string) {
    super(written.file, text);
  }

  override position(offset: number): Position {
    const { file, line, column } = super.position(offset);
    const excerpt = this.written.lineText(line);
    let encoded = 0;
    let width = 0;
    for (const character of excerpt) {
      if (encoded >= column - 1) break;
      encoded += encodeSymbols(character).length;
      width++;
    }
    return { file, line, column: width + 1, excerpt };
  }
}

export function withSymbols(source: Source): Source {
  const text = encodeSymbols(source.text);
  return text.length === source.text.length ? source : new EncodedSource(source, text);
}
