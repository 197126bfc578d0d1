// Hints for misspelt names.
import { distance } from "fastest-levenshtein";
import { unique } from "./collections.js";

const MOST_SUGGESTIONS = 3;
const SHORTEST_LONG_WORD = 5;

/** The candidates that are near to `word`, nearest first. One slip is nearer than anything else. */
export function nearest(word: string, candidates: Iterable<string>): string[] {
  const names = unique(candidates);
  const slips = names.filter((name) => isOneSlip(word, name));
  if (slips.length > 0) return slips;

  // Two edits turn a short word into almost any other.
  const allowedEdits = Math.max(word.length < SHORTEST_LONG_WORD ? 1 : 2, word.length / 4);
  return names
    .map((name) => ({ name, edits: distance(word.toLowerCase(), name.toLowerCase()) }))
    .filter(({ edits }) => edits <= allowedEdits)
    .sort((a, b) => a.edits - b.edits)
    .map(({ name }) => name);
}

/** "did you mean …?" for the candidates nearest to `word`, if any is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const names = nearest(word, candidates).slice(0, MOST_SUGGESTIONS);
  return names.length > 0 ? `did you mean ${names.join(" or ")}?` : undefined;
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
