import {
  startOf,
  type Annotated,
  type Block,
  type Inline,
  type Markup,
  type Piece,
  type Quotation,
  type Region,
  type Remark,
} from "../document/model.js";
import type { Run } from "../logic/terms/pretty.js";
import { colourOf } from "../syntax/keywords.js";
import { isAsciiLetter } from "../syntax/symbols.js";
import { bodyOf, type Token, type TokenKind } from "../syntax/token.js";
import { macroName, typewriterLatex } from "./escape.js";
import { Output } from "./output.js";
import { railLatex } from "./rail.js";

export const DELIMITERS: Partial<Record<TokenKind, [open: string, close: string]>> = {
  string: ["{\\isachardoublequoteopen}", "{\\isachardoublequoteclose}"],
  backquote: ["{\\isacharbackquoteopen}", "{\\isacharbackquoteclose}"],
  verbatim: ["{\\isacharverbatimopen}", "{\\isacharverbatimclose}"],
  cartouche: ["{\\isacartoucheopen}", "{\\isacartoucheclose}"],
};
const KEYWORD_MACROS = ["", "\\isakeywordONE{", "\\isakeywordTWO{", "\\isakeywordTHREE{"];
const STYLE_MACROS = { emph: "emph", bold: "textbf", footnote: "footnote" };
const PLAIN_WORD = /^[A-Za-z][\w']*$/;

export interface WriterOptions {
  /** What the macros of headings start with. */
  headingPrefix: string;
  /** Writes a quotation in place of the writer, if it returns text. */
  quotation?: (quotation: Quotation) => string | undefined;
}

/** Writes the document model as Isabelle2025 does. */
export class Writer {
  /** Whether blanks go through `token`. They are half of all tokens. */
  protected readonly seesBlanks: boolean = false;

  constructor(
    readonly out: Output,
    private readonly options: WriterOptions,
  ) {}

  /** The LaTeX of a part on its own. */
  static render(
    write: (writer: Writer) => void,
    options: WriterOptions = { headingPrefix: "isamarkup" },
  ): string {
    const writer = new Writer(new Output(), options);
    write(writer);
    return writer.out.bytes.toString();
  }

  protected wrap(open: string, write: () => void, close = "}"): void {
    this.out.raw(open);
    write();
    this.out.raw(close);
  }

  private environment(name: string, write: () => void): void {
    this.wrap(`%\n\\begin{${name}}%\n`, write, `%\n\\end{${name}}`);
  }

  region({ tag, before, body, after }: Region): void {
    if (tag === undefined) return this.pieces(body);
    const name = macroName(tag);
    const delimit = (pieces: Piece[]): void =>
      this.wrap(`%\n\\isadelim${name}\n`, () => this.pieces(pieces), `%\n\\endisadelim${name}\n`);
    const [first] = body;
    if (first) this.out.at(startOf(first));
    delimit(before);
    this.wrap(
      `%\n\\isatag${name}\n`,
      () => this.pieces(body),
      `%\n\\endisatag${name}\n{\\isafold${name}}%\n`,
    );
    delimit(after);
  }

  /** `quoted`: the pieces stand inside prose. */
  pieces(pieces: Piece[], quoted = false): void {
    const { out } = this;
    for (const piece of pieces) {
      if (piece.kind === "markup") this.markup(piece);
      else if (piece.kind === "annotated") this.annotated(piece, quoted);
      else if (piece.kind === "blank" && !this.seesBlanks) out.formal(piece.text);
      else if (piece.kind !== "comment") {
        if (!quoted && piece.kind !== "blank") out.at(piece.start);
        this.token(piece, quoted);
      }
    }
  }

  protected annotated({ token, parts }: Annotated, quoted: boolean): void {
    const [open, close] = DELIMITERS[token.kind] ?? ["", ""];
    this.wrap(open, () => this.parts(parts, !quoted), close);
  }

  protected token(token: Token, quoted: boolean): void {
    const { out } = this;
    const { keyword, kind } = token;
    if (
      keyword &&
      (kind === "command" ||
        (isAsciiLetter(token.text.charCodeAt(0)) && PLAIN_WORD.test(token.text)))
    ) {
      out.raw(KEYWORD_MACROS[colourOf(keyword)]);
      out.formal(token.text);
      return out.raw(kind === "command" && !quoted ? "}\\isamarkupfalse%\n" : "}");
    }
    const delimiters =
      kind === "name" || kind === "keyword" || kind === "newline" ? undefined : DELIMITERS[kind];
    if (!delimiters) return out.formal(token.text, !quoted);
    out.raw(delimiters[0]);
    out.formal(bodyOf(token).text, !quoted);
    out.raw(delimiters[1]);
  }

  private markup({ role, command, start, body }: Markup): void {
    this.out.at(start);
    if (role === "raw") return this.wrap("%\n", () => this.blocks(body), "\n");
    if (role === "prose")
      this.environment(`isamarkup${macroName(command)}`, () => this.blocks(body));
    else
      this.wrap(
        `%\n\\${this.options.headingPrefix}${macroName(command)}{`,
        () => this.blocks(body),
        "%\n}\n",
      );
    this.out.raw("\\isamarkuptrue%\n");
  }

  blocks(blocks: Block[]): void {
    blocks.forEach((block, at) => {
      if (at > 0) this.out.raw("\n\n");
      if (block.kind === "paragraph") return block.body.forEach((inline) => this.inline(inline));
      this.environment(block.list, () =>
        block.items.forEach((item, index) =>
          this.wrap(index === 0 ? "\\item " : "\n\n\\item ", () => this.blocks(item), ""),
        ),
      );
    });
  }

  private parts(parts: (Run | Remark)[], follows = false): void {
    let previous = "";
    for (const part of parts) {
      // A subscript takes the next symbol, so that must not stand inside a macro of its own.
      const scripted = /\\<\^(i?su[bp]|bold)>$/.test(previous.slice(-8));
      previous = "kind" in part ? "" : part.text || previous;
      if ("kind" in part) this.inline(part);
      else if (part.role === undefined || (scripted && part.role !== "latex"))
        this.out.formal(part.text, follows);
      else if (part.role === "latex") this.out.raw(part.text);
      else if (part.role === "separator") this.out.raw("\\isasep\\isanewline%\n");
      else this.wrap(`\\isa${part.role}{`, () => this.out.formal(part.text));
    }
  }

  private font(suffix: "" | "tt", display: boolean, write: () => void): void {
    if (display) this.environment(`isabelle${suffix}`, write);
    else this.wrap(`\\isa${suffix}{`, write);
  }

  private nested(write: (writer: Writer) => void): string {
    return Writer.render(write, this.options);
  }

  inline(inline: Inline): void {
    const { out } = this;
    switch (inline.kind) {
      case "latex":
        if (inline.start !== undefined) out.at(inline.start);
        return out.raw(inline.text, inline.start !== undefined);
      case "quotation": {
        out.at(inline.start);
        const latex = this.options.quotation ? this.options.quotation(inline) : inline.pinned;
        return latex === undefined
          ? inline.body.forEach((each) => this.inline(each))
          : out.raw(latex);
      }
      case "note":
        return this.wrap("%\n\\isamarkupcmt{", () => this.blocks(inline.body), "%\n}");
      case "cancel":
        return this.wrap("%\n\\isamarkupcancel{", () => out.formal(inline.text));
      case "styled":
        return this.wrap(`\\${STYLE_MACROS[inline.style]}{`, () => this.blocks(inline.body));
      case "formal": {
        const write = (): void =>
          inline.unresolved
            ? this.wrap("\\isaunresolved{", () => this.parts(inline.parts))
            : this.parts(inline.parts);
        return inline.bare ? write() : this.font("", inline.display, write);
      }
      case "source":
        return this.font("", inline.display, () => this.pieces(inline.pieces, true));
      case "typewriter":
        return this.font("tt", inline.display, () =>
          out.raw(typewriterLatex(inline.text, inline.path ?? false)),
        );
      case "url":
        return out.raw(
          `\\url{${inline.url.replace(/[\\{}\s]/g, encodeURIComponent).replace(/[%#^]/g, "\\$&")}}`,
        );
      case "cite": {
        const { location } = inline;
        return out.raw(
          `\\${inline.macro}${location ? `[${this.nested((writer) => writer.blocks(location))}]` : ""}{${inline.keys.join(",")}}`,
        );
      }
      case "index": {
        const quote = (text: string): string => text.replace(/(?<!\\)["!@|]/g, '"$&');
        const items = inline.items.map(
          ({ key, body }) =>
            `${quote(key.replace(/[\\{}#%]/g, ""))}@${quote(this.nested((writer) => writer.blocks(body)))}`,
        );
        return out.raw(`\\index{${items.join("!")}|isaindex${inline.main ? "def" : "ref"}}`);
      }
      case "spacing":
        return out.raw(`\\${inline.name}`);
      case "rail":
        return this.environment("railoutput", () =>
          out.raw(
            railLatex(inline.rules, (label) => this.nested((writer) => writer.inline(label))),
          ),
        );
      case "template":
        return inline.latex
          .split(/#([1-9])/)
          .forEach((part, at) =>
            at % 2 === 0 ? out.raw(part) : out.formal(inline.args[Number(part) - 1] ?? ""),
          );
    }
  }
}
