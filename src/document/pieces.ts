// From a theory's tokens to the pieces that a document shows.
import { isMarkupRole } from "../syntax/keywords.js";
import type { Command, ParsedTheory } from "../syntax/spans.js";
import { bodyOf, isDelimited, isProper, isWhite, type Token } from "../syntax/token.js";
import type { Markup, Piece } from "./model.js";
import type { ProseReader } from "./prose.js";

const HIDE = "(*<*)";
const SHOW = "(*>*)";

export interface Pieces {
  pieces: Piece[];
  /** For each piece, whether it lies between (*<*) and (*>*). Hidden pieces still decide where lines end. */
  hidden: boolean[];
  /** For each command, the index of its first piece. */
  starts: number[];
}

/** White space and comments, but not the marks of a hidden region. */
function isFiller(piece: Piece | undefined): boolean {
  return (
    piece !== undefined &&
    piece.kind !== "markup" &&
    piece.kind !== "annotated" &&
    isWhite(piece) &&
    piece.text !== HIDE &&
    piece.text !== SHOW
  );
}

function skipFiller(tokens: Token[], at: number): number {
  while (isFiller(tokens[at])) at++;
  return at;
}

/** Skips what `skippable` allows, but leaves the indentation of a following word. */
function skipToIndentation(
  tokens: Token[],
  at: number,
  skippable: (token: Token) => boolean,
): number {
  for (; at < tokens.length && skippable(tokens[at]); at++) {
    let next = at + 1;
    while (
      tokens[at].kind === "blank" &&
      (tokens[next]?.kind === "comment" || tokens[next]?.kind === "remark")
    )
      next++;
    if (tokens[at].kind === "blank" && tokens[next] && isProper(tokens[next])) break;
  }
  return at;
}

/** Skips the tags and markers after a command's keyword. */
function skipAnnotations(tokens: Token[], at: number): number {
  for (;;) {
    let next = skipFiller(tokens, at);
    if (tokens[next]?.text === "%") next = skipFiller(tokens, next + 1);
    else if (tokens[next]?.kind !== "remark" || !tokens[next].text.startsWith("\\<^marker>"))
      return at;
    at = skipToIndentation(tokens, next + 1, ({ kind }) => kind === "blank");
  }
}

/** The index of a markup command's text: `command annotations ("(" in NAME ")")? TEXT`. */
function markupText(
  { tokens, source }: ParsedTheory,
  { first, keyword, next }: Command,
  isOwn: boolean,
): number | undefined {
  let at = skipFiller(tokens, skipAnnotations(tokens, first + 1));
  if (tokens[at]?.text === "(") {
    while (at < next && tokens[at].text !== ")") at++;
    at = skipFiller(tokens, at + 1);
  }
  if (
    at < next &&
    (isDelimited(tokens[at]) || tokens[at].kind === "name" || tokens[at].kind === "number")
  )
    return at;
  // A command that a theory declares itself may take other arguments, and is shown as it stands.
  return isOwn
    ? undefined
    : source.fail(
        tokens[first].start,
        "syntax",
        `${keyword.name} has no text`,
        `write ${keyword.name} \\<open>…\\<close>`,
      );
}

const STANDARD_MARKUP = /^(header|chapter|(sub)*sect(ion)?|(sub)?paragraph|te?xt(_raw)?)$/;

/** With `reveal`, hidden regions and the comments around prose are shown like the rest. */
export function toPieces(
  theory: ParsedTheory,
  reader: ProseReader,
  year: number | undefined,
  reveal: boolean,
): Pieces {
  const { tokens, commands } = theory;
  const result: Pieces = { pieces: [], hidden: [], starts: [] };
  const { pieces, hidden, starts } = result;
  let depth = 0;
  const push = (piece: Piece, hide = depth > 0): void => {
    pieces.push(piece);
    hidden.push(hide);
  };
  const dropLast = (): void => {
    pieces.pop();
    hidden.pop();
  };
  // Old releases ended commands with an optional semicolon, which they did not print.
  const dropsSemicolons = year !== undefined && year <= 2014;
  const yieldsToText = (piece: Piece | undefined): boolean =>
    isFiller(piece) && !(reveal && piece?.kind === "comment");
  /** Isabelle prints nothing between a text and the next command, not even a formal comment. */
  const trailsText = (token: Token): boolean =>
    yieldsToText(token) ||
    (token.kind === "remark"
      ? !reveal && !token.text.startsWith("--")
      : dropsSemicolons && token.text === ";");
  /** Index of the token after the last line end that was kept. */
  let newlineAt = -1;
  for (let at = 0; at < tokens.length;) {
    const token = tokens[at];
    const command = commands[starts.length];
    if (command?.first === at) {
      reader.command = starts.length;
      const { role, keyword } = command;
      const text = isMarkupRole(role)
        ? markupText(theory, command, !STANDARD_MARKUP.test(keyword.name))
        : undefined;
      if (text !== undefined)
        while (yieldsToText(pieces.at(-1)) && pieces.length - 1 > (starts.at(-1) ?? -1)) dropLast();
      starts.push(pieces.length);
      if (text === undefined) push(token);
      else
        push({
          kind: "markup",
          role: role as Markup["role"],
          command: keyword.name,
          start: token.start,
          body: depth > 0 ? [] : reader.prose(bodyOf(tokens[text]), role !== "heading"),
        });
      at =
        text === undefined
          ? skipAnnotations(tokens, at + 1)
          : skipToIndentation(tokens, text + 1, trailsText);
      continue;
    }
    at++;
    if (token.kind === "blank" || token.kind === "name") push(token);
    else if (token.kind === "newline") {
      push(token);
      newlineAt = at;
    } else if (token.kind !== "comment") {
      if (!dropsSemicolons || token.text !== ";")
        push(depth > 0 || token.kind === "keyword" ? token : reader.piece(token));
    } else if (token.text !== HIDE && (token.text !== SHOW || (depth === 0 && !reveal)))
      push(token);
    else if (!reveal) {
      // The line end before (*<*) and the one after (*>*) go with the region.
      if (token.text === HIDE && newlineAt === at - 1) dropLast();
      if (token.text === SHOW && tokens[at]?.kind === "newline") at++;
      depth += token.text === HIDE ? 1 : -1;
      push({ ...token, kind: "other" }, true);
    }
  }
  while (isFiller(pieces.at(-1))) dropLast();
  return result;
}
