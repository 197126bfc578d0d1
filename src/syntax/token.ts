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
  /** A formal comment: `\<comment>` or `--` with its text, `\<^cancel>`, `\<^latex>`, `\<^marker>`. */
  | "remark"
  /** A symbol that starts no token. */
  | "other"
  /** An opening delimiter without its end, and the rest of the text. */
  | "unclosed";

export interface Token {
  kind: TokenKind;
  start: number;
  text: string;
  /** Set for commands and keywords. */
  keyword: Keyword | undefined;
}

export function endOf(token: Token): number {
  return token.start + token.text.length;
}

export function isWhite({ kind }: { kind: string }): boolean {
  return kind === "blank" || kind === "newline" || kind === "comment";
}

/** Whether a parser sees the token. */
export function isProper(token: Token): boolean {
  return !isWhite(token) && token.kind !== "remark";
}

const DELIMITERS: Partial<Record<TokenKind, [open: number, close: number]>> = {
  string: [1, 1],
  backquote: [1, 1],
  verbatim: [2, 2],
  cartouche: [OPEN.length, CLOSE.length],
};

export function isDelimited(token: Token): boolean {
  return DELIMITERS[token.kind] !== undefined;
}

/** A stretch of text and the offset in its source where it starts. */
export interface Text {
  text: string;
  start: number;
}

/** The text inside a token's delimiters, with the escapes of a string resolved. */
export function bodyOf(token: Token): Text {
  const [open, close] = DELIMITERS[token.kind] ?? [0, 0];
  let text = token.text.slice(open, token.text.length - close);
  if (open === 1 && text.includes("\\")) {
    const escape = token.kind === "string" ? /\\(["\\]|\d{3})/g : /\\([`\\]|\d{3})/g;
    text = text.replace(escape, (_, what: string) =>
      what.length === 1 ? what : String.fromCharCode(Number(what)),
    );
  }
  return { text, start: token.start + open };
}

export function contentOf(token: Token): string {
  return isDelimited(token) ? bodyOf(token).text : token.text;
}

export function baseName(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}
