// Takes what the option isadoc_hide names out of a theory's regions. Unlike a dropped tag, which
// TeX skips, it never reaches the LaTeX.
import type { Hiding } from "../../session/hiding.js";
import type { TagAction } from "../../session/variants.js";
import { isWhite } from "../../syntax/token.js";
import type { Range } from "../excerpts.js";
import { allPieces, startOf, type Piece, type Region } from "../model.js";
import type { Translation } from "../translator.js";
import { closeGap, lineEnd, type Gap } from "./gaps.js";
import { hiddenRanges } from "./ranges.js";

/** `ranges` are in the order of their starts. */
function piecesInside(ranges: Range[], pieces: Piece[]): Set<Piece> {
  const inside = new Set<Piece>();
  let next = 0;
  let hiddenUntil = 0;
  for (const piece of pieces) {
    const start = startOf(piece);
    for (; next < ranges.length && ranges[next][0] <= start; next++) {
      hiddenUntil = Math.max(hiddenUntil, ranges[next][1]);
    }
    if (start < hiddenUntil) inside.add(piece);
  }
  return inside;
}

/** Walks over the pieces that a reader would see, and notes what takes the place of each. */
class Edits {
  private readonly replacements = new Map<Piece, Piece[]>();
  private lastWord?: Piece;
  /** All pieces since the last word that stays, and the white space among them. */
  private pending: Piece[] = [];
  private stretches: Gap["stretches"] = [[]];

  constructor(private readonly hidden: Set<Piece>) {}

  pass(pieces: Piece[]): void {
    for (const piece of pieces) {
      if (this.hidden.has(piece)) this.passHidden(piece);
      else if (isWhite(piece)) this.passWhite(piece);
      else this.passWord(piece);
    }
  }

  /** A word that stays, or nothing at the end of the theory. */
  passWord(word: Piece | undefined): void {
    const { pending, stretches, lastWord } = this;
    if (stretches.length > 1) {
      const gap = { before: lastWord, after: word, stretches, start: startOf(pending[0]) };
      for (const piece of pending) this.replacements.set(piece, []);
      this.replacements.set(pending[0], closeGap(gap));
    }
    this.lastWord = word;
    this.pending = [];
    this.stretches = [[]];
  }

  apply(pieces: Piece[]): Piece[] {
    return pieces.flatMap((piece) => this.replacements.get(piece) ?? piece);
  }

  private passWhite(piece: Piece): void {
    this.pending.push(piece);
    this.stretches[this.stretches.length - 1].push(piece);
  }

  private passHidden(piece: Piece): void {
    this.pending.push(piece);
    // Prose has swallowed the line ends around it, so an empty line stands for them.
    const isProse = piece.kind === "markup";
    this.stretches.push(isProse ? [lineEnd(piece.start), lineEnd(piece.start)] : []);
  }
}

/** The regions of a document that leaves out `hiding`, and treats tags as `actionOf` says. */
export function hide(
  { parsed, tags, regions }: Translation,
  hiding: Hiding,
  actionOf: (tag: string) => TagAction,
): Region[] {
  const action = (tag: string | undefined): TagAction => (tag ? actionOf(tag) : "keep");
  const ranges = hiddenRanges(parsed, hiding, (command) => action(tags[command]) === "keep");
  const hidden = piecesInside(ranges, allPieces(regions));
  const firstWord = ({ body }: Region): Piece | undefined =>
    body.find((piece) => !hidden.has(piece) && !isWhite(piece));
  const isEmptied = (region: Region): boolean =>
    !firstWord(region) && region.body.some((piece) => hidden.has(piece));

  const edits = new Edits(hidden);
  for (const region of regions) {
    const { tag, before, body, after } = region;
    if (action(tag) === "drop") continue;
    edits.pass(before);
    // A folded region shows as one word.
    const folded = action(tag) === "fold" && firstWord(region);
    if (folded) edits.passWord(folded);
    else edits.pass(body);
    edits.pass(after);
  }
  edits.passWord(undefined);

  return regions.map((region) => {
    const { tag, before, body, after } = region;
    if (action(tag) === "drop") return region;
    // Without its tag, a region that has lost all its words leaves no mark of a fold.
    if (isEmptied(region)) return { before: [], body: edits.apply(allPieces([region])), after: [] };
    return { tag, before: edits.apply(before), body: edits.apply(body), after: edits.apply(after) };
  });
}
