// Finds what Isabelle printed for each antiquotation of a theory.
//
// We write each text with a hole for every antiquotation, and look for the prose around the holes
// in Isabelle's LaTeX. Whatever stands between two stretches of prose fills the hole between them.
// White space is left out of the comparison, because releases differ in it.
import {
  startOf,
  type Block,
  type Markup,
  type Piece,
  type Quotation,
  type TheoryDocument,
} from "../document/model.js";
import { Writer } from "./writer.js";

export interface Alignment {
  /** Each antiquotation that was found, with Isabelle's LaTeX for it. */
  printed: [Quotation, string][];
  /** Where in the source each text starts that has antiquotations and was not found. */
  unmatched: number[];
}

/** Prose that stands on its own in the LaTeX, with what opens and closes it there. */
interface Passage {
  start: number;
  open: string;
  body: Block[];
  close: string;
}

/** A passage as we look for it: `head`, then for each hole the prose that follows it. */
interface Pattern {
  head: string;
  holes: Quotation[];
  afterHoles: string[];
}

interface Span {
  from: number;
  to: number;
}

/** Where a pattern was found: what fills each hole, and the offset past the whole. */
interface Match {
  fillings: Span[];
  end: number;
}

/** Stands for an antiquotation in our own LaTeX. */
const HOLE = "\0";

/** What the comparison ignores. A control symbol such as `\ ` is matched only to keep it whole. */
const IGNORED = /\\[^A-Za-z]|%\n|\s+|\{\\kern0pt\}/g;

/** `latex` without what is ignored, and the offset in `latex` of each character that is left. */
function squeeze(latex: string): { text: string; offsets: number[] } {
  const offsets: number[] = [];
  let done = 0;
  const keepUpTo = (end: number): void => {
    while (done < end) offsets.push(done++);
  };

  for (const { 0: ignored, index } of latex.matchAll(IGNORED)) {
    if (ignored.startsWith("\\")) continue;
    keepUpTo(index);
    done += ignored.length;
  }
  keepUpTo(latex.length);
  return { text: offsets.map((at) => latex[at]).join(""), offsets };
}

function delimitersOf({ role, command }: Markup): { open: string; close: string } {
  switch (role) {
    case "prose":
      return { open: `\\begin{isamarkup${command}}`, close: "\\end{isamarkup" };
    case "heading":
      return { open: `${command}{`, close: "}" };
    case "raw":
      return { open: "", close: "" };
  }
}

function passagesOf(piece: Piece): Passage[] {
  const start = startOf(piece);
  if (piece.kind === "markup") return [{ start, body: piece.body, ...delimitersOf(piece) }];
  if (piece.kind !== "annotated") return [];
  return piece.parts
    .filter((part) => "kind" in part && part.kind === "note")
    .map(({ body }) => ({ start, open: "\\isamarkupcmt{", body, close: "}" }));
}

/** An antiquotation that holds prose is no hole, but those inside it are. */
function holdsProse({ body }: Quotation): boolean {
  return body.some(({ kind }) => kind === "styled" || kind === "spacing");
}

function patternOf({ open, body, close }: Passage): Pattern {
  const holes: Quotation[] = [];
  const ours = Writer.render((writer) => writer.blocks(body), {
    headingPrefix: "",
    quotation(quotation) {
      if (holdsProse(quotation)) return undefined;
      holes.push(quotation);
      return HOLE;
    },
  });
  const stretches = `${open}${ours}%\n${close}`.split(HOLE);
  const [head, ...afterHoles] = stretches.map((stretch) => squeeze(stretch).text);
  return { head, holes, afterHoles };
}

/** The end of the shortest balanced LaTeX that starts at `from` and is followed by `prose`. */
function fillingEnd(text: string, from: number, prose: string): number | undefined {
  // \begin{…} or \end{…}, a control word with its opening brace, a control symbol, a character
  const token = /\\(begin|end)\{[^}]*\}|\\[A-Za-z]+\{?|\\[^]|[^]/y;
  token.lastIndex = from;
  let depth = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [written, side] = match;
    if (side === "begin" || (written.endsWith("{") && written !== "\\{")) depth++;
    else if (side === "end" || written === "}") depth--;

    if (depth < 0) return undefined;
    if (depth === 0 && text.startsWith(prose, token.lastIndex)) return token.lastIndex;
  }
  return undefined;
}

/** Matches the rest of a pattern whose head stands at `at`. */
function matchAt(text: string, at: number, { head, afterHoles }: Pattern): Match | undefined {
  const fillings: Span[] = [];
  let from = at + head.length;
  for (const prose of afterHoles) {
    const to = fillingEnd(text, from, prose);
    if (to === undefined) return undefined;
    fillings.push({ from, to });
    from = to + prose.length;
  }
  return { fillings, end: from };
}

/** The first match at or after `from`. */
function search(text: string, from: number, pattern: Pattern): Match | undefined {
  const { head } = pattern;
  // A raw text that starts with a hole could match anywhere.
  if (head === "") return undefined;
  for (let at = text.indexOf(head, from); at >= 0; at = text.indexOf(head, at + 1)) {
    const match = matchAt(text, at, pattern);
    if (match) return match;
  }
  return undefined;
}

/** `latex` is the file that Isabelle wrote for the theory. */
export function alignQuotations(document: TheoryDocument, latex: string): Alignment {
  const { text, offsets } = squeeze(latex);
  const original = ({ from, to }: Span): string => {
    const exact = latex.slice(offsets[from], offsets[to - 1] + 1);
    // The line end before a display is part of it, though the comparison ignored that.
    return exact.startsWith("\\begin{") ? `%\n${exact}` : exact;
  };

  const alignment: Alignment = { printed: [], unmatched: [] };
  const passages = document.regions.flatMap(({ body }) => body.flatMap(passagesOf));
  let cursor = 0;
  for (const passage of passages) {
    const pattern = patternOf(passage);
    const match = search(text, cursor, pattern);
    if (match) {
      cursor = match.end;
      for (const [at, quotation] of pattern.holes.entries()) {
        alignment.printed.push([quotation, original(match.fillings[at])]);
      }
    } else if (pattern.holes.length > 0) {
      alignment.unmatched.push(passage.start);
    }
  }
  return alignment;
}
