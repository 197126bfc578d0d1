// The document model as LaTeX, byte for byte as Isabelle2025 writes it.
//
// The methods follow the model from the outside in: regions hold pieces, a piece is a token or
// prose, and prose is blocks of inlines. texinputs/ defines the macros that they write.
import {
  startOf,
  type Annotated,
  type Block,
  type Formal,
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
import { indexItemLatex, macroName, typewriterLatex, urlLatex } from "./escape.js";
import { Output } from "./output.js";
import { railLatex } from "./rail.js";

export interface WriterOptions {
  /** What the macros of headings start with. */
  headingPrefix: string;
  /** Gives the LaTeX of a quotation in place of its pin, or nothing to have its body written. */
  quotation?: (quotation: Quotation) => string | undefined;
}

/** What stands for the quotes of a token. */
export interface Delimiters {
  open: string;
  close: string;
}

type InlineOf<Kind extends Inline["kind"]> = Extract<Inline, { kind: Kind }>;

export const DELIMITERS: Partial<Record<TokenKind, Delimiters>> = {
  string: { open: "{\\isachardoublequoteopen}", close: "{\\isachardoublequoteclose}" },
  backquote: { open: "{\\isacharbackquoteopen}", close: "{\\isacharbackquoteclose}" },
  verbatim: { open: "{\\isacharverbatimopen}", close: "{\\isacharverbatimclose}" },
  cartouche: { open: "{\\isacartoucheopen}", close: "{\\isacartoucheclose}" },
};

/** By a keyword's colour, which counts from 1. */
const KEYWORD_MACROS = ["", "\\isakeywordONE{", "\\isakeywordTWO{", "\\isakeywordTHREE{"];
const STYLE_MACROS = { emph: "emph", bold: "textbf", footnote: "footnote" };
const WORD = /^[A-Za-z][\w']*$/;

/** Of the minor keywords, words such as `where` are bold, and signs such as `=` are not. */
function isBold({ kind, text }: Token): boolean {
  // Most are signs, which the first character tells faster than the pattern does.
  return kind === "command" || (isAsciiLetter(text.charCodeAt(0)) && WORD.test(text));
}

function delimitersOf({ kind }: Token): Delimiters | undefined {
  // The commonest kinds are spared the look-up.
  if (kind === "name" || kind === "keyword" || kind === "newline") return undefined;
  return DELIMITERS[kind];
}

/** Whether `text` ends in a control symbol that takes the next symbol as its argument. */
function awaitsArgument(text: string): boolean {
  return /\\<\^(i?su[bp]|bold)>$/.test(text.slice(-"\\<^isub>".length));
}

export class Writer {
  /** Whether blanks go through `token`. They are half of all tokens, so by default they do not. */
  protected readonly seesBlanks: boolean = false;

  constructor(
    protected readonly out: Output,
    private readonly options: WriterOptions,
  ) {}

  /** The LaTeX of a part on its own. */
  static render(
    write: (writer: Writer) => void,
    options: WriterOptions = { headingPrefix: "isamarkup" },
  ): string {
    const out = new Output();
    write(new Writer(out, options));
    return out.bytes.toString();
  }

  // Theory text

  /** A tagged region is written whole. Each variant's isabelletags.sty keeps, drops or folds it. */
  region({ tag, before, body, after }: Region): void {
    if (tag === undefined) return this.pieces(body);
    const name = macroName(tag);
    if (body.length > 0) this.out.at(startOf(body[0]));
    this.skippable(`isadelim${name}`, before);
    this.skippable(`isatag${name}`, body);
    this.out.raw(`{\\isafold${name}}%\n`);
    this.skippable(`isadelim${name}`, after);
  }

  /** TeX skips line by line, so each end stands on a line of its own. */
  private skippable(macro: string, pieces: Piece[]): void {
    this.wrap(`%\n\\${macro}\n`, () => this.pieces(pieces), `%\n\\end${macro}\n`);
  }

  /** Pieces are `quoted` if they stand inside prose. Their places then tell nothing of lines. */
  pieces(pieces: Piece[], quoted = false): void {
    const { out } = this;
    for (const piece of pieces) {
      switch (piece.kind) {
        case "blank":
          if (this.seesBlanks) this.token(piece, quoted);
          else out.formal(piece.text);
          break;
        case "markup":
          this.markup(piece);
          break;
        case "annotated":
          this.annotated(piece, quoted);
          break;
        case "comment":
          break;
        default:
          if (!quoted) out.at(piece.start);
          this.token(piece, quoted);
      }
    }
  }

  protected token(token: Token, quoted: boolean): void {
    const { out } = this;
    if (token.keyword && isBold(token)) {
      out.raw(KEYWORD_MACROS[colourOf(token.keyword)]);
      out.formal(token.text);
      // Prose leaves more space above itself after a command than after other prose.
      out.raw(token.kind === "command" && !quoted ? "}\\isamarkupfalse%\n" : "}");
      return;
    }

    const delimiters = delimitersOf(token);
    if (!delimiters) return out.formal(token.text, !quoted);
    out.raw(delimiters.open);
    out.formal(bodyOf(token).text, !quoted);
    out.raw(delimiters.close);
  }

  protected annotated({ token, parts }: Annotated, quoted: boolean): void {
    const { open, close } = delimitersOf(token) ?? { open: "", close: "" };
    this.wrap(open, () => this.parts(parts, !quoted), close);
  }

  /** Formal text with remarks in it. */
  protected parts(parts: (Run | Remark)[], followsSource = false): void {
    let textBefore = "";
    for (const part of parts) {
      if ("kind" in part) {
        this.inline(part);
        textBefore = "";
      } else {
        this.run(part, textBefore, followsSource);
        if (part.text !== "") textBefore = part.text;
      }
    }
  }

  private run({ role, text }: Run, textBefore: string, followsSource: boolean): void {
    const { out } = this;
    if (role === "latex") return out.raw(text);
    // The argument of a subscript must not stand inside a macro of its own.
    if (role === undefined || awaitsArgument(textBefore)) return out.formal(text, followsSource);
    if (role === "separator") return out.raw("\\isasep\\isanewline%\n");
    this.wrap(`\\isa${role}{`, () => out.formal(text));
  }

  // Prose

  protected markup({ role, command, start, body }: Markup): void {
    const writeBody = (): void => this.blocks(body);
    this.out.at(start);
    if (role === "raw") return this.wrap("%\n", writeBody, "\n");

    const name = macroName(command);
    if (role === "prose") this.environment(`isamarkup${name}`, writeBody);
    else this.wrap(`%\n\\${this.options.headingPrefix}${name}{`, writeBody, "%\n}\n");
    this.out.raw("\\isamarkuptrue%\n");
  }

  blocks(blocks: Block[]): void {
    for (const [at, block] of blocks.entries()) {
      if (at > 0) this.out.raw("\n\n");
      if (block.kind === "paragraph") this.inlines(block.body);
      else this.environment(block.list, () => this.items(block.items));
    }
  }

  private items(items: Block[][]): void {
    for (const [at, item] of items.entries()) {
      this.out.raw(at === 0 ? "\\item " : "\n\n\\item ");
      this.blocks(item);
    }
  }

  private inlines(inlines: Inline[]): void {
    for (const inline of inlines) this.inline(inline);
  }

  inline(inline: Inline): void {
    const { out } = this;
    switch (inline.kind) {
      case "latex":
        if (inline.start === undefined) return out.raw(inline.text);
        out.at(inline.start);
        return out.raw(inline.text, true);
      case "quotation":
        return this.quotation(inline);
      case "note":
        return this.wrap("%\n\\isamarkupcmt{", () => this.blocks(inline.body), "%\n}");
      case "cancel":
        return this.wrap("%\n\\isamarkupcancel{", () => out.formal(inline.text));
      case "styled":
        return this.wrap(`\\${STYLE_MACROS[inline.style]}{`, () => this.blocks(inline.body));
      case "formal":
        return this.formal(inline);
      case "source":
        return this.inFont("", inline.display, () => this.pieces(inline.pieces, true));
      case "typewriter":
        return this.inFont("tt", inline.display, () => out.raw(typewriterLatex(inline)));
      case "url":
        return out.raw(urlLatex(inline.url));
      case "cite":
        return this.citation(inline);
      case "index":
        return this.indexEntry(inline);
      case "spacing":
        return out.raw(`\\${inline.name}`);
      case "rail":
        return this.rail(inline);
      case "template":
        return this.template(inline);
    }
  }

  private quotation(quotation: Quotation): void {
    this.out.at(quotation.start);
    const latex = this.options.quotation ? this.options.quotation(quotation) : quotation.pinned;
    if (latex === undefined) this.inlines(quotation.body);
    else this.out.raw(latex);
  }

  private formal({ parts, display, bare, unresolved, doubts = [] }: Formal): void {
    const write = (): void => {
      if (unresolved) this.wrap("\\isaunresolved{", () => this.parts(parts));
      else if (doubts.length > 0) this.wrap("\\isaaswritten{", () => this.parts(parts));
      else this.parts(parts);
    };
    if (bare) write();
    else this.inFont("", display, write);
  }

  private citation({ macro, location, keys }: InlineOf<"cite">): void {
    const optional = location ? `[${this.blocksLatex(location)}]` : "";
    this.out.raw(`\\${macro}${optional}{${keys.join(",")}}`);
  }

  private indexEntry({ items, main }: InlineOf<"index">): void {
    const levels = items.map(({ key, body }) => indexItemLatex(key, this.blocksLatex(body)));
    const pageStyle = main ? "isaindexdef" : "isaindexref";
    this.out.raw(`\\index{${levels.join("!")}|${pageStyle}}`);
  }

  private rail({ rules }: InlineOf<"rail">): void {
    const labelLatex = (label: Inline): string =>
      Writer.render((writer) => writer.inline(label), this.options);
    this.environment("railoutput", () => this.out.raw(railLatex(rules, labelLatex)));
  }

  private template({ latex, args }: InlineOf<"template">): void {
    // LaTeX and the number of an argument come by turns.
    for (const [at, part] of latex.split(/#([1-9])/).entries()) {
      if (at % 2 === 0) this.out.raw(part);
      else this.out.formal(args[Number(part) - 1] ?? "");
    }
  }

  // The shapes of LaTeX

  protected wrap(open: string, write: () => void, close = "}"): void {
    this.out.raw(open);
    write();
    this.out.raw(close);
  }

  private environment(name: string, write: () => void): void {
    this.wrap(`%\n\\begin{${name}}%\n`, write, `%\n\\end{${name}}`);
  }

  /** In the font of theories or in typewriter, as a display or within the line. */
  private inFont(font: "" | "tt", display: boolean, write: () => void): void {
    if (display) this.environment(`isabelle${font}`, write);
    else this.wrap(`\\isa${font}{`, write);
  }

  private blocksLatex(blocks: Block[]): string {
    return Writer.render((writer) => writer.blocks(blocks), this.options);
  }
}
