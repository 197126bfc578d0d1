// When the first pass of a cold start may skip the proofs.
//
// A document with a bibliography takes three passes, and the first serves only to find what is
// cited and which headings there are. Whatever it misses in the proofs, the later ones make good.
import type { Sources } from "../../project/sources.js";

/** In bytes of the theories' LaTeX. With less, most of a pass goes into starting TeX. */
const LONG = 250_000;

export function isWorthScouting(sources: Sources): boolean {
  const theories = [...sources.values()].filter(({ theory }) => theory !== undefined);
  const length = theories.reduce((sum, { bytes }) => sum + bytes.length, 0);
  return length > LONG && [...sources.keys()].some((name) => name.endsWith(".bib"));
}
