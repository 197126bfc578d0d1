// Picks out, by their letters alone, the terms that are likely to be wrong.
// To parse and type a term takes milliseconds, and a session has thousands.
import { tally } from "../base/collections.js";
import type { Signature } from "../logic/names/signature.js";
import type { Token } from "../syntax/token.js";
import { readAs, termsIn, type Step } from "../syntax/isar/steps.js";
import type { FormalTheory } from "./formal.js";

/** A word of four letters or more that is no symbol's name. Shorter ones are mostly variables. */
const LONG_WORD = /(?<![\w'<^?])[A-Za-z][\w']{3,}(?![\w'\\.])/g;

const INNER_KEYWORDS = new Set(
  "case then else SOME LEAST GREATEST TYPE PROP CARD LENGTH".split(" "),
);

export function hasOpenParenthesis({ text }: Token): boolean {
  return text.split("(").length !== text.split(")").length;
}

/** After `instantiation` and `instance` stands the name of a type, without its arguments. */
export function typesIn(step: Step): Token[] {
  return step.keyword.text.startsWith("instan") ? [] : readAs(step, "TYPE");
}

function textsIn(step: Step): Token[] {
  return [...typesIn(step), ...termsIn(step)];
}

function wordsIn(step: Step): string[] {
  return termsIn(step).flatMap(({ text }) => text.match(LONG_WORD) ?? []);
}

/** Those of `statements` with unmatched parentheses, or with a strange word that they use once. */
function suspectsAmong(statements: Step[], signature: () => Signature): Set<Step> {
  const counts = tally(statements.flatMap(wordsIn));
  const spaces = ["constant", "type", "locale"] as const;
  const isStrange = (word: string): boolean =>
    counts.get(word) === 1 &&
    !INNER_KEYWORDS.has(word) &&
    spaces.every((space) => signature().named(space, word).length === 0);
  return new Set(
    statements.filter(
      (step) => textsIn(step).some(hasOpenParenthesis) || wordsIn(step).some(isStrange),
    ),
  );
}

/** The commands outside proofs whose terms are to be read: `all`, or only the suspects. */
export function statementsToRead(theory: FormalTheory, all: boolean): Iterable<Step> {
  const statements = theory.units.map(([step]) => step).filter((step) => textsIn(step).length > 0);
  if (statements.length === 0 || !theory.canReadTerms) return [];
  return all ? statements : suspectsAmong(statements, theory.signature);
}
