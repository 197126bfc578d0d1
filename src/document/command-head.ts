// Finds the parts at the head of a command that a document leaves out or treats apart.
//
//   command     = KEYWORD annotation* …
//   markup      = KEYWORD annotation* ("(" in NAME ")")? TEXT
//   annotation  = "%" TAG | \<^marker> cartouche
//
// Each `skip…` function takes the index of a token, and returns that of the first one it leaves.
import type { Command, ParsedTheory } from "../syntax/spans.js";
import { isDelimited, isProper, isWhite, type Token } from "../syntax/token.js";
import type { Piece } from "./model.js";

/** The comments that open and close a hidden region. */
export const HIDE = "(*<*)";
export const SHOW = "(*>*)";

/** Isabelle's own markup commands, of any release. */
const STANDARD_MARKUP = /^(header|chapter|(sub)*sect(ion)?|(sub)?paragraph|te?xt(_raw)?)$/;

/** White space and comments, but not the marks of a hidden region. */
export function isFiller(piece: Piece | undefined): boolean {
  if (piece === undefined || piece.kind === "markup" || piece.kind === "annotated") return false;
  return isWhite(piece) && piece.text !== HIDE && piece.text !== SHOW;
}

function skipFiller(tokens: Token[], at: number): number {
  while (isFiller(tokens[at])) at++;
  return at;
}

/** Whether the token at `at` is a blank before a word, with at most comments in between. */
function isIndentation(tokens: Token[], at: number): boolean {
  if (tokens[at].kind !== "blank") return false;
  let next = at + 1;
  while (tokens[next]?.kind === "comment" || tokens[next]?.kind === "remark") next++;
  return next < tokens.length && isProper(tokens[next]);
}

/** Skips what `skippable` allows, but leaves the indentation of a following word. */
export function skipToIndentation(
  tokens: Token[],
  at: number,
  skippable: (token: Token) => boolean,
): number {
  while (at < tokens.length && skippable(tokens[at]) && !isIndentation(tokens, at)) at++;
  return at;
}

/** The index of the last token of the annotation that comes next, if one does. */
function annotationEnd(tokens: Token[], from: number): number | undefined {
  const at = skipFiller(tokens, from);
  const token: Token | undefined = tokens[at];
  if (token?.text === "%") return skipFiller(tokens, at + 1);
  return token?.kind === "remark" && token.text.startsWith("\\<^marker>") ? at : undefined;
}

/** Skips the tags and markers after a command's keyword. */
export function skipAnnotations(tokens: Token[], at: number): number {
  for (let end = annotationEnd(tokens, at); end !== undefined; end = annotationEnd(tokens, at)) {
    at = skipToIndentation(tokens, end + 1, ({ kind }) => kind === "blank");
  }
  return at;
}

function canBeText(token: Token): boolean {
  return isDelimited(token) || token.kind === "name" || token.kind === "number";
}

/**
 * The index of a markup command's text. A standard command must have one. A command that a theory
 * declares itself may take other arguments, and is then shown as it stands.
 */
export function findMarkupText(theory: ParsedTheory, command: Command): number | undefined {
  const { tokens, source } = theory;
  const { first, next, keyword } = command;

  let at = skipFiller(tokens, skipAnnotations(tokens, first + 1));
  if (tokens[at]?.text === "(") {
    while (at < next && tokens[at].text !== ")") at++;
    at = skipFiller(tokens, at + 1);
  }
  if (at < next && canBeText(tokens[at])) return at;

  if (!STANDARD_MARKUP.test(keyword.name)) return undefined;
  const hint = `write ${keyword.name} \\<open>…\\<close>`;
  return source.fail(tokens[first].start, "syntax", `${keyword.name} has no text`, hint);
}
