// prose = (text | @{ name … } | \<^name> cartouche? | cartouche | remark)*
import { cartoucheEnd, quotedEnd, scanRemark, spaceEnd, type RemarkKind } from "../syntax/scan.js";
import { CLOSE, OPEN, isSpace, namedSymbolEnd } from "../syntax/symbols.js";
import type { Text } from "../syntax/token.js";

/** An antiquotation, not yet evaluated. `args` is what follows its name. */
export interface Call {
  kind: "call";
  name: string;
  args: Text;
  start: number;
  end: number;
}

export type Segment =
  ({ kind: "text" } & Text) | Call | { kind: "remark"; remark: RemarkKind; body: Text };

/** Control symbols that act on the next symbol and are no antiquotations. */
const SCRIPTS = /^(i?su[bp]|[be]su[bp]|bold)$/;

/** The end of the `@{…}` at `at`. Braces inside strings and cartouches do not count. */
function bracedEnd(text: string, at: number): number {
  for (let next = at + 2; next >= 0 && next < text.length;) {
    if (text[next] === "}") return next + 1;
    if (text[next] === '"' || text[next] === "`") next = quotedEnd(text, next);
    else if (text.startsWith(OPEN, next)) next = cartoucheEnd(text, next);
    else next++;
  }
  return -1;
}

const BRACED_NAME = /@\{\s*(?:"([\w.']+)"|([A-Za-z][\w.']*))/y;

/** The antiquotation at `at`: undefined if none starts there, with a negative end if it is not closed. */
export function scanCall({ text, start }: Text, at: number): Call | undefined {
  const call = (name: string, from: number, to: number, end: number): Call => ({
    kind: "call",
    name,
    args: { text: text.slice(from, to), start: start + from },
    start: start + at,
    end: end < 0 ? -1 : start + end,
  });
  BRACED_NAME.lastIndex = at;
  const braced = BRACED_NAME.exec(text);
  if (braced) {
    const end = bracedEnd(text, at);
    return call(braced[1] ?? braced[2], BRACED_NAME.lastIndex, end - 1, end);
  }
  const control = text[at + 2] === "^" ? namedSymbolEnd(text, at) : -1;
  const from = Math.max(at, control);
  const name = control < 0 ? "cartouche" : text.slice(at + 3, control - 1);
  if (!text.startsWith(OPEN, from))
    return control < 0 || SCRIPTS.test(name) ? undefined : call(name, from, from, from);
  const end = cartoucheEnd(text, from);
  return call(name, from, end, end);
}

/** With `calls` off, only remarks are set apart, as inside a term. */
export function segment(
  whole: Text,
  calls: boolean,
  unclosed: (offset: number, closing: string) => never,
): Segment[] {
  const { text, start } = whole;
  const segments: Segment[] = [];
  const special = calls
    ? /@\{|\\<(?:\^|open>|comment>)/g
    : /\\<(?:comment>\s*|\^(?:cancel|latex|marker)>)\\<open>/g;
  let done = 0;
  for (let match = special.exec(text); match; match = special.exec(text)) {
    const remark = scanRemark(text, match.index);
    // A remark that never ends takes the rest of the text.
    if (!remark && !calls) break;
    const call = remark ? undefined : scanCall(whole, match.index);
    if (call?.end === -1) unclosed(call.start, match[0] === "@{" ? "}" : CLOSE);
    if (!remark && !call) continue;
    if (match.index > done)
      segments.push({ kind: "text", text: text.slice(done, match.index), start: start + done });
    if (remark)
      segments.push({
        kind: "remark",
        remark: remark.kind,
        body: { text: text.slice(remark.from, remark.to), start: start + remark.from },
      });
    else if (call) segments.push(call);
    done = special.lastIndex = remark?.end ?? (call?.end ?? 0) - start;
  }
  if (done < text.length)
    segments.push({ kind: "text", text: text.slice(done), start: start + done });
  return segments;
}

export function trimText({ text, start }: Text): Text {
  const from = spaceEnd(text, 0);
  let to = text.length;
  while (to > from && isSpace(text.charCodeAt(to - 1))) to--;
  return { text: text.slice(from, to), start: start + from };
}
