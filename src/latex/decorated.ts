// A writer for the looks that need help from the translator: line numbers, copyable text and links.
import type { Source } from "../base/source.js";
import type { Annotated } from "../document/model.js";
import { bodyOf, isWhite, type Token } from "../syntax/token.js";
import type { Output } from "./output.js";
import { DELIMITERS, Writer, type WriterOptions } from "./writer.js";

export interface Decorations {
  source: Source;
  lineNumbers: boolean;
  copyable: boolean;
  link(token: Token): { label: string; defines: boolean } | undefined;
}

/** The LaTeX label of a fact's statement. */
export function factLabel(theory: string, name: string): string {
  return `fact:${theory}.${name}`.replace(/\\<\^?(\w+)>/g, "-$1-").replace(/[^\w.:'-]/g, "-");
}

export class DecoratedWriter extends Writer {
  protected override readonly seesBlanks = true;
  private numbered = 0;

  constructor(
    out: Output,
    options: WriterOptions,
    private readonly decorations: Decorations,
  ) {
    super(out, options);
  }

  private number(line: number): void {
    if (this.decorations.lineNumbers && line > this.numbered)
      this.out.raw(`\\isalinenumber{${(this.numbered = line)}}`);
  }

  private copyAs(text: string, write: () => void): void {
    if (!this.decorations.copyable || text === "") return write();
    this.wrap(
      `\\isacopy{${Buffer.from(text, "utf16le").swap16().toString("hex")}}`,
      write,
      "{\\endisacopy}",
    );
  }

  protected override annotated(piece: Annotated, quoted: boolean): void {
    if (quoted) return super.annotated(piece, quoted);
    this.number(this.decorations.source.lineOf(piece.token.start));
    this.copyAs(piece.token.text.replace(/\s+/g, " "), () => super.annotated(piece, quoted));
  }

  protected override token(token: Token, quoted: boolean): void {
    if (quoted || token.kind === "newline") return super.token(token, quoted);
    const line = this.decorations.source.lineOf(token.start);
    this.number(line);
    if (isWhite(token)) return super.token(token, quoted);
    if (token.text.includes("\n") && DELIMITERS[token.kind]) return this.lines(token, line);
    const link = this.decorations.link(token);
    const write = (): void => this.copyAs(token.text, () => super.token(token, quoted));
    if (link?.defines) this.out.raw(`\\isafacttarget{${link.label}}`);
    if (link && !link.defines) this.wrap(`\\isafactlink{${link.label}}{`, write);
    else write();
  }

  /** Each line of a long token is decorated alone, because a page may end between them. */
  private lines(token: Token, first: number): void {
    const [open, close] = DELIMITERS[token.kind] ?? ["", ""];
    const written = token.text.split("\n");
    bodyOf(token)
      .text.split("\n")
      .forEach((text, at, { length }) => {
        if (at > 0) this.out.formal("\n", true);
        this.number(first + at);
        this.copyAs(written[at] ?? text, () =>
          this.wrap(
            at === 0 ? open : "",
            () => this.out.formal(text),
            at === length - 1 ? close : "",
          ),
        );
      });
  }
}
