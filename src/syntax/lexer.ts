// The outer lexer, for every release.
// It is lossless: the tokens' texts add up to the input, whatever that is.
//
//   token     = white space | delimited | word
//   delimited = (* nested comment *) | "string" | `string` | {* verbatim *} | cartouche
//             | remark | control symbol and cartouche
//   word      = the longest of keyword, name, variable, number and symbolic name
import type { Source } from "../base/source.js";
import * as Char from "./characters.js";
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
  verbatimEnd,
} from "./scan.js";
import {
  CLOSE,
  COMMENT,
  OPEN,
  isAsciiLetter,
  isSpace,
  namedSymbolEnd,
  symbolEnd,
} from "./symbols.js";
import type { Token, TokenKind } from "./token.js";

/** By code, 1 for the characters that run together into a symbolic name such as `==>`. */
const SYMBOLIC = new Uint8Array(128);
for (const character of "!#$%&*+-/<=>?@^_|~") SYMBOLIC[character.charCodeAt(0)] = 1;

function symbolicNameEnd(text: string, at: number): number {
  let end = at;
  while (SYMBOLIC[text.charCodeAt(end)] === 1) end++;
  return end > at ? end : -1;
}

/** The minus belongs to the number in -1.5, but not in -1. */
function signedNumberEnd(text: string, at: number): number {
  if (text.charCodeAt(at) !== Char.MINUS) return numberEnd(text, at);
  const end = numberEnd(text, at + 1);
  return end >= 0 && text.slice(at, end).includes(".") ? end : -1;
}

function kindOf(keyword: Keyword): TokenKind {
  return roleOf(keyword) ? "command" : "keyword";
}

/** Gives the tokens of a text one by one. It never fails: see `requireClosed`. */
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

  /** The token from here to `end`. If its scanner found no end, it takes the rest of the text. */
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
    for (let end = this.at; ; end++) {
      const code = this.text.charCodeAt(end);
      if (code === Char.NEWLINE) return this.take("newline", end + 1);
      if (!isSpace(code)) return this.take("blank", end);
    }
  }

  /** The token that a delimiter opens here, if one does. */
  private delimited(code: number): Token | undefined {
    const { text, at } = this;
    const second = text.charCodeAt(at + 1);
    switch (code) {
      case Char.DOUBLE_QUOTE:
        return this.take("string", quotedEnd(text, at));
      case Char.BACKQUOTE:
        return this.take("backquote", quotedEnd(text, at));
      case Char.OPEN_PARENTHESIS:
        return second === Char.STAR ? this.take("comment", commentEnd(text, at)) : undefined;
      case Char.OPEN_BRACE:
        return second === Char.STAR ? this.take("verbatim", verbatimEnd(text, at)) : undefined;
      case Char.MINUS:
        return second === Char.MINUS ? this.oldRemark(at + 2) : undefined;
      case Char.BACKSLASH:
        return this.delimitedBySymbol();
      default:
        return undefined;
    }
  }

  private delimitedBySymbol(): Token | undefined {
    const { text, at } = this;
    if (text.startsWith(OPEN, at)) return this.take("cartouche", cartoucheEnd(text, at));

    const remark = scanRemark(text, at);
    if (remark) return this.take("remark", remark.end);
    if (text.startsWith(COMMENT, at)) return this.oldRemark(at + COMMENT.length);

    if (text.charCodeAt(at + 2) !== Char.CARET) return undefined;
    const controlEnd = namedSymbolEnd(text, at);
    if (controlEnd < 0 || !text.startsWith(OPEN, controlEnd)) return undefined;
    return this.take("control", cartoucheEnd(text, controlEnd));
  }

  /** Until 2018 a marginal comment was `--` or \<comment> before any text, even a single word. */
  private oldRemark(afterMark: number): Token | undefined {
    const { text } = this;
    const from = spaceEnd(text, afterMark);
    let end = text[from] === '"' ? quotedEnd(text, from) : verbatimEnd(text, from);
    if (end < 0) end = cartoucheEnd(text, from);
    if (end < 0 && this.keywords.byName.has("--")) end = longIdentifierEnd(text, from);
    return end < 0 ? undefined : this.take("remark", end);
  }

  private word(code: number): Token {
    const { text, at } = this;
    let end = longIdentifierEnd(text, at);
    if (end >= 0) return this.symbolicKeyword(code, end) ?? this.nameOrKeyword(end);

    end = variableEnd(text, at);
    if (end >= 0) return this.symbolicKeyword(code, end) ?? this.take("variable", end);

    end = signedNumberEnd(text, at);
    if (end >= 0) return this.symbolicKeyword(code, end) ?? this.take("number", end);

    end = symbolicNameEnd(text, at);
    if (end >= 0) return this.symbolicKeyword(code, end) ?? this.take("symbolic", end);

    // A named symbol is a symbolic name by itself.
    end = symbolEnd(text, at);
    const isNamed = code === Char.BACKSLASH && end > at + 1;
    return this.symbolicKeyword(code, end) ?? this.take(isNamed ? "symbolic" : "other", end);
  }

  /** The longest keyword here that is no identifier, if it reaches at least to `rivalEnd`. */
  private symbolicKeyword(code: number, rivalEnd: number): Token | undefined {
    const candidates = this.keywords.symbolic.get(code);
    if (!candidates) return undefined;
    for (const keyword of candidates) {
      const end = this.at + keyword.name.length;
      if (end < rivalEnd) break;
      if (this.text.startsWith(keyword.name, this.at)) {
        return this.take(kindOf(keyword), end, keyword);
      }
    }
    return undefined;
  }

  private nameOrKeyword(end: number): Token {
    const token = this.take("name", end);
    token.keyword = this.keywords.byName.get(token.text);
    if (token.keyword) token.kind = kindOf(token.keyword);
    return token;
  }
}

/** All the tokens of `text`, which starts at `offset` in its source. */
export function tokenize(text: string, keywords: Keywords, offset = 0): Token[] {
  const lexer = new Lexer(text, keywords, offset);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token; token = lexer.next()) tokens.push(token);
  return tokens;
}

const CARTOUCHE = { what: "cartouche", closing: CLOSE };
const OTHER_DELIMITERS = [
  { opening: '"', what: "string", closing: '"' },
  { opening: "`", what: "back-quoted string", closing: "`" },
  { opening: "(*", what: "comment", closing: "*)" },
  { opening: "{*", what: "verbatim text", closing: "*}" },
];

/** Fails if `token` opens something that never ends. */
export function requireClosed(source: Source, token: Token | undefined): void {
  if (token?.kind !== "unclosed") return;
  const { what, closing } =
    OTHER_DELIMITERS.find(({ opening }) => token.text.startsWith(opening)) ?? CARTOUCHE;
  source.fail(token.start, "syntax", `this ${what} is never closed`, `end it with ${closing}`);
}
