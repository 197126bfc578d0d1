// Rules about words that Isabelle takes for variables, although they were meant otherwise.
// It fails only later: on what follows the word, or in the proof.
import { didYouMean, isOneSlip } from "../../base/suggest.js";
import { readAs, termsIn, type Step } from "../../syntax/isar/steps.js";
import { isDelimited, type Token } from "../../syntax/token.js";
import { wholeWord, type FormalTheory } from "../formal.js";
import type { Rule } from "../rule.js";

/** The keywords that can end a list of terms, apart from commands. */
const AFTER_TERMS = "and assumes begin fixes for obtains rewrites shows where".split(" ");

/** The tokens that were read as terms or locales, and that follow each other directly. */
function neighbours(step: Step): [Token, Token][] {
  const terms = readAs(step, "PROP", "TERM", "LOCALE");
  if (terms.length < 2) return [];
  const isTerm = new Set(terms);
  return step.args.flatMap((token, at): [Token, Token][] => {
    const next = step.args[at + 1];
    return isTerm.has(token) && isTerm.has(next) ? [[token, next]] : [];
  });
}

/** Whether a word may well be meant as a term. */
function isDeclared(theory: FormalTheory, word: string): boolean {
  return theory.signature().named("constant", word).length > 0;
}

/** As in `have "P" usng a`. */
export const keywordAsTerm: Rule = {
  code: "syntax",
  severity: "warning",
  *formal(theory) {
    const keywords = [...AFTER_TERMS, ...theory.commandNames()];
    for (const [before, token] of theory.steps.flatMap(neighbours)) {
      const { kind, text } = token;
      if (kind !== "name" || text.length < 2) continue;
      const meant = keywords.filter((each) => isOneSlip(text, each));
      const hint = didYouMean(text, meant);
      // Among bare words, a short one is more likely a variable.
      const standsOut = isDelimited(before) || text.length > 4;
      if (!hint || !standsOut || isDeclared(theory, text) || !theory.hasOnce(text)) continue;
      yield { message: `${text} is read as a term`, hint, at: theory.at(token) };
    }
  },
};

/** As in `lemma name "P"`. */
export const labelAsProposition: Rule = {
  code: "syntax",
  severity: "warning",
  *formal(theory) {
    for (const unit of theory.units) {
      const labels = unit.flatMap((step) => {
        const [first] = step.parts ?? [];
        const isBare = first?.terminal === "PROP" && first.token.kind === "name";
        const next = isBare && step.args.at(step.args.indexOf(first.token) + 1);
        return next && isDelimited(next) ? [first.token] : [];
      });
      for (const token of labels) {
        const word = wholeWord(token.text);
        const uses = unit.flatMap(termsIn).filter(({ text }) => word.test(text));
        if (uses.length > 1 || isDeclared(theory, token.text)) continue;
        yield {
          message: `${token.text} is read as a proposition`,
          hint: "put a colon after the name of a statement",
          at: theory.at(token),
        };
      }
    }
  },
};

/** As in `show ?thesi`. */
export const misspeltGoal: Rule = {
  code: "unknown-name",
  severity: "warning",
  *formal(theory) {
    for (const token of theory.steps.flatMap((step) => readAs(step, "PROP"))) {
      const { kind, text } = token;
      if (kind !== "variable") continue;
      const meant = ["?thesis", "?case"].find((each) => isOneSlip(text, each));
      if (!meant || !theory.hasOnce(text)) continue;
      yield {
        message: `nothing gives ${text} a value`,
        hint: `did you mean ${meant}?`,
        at: theory.at(token),
      };
    }
  },
};
