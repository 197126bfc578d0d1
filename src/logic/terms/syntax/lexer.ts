// Splits the text of a term or a type into tokens. The longest match wins, and a delimiter wins
// over an identifier of the same length.
import { LIMITS } from "../../../base/limits.js";
import {
  cartoucheEnd,
  commentEnd,
  identifierEnd,
  longIdentifierEnd,
  numberEnd,
  quotedEnd,
  scanRemark,
  spaceEnd,
  variableEnd,
} from "../../../syntax/scan.js";
import { symbolEnd } from "../../../syntax/symbols.js";
import { Unreadable, type Range } from "../doubt.js";
import type { Notation } from "./notation.js";

/** The nonterminals that stand for one token each. */
type Terminal =
  | "id"
  | "longid"
  | "var"
  | "tid"
  | "tvar"
  | "num_token"
  | "float_token"
  | "str_token"
  | "string_token"
  | "cartouche";

export interface InnerToken {
  /** `stray`: a symbol that starts no token. */
  kind: Terminal | "delimiter" | "stray";
  text: string;
  range: Range;
}

interface Value {
  kind: Terminal;
  end: number;
}

const RADIX_NUMBER = /0x[\da-fA-F]+|0b[01]+/y;
/** `''…''`, in which a single quote may stand alone or as `\'`. */
const CHARACTER_STRING = /''(?:\\'|[^']|'(?!'))*''/y;

function patternEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function scanName(text: string, at: number): Value | undefined {
  const end = longIdentifierEnd(text, at);
  if (end >= 0) return { kind: end === identifierEnd(text, at) ? "id" : "longid", end };

  const variable = variableEnd(text, at);
  if (variable < 0) return undefined;
  if (text[at] === "'") return { kind: "tid", end: variable };
  return { kind: text[at + 1] === "'" ? "tvar" : "var", end: variable };
}

function scanLiteral(text: string, at: number): Value | undefined {
  const found = (kind: Terminal, end: number): Value | undefined =>
    end < 0 ? undefined : { kind, end };
  if (text[at] === "'") return found("str_token", patternEnd(CHARACTER_STRING, text, at));
  if (text[at] === '"') return found("string_token", quotedEnd(text, at));
  if (text[at] === "\\") return found("cartouche", cartoucheEnd(text, at));

  const end = Math.max(patternEnd(RADIX_NUMBER, text, at), numberEnd(text, at));
  return found(text.slice(at, end).includes(".") ? "float_token" : "num_token", end);
}

/** In a rule of `translations`, a name may start with _ or, as it once did, with @. */
function scanSyntaxName(text: string, at: number): Value | undefined {
  const end = "_@".includes(text[at]) ? identifierEnd(text, at + 1) : -1;
  return end < 0 ? undefined : { kind: "id", end };
}

/** Past spaces and comments. `(*)` is multiplication. */
function blankEnd(text: string, from: number): number {
  for (let at = spaceEnd(text, from); ;) {
    const comment = text.startsWith("(*)", at) ? -1 : commentEnd(text, at);
    const end = scanRemark(text, at)?.end ?? comment;
    if (end < 0) return at;
    at = spaceEnd(text, end);
  }
}

/** The tokens of `text`, up to and with the first stray symbol. */
export function tokenise(text: string, notation: Notation, inRule: boolean): InnerToken[] {
  const scan = (from: number): InnerToken => {
    const value =
      scanName(text, from) ??
      scanLiteral(text, from) ??
      (inRule ? scanSyntaxName(text, from) : undefined);
    const delimiter = notation.grammar
      .delimitersFrom(text[from])
      .find(
        (each) =>
          from + each.length >= (value?.end ?? from) &&
          text.startsWith(each, from) &&
          notation.isDelimiter(each),
      );
    const to = delimiter ? from + delimiter.length : (value?.end ?? symbolEnd(text, from));
    const kind = delimiter ? "delimiter" : (value?.kind ?? "stray");
    return { kind, text: text.slice(from, to), range: { from, to } };
  };

  const tokens: InnerToken[] = [];
  for (let at = blankEnd(text, 0); at < text.length;) {
    const token = scan(at);
    if (tokens.push(token) > LIMITS.termTokens)
      throw new Unreadable({ cause: "limit", message: "it is too long to parse" });
    if (token.kind === "stray") break;
    at = blankEnd(text, token.range.to);
  }
  return tokens;
}
