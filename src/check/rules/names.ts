// Rules about the names in a theory's commands.
import { bodyOf, contentOf, isDelimited, type Token } from "../../syntax/token.js";
import type { Terminal } from "../../syntax/isar/grammar.js";
import type { Part } from "../../syntax/isar/notation.js";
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
  CONSTANT: "constant",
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
  if (!kind || token.kind === "cartouche" || (kind === "constant" && isDelimited(token))) return [];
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
