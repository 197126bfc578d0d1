// Turns offsets in a text into the places that diagnostics show.
import { floorIndex, memo } from "./collections.js";
import { fail, type Diagnostic, type Position } from "./diagnostic.js";
import { LIMITS } from "./limits.js";

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

/** The text of one file. Offsets index `text`; lines and columns count from 1. */
export class Source {
  private starts?: number[];
  private derivations?: Map<unknown, unknown>;

  /** `doubt` is a warning that the bytes may have meant another text. */
  constructor(
    readonly file: string,
    readonly text: string,
    public doubt?: Diagnostic,
  ) {}

  /**
   * What `derive` makes of this source, worked out once. It is known again by that function, which
   * must depend on nothing else.
   */
  derived<T>(derive: (source: Source) => T): T {
    this.derivations ??= new Map();
    return memo(this.derivations, derive, () => derive(this)) as T;
  }

  /** The offset at which each line starts, found on first use. */
  get lineStarts(): number[] {
    this.starts ??= findLineStarts(this.text);
    return this.starts;
  }

  lineOf(offset: number): number {
    return floorIndex(this.lineStarts, offset) + 1;
  }

  /** Without its line end. Empty for a line that the text does not have. */
  lineText(line: number): string {
    const start = this.lineStarts[line - 1] ?? this.text.length;
    const next: number | undefined = this.lineStarts[line];
    return this.text.slice(start, next === undefined ? undefined : next - 1);
  }

  /** The text of a line, unless it is too long to quote. */
  excerpt(line: number): string | undefined {
    const text = this.lineText(line);
    return text.length > LIMITS.excerpt ? undefined : text;
  }

  position(offset: number): Position {
    const line = this.lineOf(offset);
    return {
      file: this.file,
      line,
      column: offset - this.lineStarts[line - 1] + 1,
      excerpt: this.excerpt(line),
    };
  }

  /** Gives up on the input, with an error at `offset`. */
  fail(offset: number, code: string, message: string, hint: string): never {
    return fail(code, message, hint, this.position(offset));
  }
}
