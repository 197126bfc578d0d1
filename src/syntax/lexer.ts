// The outer lexer, for every release. It is lossless: the tokens' texts add up to the input, whatever that is.
//
//   token = white space | (* nested comment *) | "string" | `string` | {* verbatim *} | cartouche
//         | remark | control cartouche | the longest of keyword, name, variable, number and symbolic name
import type { Source } from "../base/source.js";
import { roleOf, type Keyword, type Keywords } from "./keywords.js";
import {
  cartoucheEnd,
  commentEnd,
  longIdentifierEnd,
  numberEnd,
  quotedEnd,
  scanRemark,
  spaceEnd,
  variableEnd,
} from "./scan.js";
import { COMMENT, OPEN, isAsciiLetter, isSpace, namedSymbolEnd, symbolEnd } from "./symbols.js";
import type { Token, TokenKind } from "./token.js";

const SYMBOLIC = new Uint8Array(128);
for (const character of "!#$%&*+-/<=>?@^_|~") SYMBOLIC[character.charCodeAt(0)] = 1;

export class Lexer {
  private at = 0;

  /** `offset` is where `text` starts in its source. */
  constructor(
    private readonly text: string,
    private readonly keywords: Keywords,
    private readonly offset = 0,
  ) {}

  next(): Token | undefined {
    const { text, at } = this;
    if (at >= text.length) return undefined;
    const code = text.charCodeAt(at);
    if (isAsciiLetter(code)) return this.word(code);
    if (isSpace(code)) return this.space();
    return this.delimited(code) ?? this.word(code);
  }

  private take(kind: TokenKind, end: number, keyword?: Keyword): Token {
    const start = this.at;
    this.at = end < 0 ? this.text.length : end;
    return {
      kind: end < 0 ? "unclosed" : kind,
      start: start + this.offset,
      text: keyword ? keyword.name : this.text.slice(start, this.at),
      keyword,
    };
  }

  private space(): Token {
    let end = this.at;
    for (let code = this.text.charCodeAt(end); isSpace(code); code = this.text.charCodeAt(++end)) {
      if (code === 10) return this.take("newline", end + 1);
    }
    return this.take("blank", end);
  }

  private delimited(code: number): Token | undefined {
    const { text, at } = this;
    const second = text.charCodeAt(at + 1);
    if (code === 34) return this.take("string", quotedEnd(text, at));
    if (code === 96) return this.take("backquote", quotedEnd(text, at));
    if (code === 40 && second === 42) return this.take("comment", commentEnd(text, at));
    if (code === 123 && second === 42) return this.take("verbatim", verbatimEnd(text, at));
    if (code === 45 && second === 45) return this.oldRemark(at + 2);
    if (code !== 92) return undefined;
    if (text.startsWith(OPEN, at)) return this.take("cartouche", cartoucheEnd(text, at));
    const remark = scanRemark(text, at);
    if (remark) return this.take("remark", remark.end);
    if (text.startsWith(COMMENT, at)) return this.oldRemark(at + COMMENT.length);
    const control = text.charCodeAt(at + 2) === 94 ? namedSymbolEnd(text, at) : -1;
    return control >= 0 && text.startsWith(OPEN, control)
      ? this.take("control", cartoucheEnd(text, control))
      : undefined;
  }

  /** Until 2018 a marginal comment was `--` or \<comment> before any kind of text, a single word included. */
  private oldRemark(after: number): Token | undefined {
    const { text } = this;
    const from = spaceEnd(text, after);
    let end =
      text[from] === '"'
        ? quotedEnd(text, from)
        : text.startsWith("{*", from)
          ? verbatimEnd(text, from)
          : cartoucheEnd(text, from);
    if (end < 0 && this.keywords.byName.has("--")) end = longIdentifierEnd(text, from);
    return end < 0 ? undefined : this.take("remark", end);
  }

  private word(code: number): Token {
    const { text, at } = this;
    let kind: TokenKind = "name";
    let end = longIdentifierEnd(text, at);
    if (end < 0 && (end = variableEnd(text, at)) >= 0) kind = "variable";
    if (end < 0 && (end = numberEnd(text, at)) >= 0) kind = "number";
    if (
      end < 0 &&
      code === 45 &&
      (end = numberEnd(text, at + 1)) >= 0 &&
      text.slice(at, end).includes(".")
    )
      kind = "number";
    else if (kind === "name" && SYMBOLIC[code] === 1) {
      kind = "symbolic";
      for (end = at + 1; SYMBOLIC[text.charCodeAt(end)] === 1;) end++;
    } else if (end < 0) {
      end = symbolEnd(text, at);
      kind = code === 92 && end > at + 1 ? "symbolic" : "other";
    }
    const candidates = this.keywords.symbolic.get(code);
    if (candidates) {
      for (const keyword of candidates) {
        if (keyword.name.length < end - at) break;
        if (text.startsWith(keyword.name, at))
          return this.take(
            roleOf(keyword) ? "command" : "keyword",
            at + keyword.name.length,
            keyword,
          );
      }
    }
    const token = this.take(kind, end);
    token.keyword = kind === "name" ? this.keywords.byName.get(token.text) : undefined;
    if (token.keyword) token.kind = roleOf(token.keyword) ? "command" : "keyword";
    return token;
  }
}

function verbatimEnd(text: string, at: number): number {
  const close = text.indexOf("*}", at + 2);
  return close < 0 ? -1 : close + 2;
}

export function tokenize(text: string, keywords: Keywords, offset = 0): Token[] {
  const lexer = new Lexer(text, keywords, offset);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token; token = lexer.next()) tokens.push(token);
  return tokens;
}

const UNCLOSED: [opening: string, what: string, closing: string][] = [
  ['"', "string", '"'],
  ["`", "back-quoted string", "`"],
  ["(*", "comment", "*)"],
  ["{*", "verbatim text", "*}"],
  ["", "cartouche", "\\<close>"],
];

/** Fails if `token` opens something that never ends. */
export function requireClosed(source: Source, token: Token | undefined): void {
  if (token?.kind !== "unclosed") return;
  const [, what, closing] =
    UNCLOSED.find(([opening]) => token.text.startsWith(opening)) ?? UNCLOSED[0];
  source.fail(token.start, "syntax", `this ${what} is never closed`, `end it with ${closing}`);
}
