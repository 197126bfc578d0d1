// For property tests of parsers.
import fc from "fast-check";

/** Fixed, so that a failure repeats. The variables are for longer hunts. */
export const RUNS = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 400),
};

/** Texts made of `words` and white space, in any order. */
export const soup = (words) =>
  fc
    .array(fc.constantFrom(...words, " ", " ", "\n"), { maxLength: 40 })
    .map((parts) => parts.join(""));

/** Pieces of tokens, above all halves of delimiters. */
export const FRAGMENTS = [
  "`",
  ...String.raw`" (* *) {* *} \<open> \<close> \<comment> \<^cancel> \<^sub> \<alpha> \< \ --
    a.b 'a ?x 1.5 ( ) [ ] % : text theory é 𝒜`.split(/\s+/),
];
