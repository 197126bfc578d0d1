// Scanners shared by the outer and the inner lexer. Each takes the offset where a lexeme may start
// and returns its end, or -1 if it does not start there or is not closed.
import * as Char from "./characters.js";
import { CLOSE, OPEN, isAsciiLetter, isDigit, isSpace, isWordCode, letterEnd } from "./symbols.js";

/** The last two are the spellings of old releases. */
const SUBSCRIPTS = ["\\<^sub>", "\\<^isub>", "\\<^isup>"];

/** letter | digit | _ | ' */
function wordPartEnd(text: string, at: number): number {
  return isWordCode(text.charCodeAt(at)) ? at + 1 : letterEnd(text, at);
}

/** Past the subscript symbol at `at`, if there is one. */
function skipSubscript(text: string, at: number): number {
  if (text.charCodeAt(at + 2) !== Char.CARET) return at;
  const subscript = SUBSCRIPTS.find((symbol) => text.startsWith(symbol, at));
  return at + (subscript?.length ?? 0);
}

/** identifier = letter (subscript? (letter | digit | _ | '))* */
export function identifierEnd(text: string, at: number): number {
  let end = isAsciiLetter(text.charCodeAt(at)) ? at + 1 : letterEnd(text, at);
  if (end < 0) return -1;
  for (;;) {
    let code = text.charCodeAt(end);
    while (isWordCode(code)) code = text.charCodeAt(++end);
    if (code !== Char.BACKSLASH) return end;

    // Only a named symbol can continue the identifier now.
    const next = wordPartEnd(text, skipSubscript(text, end));
    if (next < 0) return end;
    end = next;
  }
}

/** long identifier = identifier (. identifier)* */
export function longIdentifierEnd(text: string, at: number): number {
  let end = identifierEnd(text, at);
  while (end >= 0 && text.charCodeAt(end) === Char.DOT) {
    const next = identifierEnd(text, end + 1);
    if (next < 0) break;
    end = next;
  }
  return end;
}

/** digits (. digits)? */
export function numberEnd(text: string, at: number): number {
  if (!isDigit(text.charCodeAt(at))) return -1;
  return skipDotAndDigits(text, skipDigits(text, at));
}

function skipDigits(text: string, at: number): number {
  while (isDigit(text.charCodeAt(at))) at++;
  return at;
}

function skipDotAndDigits(text: string, at: number): number {
  const present = text.charCodeAt(at) === Char.DOT && isDigit(text.charCodeAt(at + 1));
  return present ? skipDigits(text, at + 1) : at;
}

/** 'a, ?x, ?'a, the last two with an optional index as in ?x.1 */
export function variableEnd(text: string, at: number): number {
  const isSchematic = text.charCodeAt(at) === Char.QUESTION;
  let name = isSchematic ? at + 1 : at;
  if (text.charCodeAt(name) === Char.APOSTROPHE) name++;
  if (name === at) return -1;

  const end = identifierEnd(text, name);
  return end >= 0 && isSchematic ? skipDotAndDigits(text, end) : end;
}

/** Text between two of the quote at `at`, with backslash escapes. */
export function quotedEnd(text: string, at: number): number {
  const quote = text.charCodeAt(at);
  for (let end = at + 1; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code === quote) return end + 1;
    if (code === Char.BACKSLASH) end++;
  }
  return -1;
}

/**
 * Text between `open` and the `close` that matches it.
 * Each round finds the next closing, and counts the openings before it.
 */
function nestedEnd(text: string, at: number, open: string, close: string): number {
  if (!text.startsWith(open, at)) return -1;
  const openCode = open.charCodeAt(0);
  let end = at + open.length;
  for (let depth = 1; depth > 0; depth--) {
    let closing = text.indexOf(close, end);
    while (end < closing) {
      if (text.charCodeAt(end) === openCode && text.startsWith(open, end)) {
        depth++;
        end += open.length;
        // In "(*)" the star belongs to the opening.
        if (end > closing) closing = text.indexOf(close, end);
      } else {
        end++;
      }
    }
    if (closing < 0) return -1;
    end = closing + close.length;
  }
  return end;
}

/** ‹ … ›, which nests. */
export function cartoucheEnd(text: string, at: number): number {
  return nestedEnd(text, at, OPEN, CLOSE);
}

/** (* … *), which nests. */
export function commentEnd(text: string, at: number): number {
  return nestedEnd(text, at, "(*", "*)");
}

/** {* … *}, which does not nest. */
export function verbatimEnd(text: string, at: number): number {
  if (!text.startsWith("{*", at)) return -1;
  const closing = text.indexOf("*}", at + 2);
  return closing < 0 ? -1 : closing + 2;
}

/** White space may be empty, so this never gives -1. */
export function spaceEnd(text: string, at: number): number {
  while (isSpace(text.charCodeAt(at))) at++;
  return at;
}

export type RemarkKind = "comment" | "cancel" | "latex" | "marker";

/** A formal comment: \<comment>, \<^cancel>, \<^latex> or \<^marker>, and a cartouche. */
export interface Remark {
  kind: RemarkKind;
  /** The cartouche's content is `from` to `to`. */
  from: number;
  to: number;
  end: number;
}

/** All of a remark before its cartouche. Only \<comment> may be followed by space. */
const REMARK_SYMBOL = /\\<(?:(comment)>\s*|\^(cancel|latex|marker)>)(?=\\<open>)/y;

export function scanRemark(text: string, at: number): Remark | undefined {
  REMARK_SYMBOL.lastIndex = at;
  const match = REMARK_SYMBOL.exec(text);
  if (!match) return undefined;

  const cartouche = REMARK_SYMBOL.lastIndex;
  const end = cartoucheEnd(text, cartouche);
  if (end < 0) return undefined;

  const kind = (match[1] ?? match[2]) as RemarkKind;
  return { kind, from: cartouche + OPEN.length, to: end - CLOSE.length, end };
}
