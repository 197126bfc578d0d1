// The tokens of the outer syntax, and what stands inside their delimiters.
import type { Keyword } from "./keywords.js";
import { CLOSE, OPEN } from "./symbols.js";

export type TokenKind =
  | "command"
  | "keyword"
  /** An identifier, simple or long. */
  | "name"
  | "symbolic"
  | "variable"
  | "number"
  | "string"
  | "backquote"
  | "verbatim"
  | "cartouche"
  /** A control symbol with its cartouche. */
  | "control"
  /** White space inside a line. */
  | "blank"
  /** White space up to and including one line end. */
  | "newline"
  /** `(* … *)`, which no document shows. */
  | "comment"
  /** A formal comment: `--`, \<comment>, \<^cancel>, \<^latex> or \<^marker>, with its text. */
  | "remark"
  /** A symbol that starts no token. */
  | "other"
  /** An opening delimiter without its end, and the rest of the text. */
  | "unclosed";

/** A piece of a source, delimiters included. */
export interface Token {
  kind: TokenKind;
  /** Its offset in the source. */
  start: number;
  text: string;
  /** Set for commands and keywords. */
  keyword: Keyword | undefined;
}

export function endOf(token: Token): number {
  return token.start + token.text.length;
}

/** White space, or a comment that counts as such. */
export function isWhite({ kind }: { kind: string }): boolean {
  return kind === "blank" || kind === "newline" || kind === "comment";
}

/** Whether a parser sees the token. */
export function isProper(token: Token): boolean {
  return !isWhite(token) && token.kind !== "remark";
}

interface Delimiters {
  open: string;
  close: string;
  /** Matches an escape. Group 1 is the character itself, or its code in three decimal digits. */
  escape?: RegExp;
}

const DELIMITERS: Partial<Record<TokenKind, Delimiters>> = {
  string: { open: '"', close: '"', escape: /\\(["\\]|\d{3})/g },
  backquote: { open: "`", close: "`", escape: /\\([`\\]|\d{3})/g },
  verbatim: { open: "{*", close: "*}" },
  cartouche: { open: OPEN, close: CLOSE },
};

/** Whether the token is a text in quotes of some kind. */
export function isDelimited(token: Token): boolean {
  return DELIMITERS[token.kind] !== undefined;
}

/** A stretch of text and the offset in its source where it starts. */
export interface Text {
  text: string;
  start: number;
}

function unescape(_escape: string, what: string): string {
  return what.length === 1 ? what : String.fromCharCode(Number(what));
}

/** The text inside a token's delimiters, if it has any, with the escapes of a string resolved. */
export function bodyOf(token: Token): Text {
  const delimiters = DELIMITERS[token.kind];
  if (!delimiters) return { text: token.text, start: token.start };

  const { open, close, escape } = delimiters;
  let text = token.text.slice(open.length, -close.length);
  if (escape && text.includes("\\")) text = text.replace(escape, unescape);
  return { text, start: token.start + open.length };
}

/** Like `bodyOf`, without the place. */
export function contentOf(token: Token): string {
  return isDelimited(token) ? bodyOf(token).text : token.text;
}

/** `map` for `List.list.map`. */
export function baseName(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}
