// The white space that is left between two words when all that stood between them is hidden.
//
// The hidden text cuts that space into stretches. The one with the most line ends gives the line
// ends, so a line that has lost all its words goes, and an empty line between paragraphs stays.
import type { Token } from "../../syntax/token.js";
import { startOf, type Piece } from "../model.js";

export interface Gap {
  /** Absent at the start of the theory, and `after` at its end. */
  before?: Piece;
  after?: Piece;
  /** The white space before, between and after the hidden parts. Each stretch may be empty. */
  stretches: Piece[][];
  /** The offset of its first piece. */
  start: number;
}

/** Signs that need no space before them, and those that need none after them. */
const CLOSING = new Set([":", ",", ";", ")", "]"]);
const OPENING = new Set(["(", "["]);

function isSign(piece: Piece, signs: Set<string>): boolean {
  return piece.kind === "keyword" && signs.has(piece.text);
}

function lineEndsIn(stretch: Piece[]): number {
  return stretch.filter(({ kind }) => kind === "newline").length;
}

/** Of the line that the next word stands on. */
function indentationOf({ before, stretches }: Gap): string {
  const startsLine = before === undefined || before.kind === "markup";
  const stretch = stretches.findLast(lineEndsIn) ?? (startsLine ? stretches[0] : []);
  const first = stretch.at(stretch.findLastIndex(({ kind }) => kind === "newline") + 1);
  return first?.kind === "blank" ? first.text : "";
}

/** A line end that the source does not have. */
export function lineEnd(start: number): Token {
  return { kind: "newline", start, text: "\n", keyword: undefined };
}

function blankBefore(word: Piece, text: string): Token[] {
  return text === "" ? [] : [{ kind: "blank", start: startOf(word) - 1, text, keyword: undefined }];
}

/** What takes the place of the whole gap. */
export function closeGap(gap: Gap): Token[] {
  const { before, after, stretches, start } = gap;
  // Prose brings its own spacing.
  if (after === undefined || after.kind === "markup") return [];
  const indentation = blankBefore(after, indentationOf(gap));
  if (before === undefined || before.kind === "markup") return indentation;

  if (isSign(after, CLOSING) || isSign(before, OPENING)) return [];
  const lineEnds = stretches.reduce((most, stretch) => Math.max(most, lineEndsIn(stretch)), 0);
  if (lineEnds === 0) return blankBefore(after, " ");
  return [...Array.from({ length: lineEnds }, () => lineEnd(start)), ...indentation];
}
