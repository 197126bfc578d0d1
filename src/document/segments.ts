// Splits text into plain stretches, antiquotations and remarks, without evaluating any.
//
//   prose  = (text | call | remark)*
//   formal = (text | remark)*
//   call   = "@{" NAME … "}" | \<^NAME> cartouche? | cartouche
import type { Source } from "../base/source.js";
import { cartoucheEnd, quotedEnd, scanRemark, spaceEnd, type RemarkKind } from "../syntax/scan.js";
import { CLOSE, OPEN, isSpace, namedSymbolEnd } from "../syntax/symbols.js";
import type { Text } from "../syntax/token.js";

/** A stretch with no antiquotation or remark in it. */
export interface TextSegment extends Text {
  kind: "text";
}

/** An antiquotation, not yet evaluated. All offsets are those of the source. */
export interface Call {
  kind: "call";
  name: string;
  /** What follows its name. */
  args: Text;
  start: number;
  end: number;
}

/** A formal comment, with the content of its cartouche. */
export interface RemarkSegment {
  kind: "remark";
  remark: RemarkKind;
  body: Text;
  start: number;
  end: number;
}

export type Segment = TextSegment | Call | RemarkSegment;

/** The start of an antiquotation that lacks its `closing` delimiter. */
export interface UnclosedCall {
  kind: "unclosed";
  closing: string;
}

/** `@{` and a name, which may stand in quotes. */
const BRACED_NAME = /@\{\s*(?:"([\w.']+)"|([A-Za-z][\w.']*))/y;

/** Control symbols that act on the next symbol and are no antiquotations. */
const SCRIPTS = /^(i?su[bp]|[be]su[bp]|bold)$/;

function slice({ text, start }: Text, from: number, to: number): Text {
  return { text: text.slice(from, to), start: start + from };
}

/** The end of the `@{…}` at `at`, or -1. Braces inside strings and cartouches do not count. */
function bracedEnd(text: string, at: number): number {
  let next = at + "@{".length;
  while (next >= 0 && next < text.length) {
    if (text[next] === "}") return next + 1;
    if (text[next] === '"' || text[next] === "`") next = quotedEnd(text, next);
    else if (text.startsWith(OPEN, next)) next = cartoucheEnd(text, next);
    else next++;
  }
  return -1;
}

/** The antiquotation that starts at index `at` of `whole`, if one does. */
export function scanCall(whole: Text, at: number): Call | UnclosedCall | undefined {
  const { text, start } = whole;
  const call = (name: string, args: Text, end: number): Call => {
    return { kind: "call", name, args, start: start + at, end: start + end };
  };

  BRACED_NAME.lastIndex = at;
  const braced = BRACED_NAME.exec(text);
  if (braced) {
    const end = bracedEnd(text, at);
    if (end < 0) return { kind: "unclosed", closing: "}" };
    return call(braced[1] ?? braced[2], slice(whole, at + braced[0].length, end - 1), end);
  }

  const controlEnd = text[at + 2] === "^" ? namedSymbolEnd(text, at) : -1;
  const isControl = controlEnd >= 0;
  const name = isControl ? text.slice(at + "\\<^".length, controlEnd - 1) : "cartouche";
  const from = isControl ? controlEnd : at;
  if (text.startsWith(OPEN, from)) {
    const end = cartoucheEnd(text, from);
    if (end < 0) return { kind: "unclosed", closing: CLOSE };
    return call(name, slice(whole, from, end), end);
  }
  return isControl && !SCRIPTS.test(name) ? call(name, slice(whole, from, from), from) : undefined;
}

function remarkAt(whole: Text, at: number): RemarkSegment | undefined {
  const found = scanRemark(whole.text, at);
  if (!found) return undefined;
  const body = slice(whole, found.from, found.to);
  const { start } = whole;
  return { kind: "remark", remark: found.kind, body, start: start + at, end: start + found.end };
}

/** What was `found` in `whole`, with the stretches of text before, between and after. */
function withText<T extends Call | RemarkSegment>(whole: Text, found: T[]): (TextSegment | T)[] {
  const segments: (TextSegment | T)[] = [];
  let done = 0;
  const addTextUpTo = (to: number): void => {
    if (done < to) segments.push({ kind: "text", ...slice(whole, done, to) });
  };
  for (const segment of found) {
    addTextUpTo(segment.start - whole.start);
    segments.push(segment);
    done = segment.end - whole.start;
  }
  addTextUpTo(whole.text.length);
  return segments;
}

/** Splits prose that stands in `source`. Fails on an antiquotation that is never closed. */
export function splitProse(whole: Text, source: Source): Segment[] {
  const { text, start } = whole;
  const opening = /@\{|\\<(?:\^|open>|comment>)/g;
  const found: (Call | RemarkSegment)[] = [];
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const segment = remarkAt(whole, match.index) ?? scanCall(whole, match.index);
    if (!segment) continue;
    if (segment.kind === "unclosed") {
      const hint = `end it with ${segment.closing}, and close every quote inside it`;
      source.fail(start + match.index, "syntax", "this antiquotation is never closed", hint);
    }
    found.push(segment);
    opening.lastIndex = segment.end - start;
  }
  return withText(whole, found);
}

/** Splits formal text, such as a term, where only remarks are set apart. */
export function splitFormal(whole: Text): (TextSegment | RemarkSegment)[] {
  const { text, start } = whole;
  const opening = /\\<(?:comment>\s*|\^(?:cancel|latex|marker)>)\\<open>/g;
  const remarks: RemarkSegment[] = [];
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const remark = remarkAt(whole, match.index);
    // A remark that never ends leaves the rest as plain text.
    if (!remark) break;
    remarks.push(remark);
    opening.lastIndex = remark.end - start;
  }
  return withText(whole, remarks);
}

/** Drops the white space at both ends, and keeps track of the offset. */
export function trimText(whole: Text): Text {
  const { text } = whole;
  const from = spaceEnd(text, 0);
  let to = text.length;
  while (to > from && isSpace(text.charCodeAt(to - 1))) to--;
  return slice(whole, from, to);
}
