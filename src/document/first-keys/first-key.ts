// The keys in pins that isadoc's first release wrote. They are still checked, and never written.
import { hash } from "../../base/hash.js";
import type { Block } from "../../logic/index/declarations.js";
import { holdsProse, modifierOf, openCommand, unitAt } from "../../logic/index/indexer.js";
import type { ParsedTheory } from "../../syntax/spans.js";
import { DEFINITIONS } from "./definitions.js";
import { FACTS } from "./facts.js";
import { Records } from "./records.js";
import { TYPES } from "./types.js";

export const FIRST_KEY_LENGTH = 10;

const READERS = new Map(
  [...DEFINITIONS, ...FACTS, ...TYPES].flatMap(([keywords, reader]) =>
    keywords.split(" ").map((keyword) => [keyword, reader] as const),
  ),
);

/** White space does not count, nor does it where JSON has escaped it. */
export function firstKeyOf(text: string): string {
  return hash(text.replace(/\s|\\[nt]/g, "")).slice(0, FIRST_KEY_LENGTH);
}

/** The key of all that the command at `index` declares. `block` is the innermost around it. */
export function firstKey(theory: ParsedTheory, index: number, block: Block | undefined): string {
  const command = theory.commands[index];
  const records = new Records({
    inInstantiation: block?.kind === "instantiation" || block?.kind === "overloading",
    restricted: modifierOf(theory, command) !== undefined,
    entered: holdsProse(theory, unitAt(theory, index)),
  });
  READERS.get(command.keyword.name)?.(openCommand(theory, command).cursor, records);
  return firstKeyOf(JSON.stringify(records));
}
