// Scanners shared by the outer and the inner lexer. Each takes the offset where a lexeme may start
// and returns its end, or -1 if it does not start there or is not closed.
import { CLOSE, OPEN, isAsciiLetter, isDigit, isSpace, isWordCode, letterEnd } from "./symbols.js";

const SUBSCRIPTS = ["\\<^sub>", "\\<^isub>", "\\<^isup>"];

function wordPartEnd(text: string, at: number): number {
  return isWordCode(text.charCodeAt(at)) ? at + 1 : letterEnd(text, at);
}

/** identifier = letter (subscript? (letter | digit | _ | '))* */
export function identifierEnd(text: string, at: number): number {
  let end = isAsciiLetter(text.charCodeAt(at)) ? at + 1 : letterEnd(text, at);
  if (end < 0) return -1;
  for (;;) {
    let code = text.charCodeAt(end);
    while (isWordCode(code)) code = text.charCodeAt(++end);
    if (code !== 92) return end;
    const subscript =
      text.charCodeAt(end + 2) === 94
        ? SUBSCRIPTS.find((symbol) => text.startsWith(symbol, end))
        : undefined;
    const next = wordPartEnd(text, end + (subscript?.length ?? 0));
    if (next < 0) return end;
    end = next;
  }
}

/** long identifier = identifier (. identifier)* */
export function longIdentifierEnd(text: string, at: number): number {
  let end = identifierEnd(text, at);
  while (end >= 0 && text.charCodeAt(end) === 46) {
    const next = identifierEnd(text, end + 1);
    if (next < 0) break;
    end = next;
  }
  return end;
}

/** digits (. digits)? */
export function numberEnd(text: string, at: number): number {
  if (!isDigit(text.charCodeAt(at))) return -1;
  return indexEnd(text, digitsEnd(text, at));
}

function digitsEnd(text: string, at: number): number {
  while (isDigit(text.charCodeAt(at))) at++;
  return at;
}

function indexEnd(text: string, at: number): number {
  return text.charCodeAt(at) === 46 && isDigit(text.charCodeAt(at + 1))
    ? digitsEnd(text, at + 1)
    : at;
}

/** 'a, ?x, ?'a, the last two with an optional index as in ?x.1 */
export function variableEnd(text: string, at: number): number {
  const schematic = text.charCodeAt(at) === 63;
  const quote = schematic ? at + 1 : at;
  const name = text.charCodeAt(quote) === 39 ? quote + 1 : quote;
  const end = name > at ? identifierEnd(text, name) : -1;
  return end >= 0 && schematic ? indexEnd(text, end) : end;
}

/** Text between two of the quote at `at`, with backslash escapes. */
export function quotedEnd(text: string, at: number): number {
  const quote = text.charCodeAt(at);
  for (let end = at + 1; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code === quote) return end + 1;
    if (code === 92) end++;
  }
  return -1;
}

function nestedEnd(text: string, at: number, open: string, close: string): number {
  if (!text.startsWith(open, at)) return -1;
  let end = at + open.length;
  for (let depth = 1; depth > 0; depth--) {
    let next = text.indexOf(close, end);
    if (next < 0) return -1;
    for (; end < next; end++) {
      if (text.charCodeAt(end) !== open.charCodeAt(0) || !text.startsWith(open, end)) continue;
      depth++;
      end += open.length - 1;
      // In "(*)" the star belongs to the opening.
      if (end >= next && (next = text.indexOf(close, end + 1)) < 0) return -1;
    }
    end = next + close.length;
  }
  return end;
}

export function cartoucheEnd(text: string, at: number): number {
  return nestedEnd(text, at, OPEN, CLOSE);
}

export function commentEnd(text: string, at: number): number {
  return nestedEnd(text, at, "(*", "*)");
}

export function spaceEnd(text: string, at: number): number {
  while (isSpace(text.charCodeAt(at))) at++;
  return at;
}

export type RemarkKind = "comment" | "cancel" | "latex" | "marker";

const REMARK = /\\<(?:(comment)>\s*|\^(cancel|latex|marker)>)(?=\\<open>)/y;

/** A formal comment: \<comment>, \<^cancel>, \<^latex> or \<^marker> and a cartouche, whose content is `from` to `to`. */
export function scanRemark(
  text: string,
  at: number,
): { kind: RemarkKind; from: number; to: number; end: number } | undefined {
  REMARK.lastIndex = at;
  const match = REMARK.exec(text);
  const end = match ? cartoucheEnd(text, REMARK.lastIndex) : -1;
  if (!match || end < 0) return undefined;
  return {
    kind: (match[1] ?? match[2]) as RemarkKind,
    from: REMARK.lastIndex + OPEN.length,
    to: end - CLOSE.length,
    end,
  };
}
