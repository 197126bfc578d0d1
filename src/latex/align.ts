// Finds what Isabelle printed for each antiquotation: it is whatever stands, in Isabelle's LaTeX, between the
// stretches of prose around it. White space is left out of the comparison, because releases differ in it.
import {
  startOf,
  type Block,
  type Inline,
  type Piece,
  type Quotation,
  type TheoryDocument,
} from "../document/model.js";
import { Writer } from "./writer.js";

const HOLE = "\0";
/** A control symbol such as `\ ` is matched only so that it is kept whole. */
const IGNORED = /\\[^A-Za-z]|%\n|\s+|\{\\kern0pt\}/g;

/** `text` without what is ignored, and for each character that is left, its offset. */
function squeeze(text: string): { text: string; offsets: number[] } {
  const offsets: number[] = [];
  let done = 0;
  const keepUpTo = (end: number): void => {
    while (done < end) offsets.push(done++);
  };
  for (const match of text.matchAll(IGNORED)) {
    if (match[0][0] === "\\") continue;
    keepUpTo(match.index);
    done += match[0].length;
  }
  keepUpTo(text.length);
  return { text: offsets.map((at) => text[at]).join(""), offsets };
}

/** The ends of ever longer balanced stretches from `from`: the candidates for one antiquotation's output. */
function* balancedEnds(text: string, from: number): Generator<number> {
  const part = /\\(begin|end)\{[^}]*\}|\\[A-Za-z]+\{?|\\[^]|[^]/y;
  part.lastIndex = from;
  for (let depth = 0, match = part.exec(text); match; match = part.exec(text)) {
    if (match[1] === "begin" || (match[0].endsWith("{") && match[0] !== "\\{")) depth++;
    else if ((match[1] === "end" || match[0] === "}") && --depth < 0) return;
    if (depth === 0) yield part.lastIndex;
  }
}

/** An antiquotation that holds prose is no hole, but those inside it are. */
function holdsProse({ body }: Quotation): boolean {
  return body.some(({ kind }) => kind === "styled" || kind === "spacing");
}

/** The stretches of prose that stand on their own in the LaTeX, with what opens and closes each. */
function proseOf(piece: Piece): { start: number; open: string; body: Block[]; close: string }[] {
  if (piece.kind === "markup") {
    const [open, close] =
      piece.role === "prose"
        ? [`\\begin{isamarkup${piece.command}}`, "\\end{isamarkup"]
        : piece.role === "heading"
          ? [`${piece.command}{`, "}"]
          : ["", ""];
    return [{ start: piece.start, open, body: piece.body, close }];
  }
  const notes =
    piece.kind === "annotated"
      ? piece.parts.filter(
          (part): part is Extract<Inline, { kind: "note" }> =>
            "kind" in part && part.kind === "note",
        )
      : [];
  return notes.map(({ body }) => ({
    start: startOf(piece),
    open: "\\isamarkupcmt{",
    body,
    close: "}",
  }));
}

export function alignQuotations(
  document: TheoryDocument,
  latex: string,
): { printed: [Quotation, string][]; unmatched: number[] } {
  const { text, offsets } = squeeze(latex);
  const printed: [Quotation, string][] = [];
  const unmatched: number[] = [];
  let cursor = 0;
  for (const { start, open, body, close } of document.regions.flatMap((region) =>
    region.body.flatMap(proseOf),
  )) {
    const holes: Quotation[] = [];
    const ours = Writer.render((writer) => writer.blocks(body), {
      headingPrefix: "",
      quotation: (each) => (holdsProse(each) ? undefined : (holes.push(each), HOLE)),
    });
    const [head, ...between] = `${open}${ours}%\n${close}`
      .split(HOLE)
      .map((part) => squeeze(part).text);
    const matchFrom = (at: number): number[][] | undefined => {
      const spans: number[][] = [];
      for (const literal of between) {
        let end = -1;
        for (const candidate of balancedEnds(text, at))
          if (text.startsWith(literal, (end = candidate))) break;
        if (end < 0 || !text.startsWith(literal, end)) return undefined;
        spans.push([at, end]);
        at = end + literal.length;
      }
      return [...spans, [at]];
    };
    let spans: number[][] | undefined;
    // Without an opening of its own, a raw text could match anywhere.
    for (
      let at = head === "" ? -1 : text.indexOf(head, cursor);
      at >= 0 && !spans;
      at = text.indexOf(head, at + 1)
    )
      spans = matchFrom(at + head.length);
    if (!spans && holes.length > 0) unmatched.push(start);
    if (!spans) continue;
    cursor = spans[holes.length][0];
    holes.forEach((quotation, at) => {
      const exact = latex.slice(offsets[spans[at][0]], offsets[spans[at][1] - 1] + 1);
      printed.push([quotation, exact.startsWith("\\begin{") ? `%\n${exact}` : exact]);
    });
  }
  return { printed, unmatched };
}
