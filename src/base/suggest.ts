import { distance } from "fastest-levenshtein";
import { unique } from "./collections.js";

/** "did you mean …?" for the candidates nearest to `word`, if any is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const near = unique(candidates)
    .map((name) => ({ name, cost: distance(word.toLowerCase(), name.toLowerCase()) }))
    .filter(({ cost }) => cost <= Math.max(2, word.length / 4))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, 3);
  return near.length > 0 ? `did you mean ${near.map(({ name }) => name).join(" or ")}?` : undefined;
}
