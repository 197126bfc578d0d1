// Groups pieces into regions by their commands' tags, and decides which white space goes with which region.
//
// Isabelle's rule: of the gap between two commands, the second gets its indentation and one empty line before that;
// the first gets the rest. A tagged region takes the line end after it along only if it also began a line.
import { isWhite } from "../syntax/token.js";
import type { Piece, Region } from "./model.js";
import type { Pieces } from "./pieces.js";

/** Where the pieces of the command at `next` begin, given that the previous command starts at `floor`. */
function boundary(pieces: Piece[], floor: number, next: number): number {
  let at = next;
  for (const kind of ["blank", "newline", "newline"]) {
    let before = at - 1;
    while (before > floor && pieces[before].kind === "comment") before--;
    if (before > floor && pieces[before].kind === kind) at = before;
  }
  return at < next && pieces[at].kind === "newline" ? at + 1 : at;
}

export function toRegions(
  { pieces, hidden, starts }: Pieces,
  tags: (string | undefined)[],
): Region[] {
  const regions: Region[] = [];
  const open = (tag: string | undefined): Region =>
    regions[regions.push({ tag, before: [], body: [], after: [] }) - 1];
  const copy = (into: Piece[], from: number, to: number): void => {
    for (let at = from; at < to; at++) if (!hidden[at]) into.push(pieces[at]);
  };
  let region = open(undefined);
  let beganLine = true;
  /** The white space that trails the previous command: up to `split` it belongs to that command's region. */
  let [trail, split, from] = [0, 0, 0];
  const finish = (changes: boolean): void => {
    copy(changes && region.tag !== undefined ? region.after : region.body, trail, split);
    if (changes && region.tag !== undefined) region = open(undefined);
    copy(region.body, split, from);
  };
  starts.forEach((start, index) => {
    const tag = tags[index];
    const to =
      index + 1 < starts.length ? boundary(pieces, start, starts[index + 1]) : pieces.length;
    let first = from;
    while (isWhite(pieces[first])) first++;
    let last = to;
    while (isWhite(pieces[last - 1])) last--;
    let lineEnd = last;
    while (lineEnd < to && pieces[lineEnd].kind === "comment") lineEnd++;
    const endsLine = lineEnd < to && pieces[lineEnd].kind === "newline";

    const changes = tag !== region.tag;
    finish(changes);
    if (changes && tag !== undefined) region = open(tag);
    copy(changes && tag !== undefined ? region.before : region.body, from, first);
    copy(region.body, first, last);
    [trail, split, from] = [last, beganLine ? lineEnd + Number(endsLine) : last, to];
    if (tag === undefined) beganLine = endsLine;
  });
  finish(true);
  return regions.filter(({ tag, body }) => tag !== undefined || body.length > 0);
}
