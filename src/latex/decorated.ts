// A writer for the looks that need more than a style file: line numbers, copyable text and links.
// isadoclooks.sty defines the macros that it adds.
import type { Source } from "../base/source.js";
import type { Annotated } from "../document/model.js";
import { bodyOf, isWhite, type Token } from "../syntax/token.js";
import type { Output } from "./output.js";
import { DELIMITERS, Writer, type Delimiters, type WriterOptions } from "./writer.js";

/** A fact's name in the text: the target of links where it `defines` the fact, else a link. */
export interface FactLink {
  label: string;
  defines: boolean;
}

/** Which looks are on. They apply to theory text, never to what prose quotes. */
export interface Decorations {
  source: Source;
  lineNumbers?: boolean;
  /** Whether copying from the PDF gives the theory's source. */
  copyable?: boolean;
  link?: (token: Token) => FactLink | undefined;
}

/** The LaTeX label of a fact's statement: `fact:A.x-sub-1` for `x\<^sub>1` in theory A. */
export function factLabel(theory: string, name: string): string {
  return `fact:${theory}.${name}`.replace(/\\<\^?(\w+)>/g, "-$1-").replace(/[^\w.:'-]/g, "-");
}

/** Text as a PDF holds it: big-endian UTF-16, in hexadecimal. */
function pdfHex(text: string): string {
  return Buffer.from(text, "utf16le").swap16().toString("hex");
}

export class DecoratedWriter extends Writer {
  /** An indented line starts with a blank, and its number comes before that. */
  protected override readonly seesBlanks = true;
  private lastNumbered = 0;

  constructor(
    out: Output,
    options: WriterOptions,
    private readonly decorations: Decorations,
  ) {
    super(out, options);
  }

  protected override annotated(piece: Annotated, quoted: boolean): void {
    if (quoted) return super.annotated(piece, quoted);
    const { start, text } = piece.token;
    this.numberLine(this.decorations.source.lineOf(start));
    this.copyAs(text.replace(/\s+/g, " "), () => super.annotated(piece, quoted));
  }

  protected override token(token: Token, quoted: boolean): void {
    if (quoted || token.kind === "newline") return super.token(token, quoted);
    const line = this.decorations.source.lineOf(token.start);
    this.numberLine(line);
    if (isWhite(token)) return super.token(token, quoted);

    const delimiters = DELIMITERS[token.kind];
    if (delimiters && token.text.includes("\n")) return this.lineByLine(token, delimiters, line);
    this.linked(token, () => this.copyAs(token.text, () => super.token(token, quoted)));
  }

  /** Each line of a long token is decorated alone, because a page may end between them. */
  private lineByLine(token: Token, { open, close }: Delimiters, firstLine: number): void {
    const written = token.text.split("\n");
    const shown = bodyOf(token).text.split("\n");
    for (const [at, text] of shown.entries()) {
      if (at > 0) this.out.formal("\n", true);
      this.numberLine(firstLine + at);
      this.copyAs(written[at] ?? text, () => {
        if (at === 0) this.out.raw(open);
        this.out.formal(text);
        if (at === shown.length - 1) this.out.raw(close);
      });
    }
  }

  private numberLine(line: number): void {
    if (!this.decorations.lineNumbers || line <= this.lastNumbered) return;
    this.lastNumbered = line;
    this.out.raw(`\\isalinenumber{${line}}`);
  }

  /** Whoever copies from the PDF what `write` writes gets `text`. */
  private copyAs(text: string, write: () => void): void {
    if (!this.decorations.copyable || text === "") return write();
    this.wrap(`\\isacopy{${pdfHex(text)}}`, write, "{\\endisacopy}");
  }

  private linked(token: Token, write: () => void): void {
    const link = this.decorations.link?.(token);
    if (!link) return write();
    if (link.defines) this.wrap(`\\isafacttarget{${link.label}}`, write, "");
    else this.wrap(`\\isafactlink{${link.label}}{`, write);
  }
}
