// Picks out, by their letters alone, the terms that are likely to be wrong.
// To parse and type a term takes milliseconds, and a session has thousands.
import type { Signature } from "../logic/names/signature.js";
import type { Token } from "../syntax/token.js";
import { termsIn, type Step } from "../syntax/isar/steps.js";
import type { FormalTheory } from "./formal.js";

/** A word of four letters or more that is no symbol's name. Shorter ones are mostly variables. */
const LONG_WORD = /(?<![\w'<^?])[A-Za-z][\w']{3,}(?![\w'\\.])/g;

const INNER_KEYWORDS = new Set(
  "case then else SOME LEAST GREATEST TYPE PROP CARD LENGTH".split(" "),
);

export function hasOpenParenthesis({ text }: Token): boolean {
  return text.split("(").length !== text.split(")").length;
}

function wordsIn(step: Step): string[] {
  return termsIn(step).flatMap(({ text }) => text.match(LONG_WORD) ?? []);
}

/** Those of `statements` with unmatched parentheses, or with a strange word that they use once. */
function suspectsAmong(statements: Step[], signature: () => Signature): Set<Step> {
  const counts = new Map<string, number>();
  for (const word of statements.flatMap(wordsIn)) counts.set(word, (counts.get(word) ?? 0) + 1);

  const spaces = ["constant", "type", "locale"] as const;
  const isStrange = (word: string): boolean =>
    counts.get(word) === 1 &&
    !INNER_KEYWORDS.has(word) &&
    spaces.every((space) => signature().named(space, word).length === 0);
  return new Set(
    statements.filter(
      (step) => termsIn(step).some(hasOpenParenthesis) || wordsIn(step).some(isStrange),
    ),
  );
}

/** The commands outside proofs whose terms are to be read: `all`, or only the suspects. */
export function statementsToRead(theory: FormalTheory, all: boolean): Iterable<Step> {
  const statements = theory.units.map(([step]) => step).filter((step) => termsIn(step).length > 0);
  if (statements.length === 0 || !theory.canReadTerms) return [];
  return all ? statements : suspectsAmong(statements, theory.signature);
}
