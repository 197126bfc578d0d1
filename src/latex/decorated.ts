// A writer for the looks that need more than a style file: line numbers, wrapped lines, copyable
// text, links, and what is known of terms. isadoclooks.sty defines the macros that it adds.
import type { Source } from "../base/source.js";
import type { Annotated, Markup, Remark } from "../document/model.js";
import type { SourceTerms } from "../document/source-terms/source-terms.js";
import type { Run } from "../logic/terms/pretty.js";
import { symbolWidth } from "../syntax/symbols.js";
import { contentOf, isWhite, type Token } from "../syntax/token.js";
import type { Output } from "./output.js";
import { DELIMITERS, Writer, type WriterOptions } from "./writer.js";

/** A fact's name in the text: the target of links where it `defines` the fact, else a link. */
export interface FactLink {
  label: string;
  defines: boolean;
}

/** Which looks are on. They apply to theory text, never to what prose quotes. */
export interface Decorations {
  source: Source;
  lineNumbers?: boolean;
  /** Whether a long line goes on with a hanging indent. */
  wraps?: boolean;
  /** Whether copying from the PDF gives the theory's source. */
  copyable?: boolean;
  links?: ReadonlyMap<Token, FactLink>;
  terms?: SourceTerms;
  /** Called before the first text of each line of the source. */
  onLine?: (line: number) => void;
}

type Part = Run | Remark;

/** One line of a token, as it is shown. */
interface Line {
  parts: Part[];
  /** The line of the source. */
  number: number;
  /** What copying it gives. */
  written: string;
}

/** The LaTeX label of a fact's statement: `fact:A.x-sub-1` for `x\<^sub>1` in theory A. */
export function factLabel(theory: string, name: string): string {
  return `fact:${theory}.${name}`.replace(/\\<\^?(\w+)>/g, "-$1-").replace(/[^\w.:'-]/g, "-");
}

/** Text as a PDF holds it: big-endian UTF-16, in hexadecimal. */
function pdfHex(text: string): string {
  return Buffer.from(text, "utf16le").swap16().toString("hex");
}

/** Cuts formal text at its line ends. Those in remarks and in LaTeX end no line. */
function splitLines(parts: Part[]): Part[][] {
  const lines: Part[][] = [[]];
  for (const part of parts) {
    const isText = !("kind" in part) && part.role === undefined;
    const [first, ...others] = isText ? part.text.split("\n").map((text) => ({ text })) : [part];
    lines[lines.length - 1].push(first);
    for (const other of others) lines.push([other]);
  }
  return lines;
}

/** In columns. */
function indentationOf(parts: Part[]): number {
  const first = parts.find((part) => "kind" in part || part.text !== "");
  if (!first || "kind" in first) return 0;
  return first.role === "indent" ? symbolWidth(first.text) : first.text.search(/\S|$/);
}

export class DecoratedWriter extends Writer {
  /** An indented line starts with a blank, and its number comes before that. */
  protected override readonly seesBlanks = true;
  private lastLine = 0;
  /** Hidden text may join lines of the source, so this is about the lines that are shown. */
  private isAtLineStart = true;

  constructor(
    out: Output,
    options: WriterOptions,
    private readonly decorations: Decorations,
  ) {
    super(out, options);
  }

  protected override markup(markup: Markup): void {
    // Raw LaTeX goes on in the current line.
    const isRaw = markup.role === "raw";
    if (this.decorations.wraps) this.out.raw(isRaw ? "\\isaunhang " : "\\par\\isaunhang ");
    super.markup(markup);
    this.isAtLineStart = true;
  }

  protected override annotated(piece: Annotated, quoted: boolean): void {
    if (quoted) return super.annotated(piece, quoted);
    const { token, parts } = piece;
    const shown = this.decorations.terms?.withRoles(token, parts) ?? parts;

    // Unless a remark has line ends of its own, the lines that are shown are the source's.
    const followsSource = splitLines(shown).length === token.text.split("\n").length;
    this.lines(token, followsSource ? this.sourceLines(token, shown) : this.ownLines(token, shown));
  }

  protected override token(token: Token, quoted: boolean): void {
    if (quoted) return super.token(token, quoted);
    if (token.kind === "newline") {
      this.isAtLineStart = true;
      return super.token(token, quoted);
    }

    const { source, terms } = this.decorations;
    if (isWhite(token) || token.keyword) {
      this.beginLine(source.lineOf(token.start), [{ text: token.text }]);
      if (isWhite(token)) return super.token(token, quoted);
      return this.copyAs(token.text, () => super.token(token, quoted));
    }

    const printed = terms?.printed(token);
    if (printed) return this.lines(token, this.ownLines(token, printed));
    const plain = [{ text: contentOf(token) }];
    this.lines(token, this.sourceLines(token, terms?.withRoles(token, plain) ?? plain));
  }

  /** For parts whose lines are those of the token. */
  private sourceLines({ start, text }: Token, parts: Part[]): Line[] {
    const first = this.decorations.source.lineOf(start);
    const written = text.split("\n");
    return splitLines(parts).map((line, at) => ({
      parts: line,
      number: first + at,
      written: written[at] ?? "",
    }));
  }

  /** For parts that have other lines than the token. The first stands for all of its source. */
  private ownLines({ start, text }: Token, parts: Part[]): Line[] {
    const number = this.decorations.source.lineOf(start);
    return splitLines(parts).map((line, at) => ({
      parts: line,
      number,
      written: at === 0 ? text.replace(/\s+/g, " ") : " ",
    }));
  }

  /** Each line of a token is decorated alone, because a page may end between them. */
  private lines(token: Token, lines: Line[]): void {
    const { open, close } = DELIMITERS[token.kind] ?? { open: "", close: "" };
    for (const [at, { parts, number, written }] of lines.entries()) {
      if (at > 0) {
        this.out.formal("\n", true);
        this.isAtLineStart = true;
      }
      this.beginLine(number, at === 0 ? [] : parts);
      const isLast = at === lines.length - 1;
      const write = (): void =>
        this.wrap(at === 0 ? open : "", () => this.parts(parts), isLast ? close : "");
      this.linked(token, () => this.copyAs(written, write));
    }
  }

  /** Comes before all text. `parts` are about to be written, and stand on `line` of the source. */
  private beginLine(line: number, parts: Part[]): void {
    const { lineNumbers, wraps, onLine } = this.decorations;
    const isNewInSource = line > this.lastLine;
    if (isNewInSource) {
      this.lastLine = line;
      onLine?.(line);
    }

    if (!this.isAtLineStart) return;
    this.isAtLineStart = false;
    if (wraps) this.out.raw(`\\isahang{${indentationOf(parts)}}`);
    if (lineNumbers && isNewInSource) this.out.raw(`\\isalinenumber{${line}}`);
  }

  /** Whoever copies from the PDF what `write` writes gets `text`. */
  private copyAs(text: string, write: () => void): void {
    if (!this.decorations.copyable || text === "") return write();
    this.wrap(`\\isacopy{${pdfHex(text)}}`, write, "{\\endisacopy}");
  }

  private linked(token: Token, write: () => void): void {
    const link = this.decorations.links?.get(token);
    if (!link) return write();
    if (link.defines) this.wrap(`\\isafacttarget{${link.label}}`, write, "");
    else this.wrap(`\\isafactlink{${link.label}}{`, write);
  }
}
