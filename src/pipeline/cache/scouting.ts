// When the first pass of a cold start may skip the proofs.
//
// A document with a bibliography takes three passes, and the first serves only to find what is
// cited and which headings there are. Whatever it misses in the proofs, the later ones make good.
import { unique } from "../../base/collections.js";
import type { Scouting } from "../../driver/pass.js";
import type { Sources } from "../../project/sources.js";

/** In bytes of the theories' LaTeX. With less, most of a pass goes into starting TeX. */
const LONG = 250_000;

/** As in `\cite[p. 3]{one, two}`. Keys with other characters are left for the next pass to find. */
const CITATION = /^\\cite[a-z]*\s*(?:\[[^\]]*\]\s*)*\{([\w\s,:./+-]+)\}/;
const LONGEST_CITATION = 500;

const SKIPS_PROOFS = /\\isa(fold|drop)tag\{proof\}/;

/** A citation that the first pass misses would cost one more. */
function* keysInProofs(latex: Buffer): Generator<string> {
  for (let at = latex.indexOf("\\cite"); at >= 0; at = latex.indexOf("\\cite", at + 1)) {
    const isInProof =
      latex.lastIndexOf("\\isatagproof", at) > latex.lastIndexOf("\\endisatagproof", at);
    if (!isInProof) continue;
    const keys = CITATION.exec(latex.toString("latin1", at, at + LONGEST_CITATION))?.[1];
    yield* keys?.match(/[^\s,]+/g) ?? [];
  }
}

/** Undefined if it would gain nothing. */
export function scoutingFor(sources: Sources): Scouting | undefined {
  const theories = [...sources.values()].filter(({ theory }) => theory !== undefined);
  const length = theories.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const hasBibliography = [...sources.keys()].some((name) => name.endsWith(".bib"));
  const tags = sources.get("isabelletags.sty")?.bytes.toString() ?? "";
  if (length <= LONG || !hasBibliography || SKIPS_PROOFS.test(tags)) return undefined;
  return { citedInProofs: unique(theories.flatMap(({ bytes }) => [...keysInProofs(bytes)])) };
}
