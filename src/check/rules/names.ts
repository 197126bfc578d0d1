// Rules about the names in a theory's commands.
import { didYouMean, isOneSlip } from "../../base/suggest.js";
import { readAs, type Step } from "../../syntax/isar/steps.js";
import { bodyOf, contentOf, isDelimited, type Token } from "../../syntax/token.js";
import type { Terminal } from "../../syntax/isar/grammar.js";
import type { Part } from "../../syntax/isar/notation.js";
import { wholeWord } from "../names/elsewhere.js";
import { Lookup, type Mention, type NameKind } from "../names/lookup.js";
import { ProofWords } from "../names/proof-words.js";
import type { Rule } from "../rule.js";

const KINDS: Partial<Record<Terminal, NameKind>> = {
  FACT: "fact",
  METHOD: "method",
  ATTRIBUTE: "attribute",
  MODIFIER: "modifier",
  CASE: "case",
  LOCALE: "locale",
  CLASS: "class",
};

const NAME = /[A-Za-z][\w'.]*/g;
/** The words of a type. Those with symbols in them match only to be passed over. */
const TYPE_WORD = new RegExp(
  [
    /[?']+[\w'\\<^>.]+/, // a variable
    /[\w'.]*(?:\\<\^?\w+>[\w']*)+/, // a word with symbols
    /(?<sort>::\s*(?:\{[^}]*\}|[\w.']+))/,
    /(?<name>[A-Za-z][\w'.]*)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** A record names its fields, and a cartouche may hold a comment. */
const NOT_ONLY_TYPES = /\\<lparr>|\(\||\\<open>/;

function classesIn(text: string, start: number): Mention[] {
  if (text.includes("\\<")) return [];
  return [...text.matchAll(NAME)].map(({ 0: name, index }) => ({
    kind: "class",
    name,
    start: start + index,
  }));
}

function namesInType(token: Token): Mention[] {
  const { text, start } = bodyOf(token);
  if (NOT_ONLY_TYPES.test(text)) return [];
  return [...text.matchAll(TYPE_WORD)].flatMap(({ groups = {}, index }): Mention[] => {
    const { sort, name } = groups;
    if (sort) return classesIn(sort, start + index);
    return name ? [{ kind: "type", name, start: start + index }] : [];
  });
}

function mentionsIn({ terminal, token }: Part<Terminal>): Mention[] {
  if (terminal === "TYPE") return namesInType(token);
  if (terminal === "SORT") return classesIn(contentOf(token), bodyOf(token).start);
  const kind = KINDS[terminal];
  if (!kind || token.kind === "cartouche") return [];
  return [{ kind, name: contentOf(token), start: token.start }];
}

/** Each finding takes a search through all names, and so many are enough to go on with. */
const MOST_UNKNOWN = 50;

export const unknownName: Rule = {
  code: "unknown-name",
  severity: "warning",
  *formal(theory) {
    const lookup = new Lookup(theory);
    let found = 0;
    for (const unit of theory.units) {
      const words = new ProofWords(unit);
      for (const mention of unit.flatMap(({ parts = [] }) => parts.flatMap(mentionsIn))) {
        const unknown = lookup.unknown(mention, words);
        if (!unknown) continue;
        yield {
          message: `there is no ${mention.kind} ${mention.name}`,
          hint: unknown.suggestion ?? "declare it first, or import the theory that does",
          at: theory.at(mention),
        };
        if (++found === MOST_UNKNOWN) return;
      }
    }
  },
};

/** The keywords that can end a list of propositions, apart from commands. */
const AFTER_PROPOSITIONS = ["and", "assumes", "fixes", "for", "obtains", "shows", "where"];

/** The unquoted words that stand as propositions after a quoted one, as in `have "P" usng a`. */
function strayWords(step: Step): Token[] {
  const props = readAs(step, "PROP");
  if (props.length < 2) return [];
  const isProp = new Set(props);
  return step.args.filter((token, at) => {
    const before: Token | undefined = step.args[at - 1];
    return (
      token.kind === "name" &&
      isProp.has(token) &&
      before &&
      isProp.has(before) &&
      isDelimited(before)
    );
  });
}

/** Isabelle takes the word for a variable, and fails later: on what follows it, or in the proof. */
export const keywordAsProposition: Rule = {
  code: "syntax",
  severity: "warning",
  *formal(theory) {
    for (const step of theory.steps) {
      for (const token of strayWords(step)) {
        const { text } = token;
        const keywords = [...AFTER_PROPOSITIONS, ...theory.commandNames()];
        const hint = didYouMean(
          text,
          keywords.filter((each) => isOneSlip(text, each)),
        );
        if (!hint || text.length < 2) continue;
        // A variable would be mentioned a second time.
        const isVariable = theory.parsed.source.text.split(wholeWord(text)).length > 2;
        if (isVariable || theory.signature().named("constant", text).length > 0) continue;
        yield { message: `${text} is read as a proposition`, hint, at: theory.at(token) };
      }
    }
  },
};

/** Isabelle refuses to give one full name to two facts. */
export const duplicateFact: Rule = {
  code: "duplicate",
  severity: "warning",
  *formal(theory) {
    const seen = new Map<string, Token>();
    for (const unit of theory.units) {
      const [{ command, parts, args }] = unit;
      // ML can change what is put before the names to come.
      if (command.keyword.tags?.includes("ML")) seen.clear();
      if (command.keyword.kind !== "thy_goal_stmt" || unit.at(-1)?.command.role === "abandon")
        continue;
      const label = parts?.at(0);
      if (label?.terminal !== "NAME" || label.token !== args[0]) continue;

      const { block } = theory.signature().placeAt(label.token.start);
      const name = contentOf(label.token);
      const key = `${block} ${name}`;
      const earlier = seen.get(key);
      seen.set(key, label.token);
      if (!earlier) continue;
      yield {
        message: `the fact ${name} is declared already, in line ${theory.at(earlier).line}`,
        hint: "give one of them another name",
        at: theory.at(label.token),
      };
    }
  },
};
