// Groups pieces into regions by their commands' tags, and decides which white space goes with which
// region.
//
// Isabelle's rule: of the gap between two commands, the second gets its indentation and one empty
// line before that; the first gets the rest. A tagged region takes the line end after it along only
// if it also began a line.
import { isWhite } from "../syntax/token.js";
import type { Piece, Region } from "./model.js";
import type { Pieces } from "./pieces.js";

/** A command with its share of the white space around it, as rising indices of pieces. */
interface Extent {
  from: number;
  /** Its words are those from `wordsFrom` up to `wordsTo`. */
  wordsFrom: number;
  wordsTo: number;
  /** Past the comments and the line end that directly follow its words. */
  lineTo: number;
  to: number;
  /** Whether there is such a line end. */
  endsLine: boolean;
}

/** What a command claims of the gap before it, read backwards. Each part may be absent. */
const CLAIMED = ["blank", "newline", "newline"];

/** Where the share of the command at `start` begins, if the one before is at `previousStart`. */
function boundary(pieces: Piece[], previousStart: number, start: number): number {
  let at = start;
  for (const kind of CLAIMED) {
    let before = at - 1;
    while (before > previousStart && pieces[before].kind === "comment") before--;
    if (before > previousStart && pieces[before].kind === kind) at = before;
  }
  // The first line end that we passed closes a line of the previous command.
  return at < start && pieces[at].kind === "newline" ? at + 1 : at;
}

function extentOf(pieces: Piece[], from: number, to: number): Extent {
  let wordsFrom = from;
  while (isWhite(pieces[wordsFrom])) wordsFrom++;
  let wordsTo = to;
  while (isWhite(pieces[wordsTo - 1])) wordsTo--;

  let lineTo = wordsTo;
  while (lineTo < to && pieces[lineTo].kind === "comment") lineTo++;
  const endsLine = lineTo < to && pieces[lineTo].kind === "newline";
  if (endsLine) lineTo++;
  return { from, wordsFrom, wordsTo, lineTo, to, endsLine };
}

/** Deals the pieces out to regions, from left to right. */
class RegionBuilder {
  private readonly regions: Region[] = [];
  private region = this.open(undefined);
  /** The pieces before this index have been dealt out. */
  private done = 0;
  /** Whether the last untagged command ended its line, so that a tagged region begins one. */
  private beganLine = true;
  /** The white space up to this index goes with the last command, should its region end there. */
  private trailTo = 0;

  constructor(private readonly input: Pieces) {}

  /** The white space after a command is left for later: it depends on the tag of the next. */
  add(extent: Extent, tag: string | undefined): void {
    if (tag !== this.region.tag) this.closeTagged();
    this.deal(this.region.body, extent.from);

    if (tag !== this.region.tag) {
      this.region = this.open(tag);
      this.deal(this.region.before, extent.wordsFrom);
    }
    this.deal(this.region.body, extent.wordsTo);

    this.trailTo = this.beganLine ? extent.lineTo : extent.wordsTo;
    if (tag === undefined) this.beganLine = extent.endsLine;
  }

  /** The regions, given that the last command's share ends at `end`. */
  finish(end: number): Region[] {
    this.closeTagged();
    this.deal(this.region.body, end);
    return this.regions.filter(({ tag, body }) => tag !== undefined || body.length > 0);
  }

  private open(tag: string | undefined): Region {
    const region: Region = { tag, before: [], body: [], after: [] };
    this.regions.push(region);
    return region;
  }

  /** Ends a tagged region. What follows is untagged, if only the gap before the next tag. */
  private closeTagged(): void {
    if (this.region.tag === undefined) return;
    this.deal(this.region.after, this.trailTo);
    this.region = this.open(undefined);
  }

  /** Moves the pieces up to index `to` into `part`, leaving out the hidden ones. */
  private deal(part: Piece[], to: number): void {
    const { pieces, hidden } = this.input;
    for (let at = this.done; at < to; at++) {
      if (!hidden[at]) part.push(pieces[at]);
    }
    this.done = to;
  }
}

/** `tags` has an entry for each command. */
export function toRegions(input: Pieces, tags: (string | undefined)[]): Region[] {
  const { pieces, starts } = input;
  const builder = new RegionBuilder(input);
  let from = 0;
  for (let index = 0; index < starts.length; index++) {
    const isLast = index === starts.length - 1;
    const to = isLast ? pieces.length : boundary(pieces, starts[index], starts[index + 1]);
    builder.add(extentOf(pieces, from, to), tags[index]);
    from = to;
  }
  return builder.finish(from);
}
