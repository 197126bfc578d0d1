// Hints for misspelt names.
import { distance } from "fastest-levenshtein";
import { unique } from "./collections.js";

const MOST_SUGGESTIONS = 3;

/** "did you mean …?" for the candidates nearest to `word`, if any is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const allowedEdits = Math.max(2, word.length / 4);
  const nearest = unique(candidates)
    .map((name) => ({ name, edits: distance(word.toLowerCase(), name.toLowerCase()) }))
    .filter(({ edits }) => edits <= allowedEdits)
    .sort((a, b) => a.edits - b.edits)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }) => name);
  return nearest.length > 0 ? `did you mean ${nearest.join(" or ")}?` : undefined;
}

/** Whether one letter left out, added or changed, or two swapped, turns `name` into `written`. */
export function isOneSlip(written: string, name: string): boolean {
  const excess = written.length - name.length;
  if (Math.abs(excess) > 1 || written === name) return false;

  let at = 0;
  while (written[at] === name[at]) at++;
  if (excess > 0) return written.slice(at + 1) === name.slice(at);
  if (excess < 0) return written.slice(at) === name.slice(at + 1);

  const isSwap = written[at] === name[at + 1] && written[at + 1] === name[at];
  const rest = at + (isSwap ? 2 : 1);
  return written.slice(rest) === name.slice(rest);
}
