// From a theory's tokens to the pieces that a document shows: a markup command becomes one piece,
// tags and markers go, and what lies between (*<*) and (*>*) is marked as hidden.
import { isMarkupRole } from "../syntax/keywords.js";
import type { Command, ParsedTheory } from "../syntax/spans.js";
import { bodyOf, type Token } from "../syntax/token.js";
import {
  HIDE,
  SHOW,
  findMarkupText,
  isFiller,
  skipAnnotations,
  skipToIndentation,
} from "./command-head.js";
import type { Block, Markup, Piece } from "./model.js";
import type { ProseReader } from "./prose.js";

/** The pieces of a theory, before they are grouped into regions. */
export interface Pieces {
  pieces: Piece[];
  /** For each piece, whether it is hidden. Hidden pieces still decide where lines end. */
  hidden: boolean[];
  /** For each command, the index of its first piece. */
  starts: number[];
}

export interface PieceSettings {
  /** A year that the theory is not newer than, if one is known. */
  year: number | undefined;
  /** Shows hidden regions, and the comments around prose, like the rest. */
  reveal: boolean;
}

/** Until this year a command could end with a semicolon, which Isabelle did not print. */
const LAST_YEAR_OF_SEMICOLONS = 2014;

/** One pass over the tokens. Each `read…` method consumes at least one. */
class PieceCollector {
  private readonly pieces: Piece[] = [];
  private readonly hidden: boolean[] = [];
  private readonly starts: number[] = [];
  private readonly reveal: boolean;
  private readonly dropsSemicolons: boolean;
  /** Index of the next token. */
  private at = 0;
  /** How many hidden regions are open. */
  private hiddenDepth = 0;
  /** Index of the token after the last line end that was kept. */
  private lineStart?: number;

  constructor(
    private readonly theory: ParsedTheory,
    private readonly reader: ProseReader,
    { year, reveal }: PieceSettings,
  ) {
    this.reveal = reveal;
    this.dropsSemicolons = year !== undefined && year <= LAST_YEAR_OF_SEMICOLONS;
  }

  collect(): Pieces {
    const { tokens, commands } = this.theory;
    const { pieces, hidden, starts } = this;
    while (this.at < tokens.length) {
      const nextCommand: Command | undefined = commands[starts.length];
      if (nextCommand?.first === this.at) this.readCommandHead(nextCommand);
      else this.readToken(tokens[this.at]);
    }
    // A comment after the last command prints nothing, but the line ends before it stay.
    while (isFiller(pieces.at(-1)) && pieces.at(-1)?.kind !== "comment") this.dropLast();
    return { pieces, hidden, starts };
  }

  private get isHiding(): boolean {
    return this.hiddenDepth > 0;
  }

  private push(piece: Piece, hidden = this.isHiding): void {
    this.pieces.push(piece);
    this.hidden.push(hidden);
  }

  private dropLast(): void {
    this.pieces.pop();
    this.hidden.pop();
  }

  /** Reads the whole of a markup command, or the keyword and annotations of any other. */
  private readCommandHead(command: Command): void {
    const { tokens } = this.theory;
    this.reader.command = this.starts.length;
    if (isMarkupRole(command.role)) {
      const textAt = findMarkupText(this.theory, command);
      if (textAt !== undefined) return this.readMarkup(command, command.role, textAt);
    }
    this.starts.push(this.pieces.length);
    this.push(tokens[command.first]);
    this.at = skipAnnotations(tokens, command.first + 1);
  }

  /** A markup command brings its own spacing, so the white space on both sides of it goes. */
  private readMarkup({ first, keyword }: Command, role: Markup["role"], textAt: number): void {
    const { tokens } = this.theory;
    const previousStart = this.starts.at(-1) ?? -1;
    while (this.pieces.length - 1 > previousStart && this.yieldsToText(this.pieces.at(-1))) {
      this.dropLast();
    }

    const body = this.markupBody(role, tokens[textAt]);
    this.starts.push(this.pieces.length);
    this.push({ kind: "markup", role, command: keyword.name, start: tokens[first].start, body });
    this.at = skipToIndentation(tokens, textAt + 1, (token) => this.trailsText(token));
  }

  private markupBody(role: Markup["role"], token: Token): Block[] {
    // Hidden prose is not evaluated, and so raises no warnings.
    if (this.isHiding) return [];
    const text = bodyOf(token);
    return role === "heading" ? this.reader.prose(text) : this.reader.proseWithLists(text);
  }

  private yieldsToText(piece: Piece | undefined): boolean {
    if (this.reveal && piece?.kind === "comment") return false;
    return isFiller(piece);
  }

  /** Isabelle prints nothing between a text and the next command, not even a formal comment. */
  private trailsText(token: Token): boolean {
    // The old form of a comment, with two dashes, is printed even there.
    if (token.kind === "remark") return !this.reveal && !token.text.startsWith("--");
    return this.yieldsToText(token) || this.isDroppedSemicolon(token);
  }

  private isDroppedSemicolon(token: Token): boolean {
    return this.dropsSemicolons && token.text === ";";
  }

  private readToken(token: Token): void {
    switch (token.kind) {
      case "blank":
      case "name":
        this.push(token);
        break;
      case "newline":
        this.push(token);
        this.lineStart = this.at + 1;
        break;
      case "comment":
        this.addComment(token);
        break;
      default:
        if (this.isDroppedSemicolon(token)) break;
        this.push(this.isHiding ? token : this.reader.piece(token));
    }
    this.at++;
  }

  /** A closing mark with no open region is a comment like any other. */
  private addComment(token: Token): void {
    const isMark = token.text === HIDE || token.text === SHOW;
    if (isMark && this.reveal) return;

    if (token.text === HIDE) this.openHiddenRegion(token);
    else if (token.text === SHOW && this.isHiding) this.closeHiddenRegion(token);
    else this.push(token);
  }

  /** The line end just before the mark goes with the region. */
  private openHiddenRegion(mark: Token): void {
    if (this.lineStart === this.at) this.dropLast();
    this.hiddenDepth++;
    this.pushMark(mark);
  }

  /** The line end just after the mark goes with the region. */
  private closeHiddenRegion(mark: Token): void {
    if (this.theory.tokens[this.at + 1]?.kind === "newline") this.at++;
    this.hiddenDepth--;
    this.pushMark(mark);
  }

  /** A mark counts as a hidden word, so that the white space on its two sides stays apart. */
  private pushMark(mark: Token): void {
    this.push({ ...mark, kind: "other" }, true);
  }
}

/** The pieces of `theory`, with their prose evaluated by `reader`. */
export function toPieces(
  theory: ParsedTheory,
  reader: ProseReader,
  settings: PieceSettings,
): Pieces {
  return new PieceCollector(theory, reader, settings).collect();
}
