// Rules about the names in a theory's commands.
import { bodyOf, contentOf, type Token } from "../../syntax/token.js";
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
};

/** In a type: a variable, a symbol, a sort after its `::`, or a name. */
const TYPE_WORD =
  /[?']+[\w'\\<^>.]+|(::\s*(?:\{[^}]*\}|[\w.']+))|([A-Za-z][\w'.]*)?(?:\\<\^?\w+>[\w']*)+|([A-Za-z][\w'.]*)/g;
const NAME = /[A-Za-z][\w'.]*/g;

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
  if (text.includes("\\<open>")) return [];
  return [...text.matchAll(TYPE_WORD)].flatMap(({ 1: sort, 3: name, index }): Mention[] => {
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
