import { floorIndex } from "./collections.js";
import { fail, type Diagnostic, type Position } from "./diagnostic.js";
import { LIMITS } from "./limits.js";

/** The text of one file. Offsets index `text`; lines and columns count from 1. */
export class Source {
  private starts?: number[];

  /** `doubt` is a warning that the bytes may have meant another text. */
  constructor(
    readonly file: string,
    readonly text: string,
    public doubt?: Diagnostic,
  ) {}

  get lineStarts(): number[] {
    if (!this.starts) {
      this.starts = [0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1))
        this.starts.push(at + 1);
    }
    return this.starts;
  }

  lineOf(offset: number): number {
    return floorIndex(this.lineStarts, offset) + 1;
  }

  lineText(line: number): string {
    const next: number | undefined = this.lineStarts[line];
    return this.text.slice(
      this.lineStarts[line - 1] ?? this.text.length,
      next === undefined ? undefined : next - 1,
    );
  }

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

  fail(offset: number, code: string, message: string, hint: string): never {
    return fail(code, message, hint, this.position(offset));
  }
}
