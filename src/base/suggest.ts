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
