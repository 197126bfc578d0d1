// Notes what happens to the state of a proof, as facts with names that no user can write. So the
// look-up of facts also tells which goal or term abbreviation is the latest at a place.
import type { Cursor } from "../../syntax/cursor.js";
import { contentOf } from "../../syntax/token.js";
import type { Collector, Reader } from "./collector.js";
import type { FactSource } from "./declarations.js";

/** Declared by each command that may change the goals. */
export const STEP = "[step]";

/** Declared by each command that gives the term abbreviation `?name` a value. */
export function bindingName(name: string): string {
  return `[?${name}]`;
}

const STATED: FactSource = { kind: "stated" };
const UNKNOWN: FactSource = { kind: "unknown", cause: "proof state" };

/** The goals that are what they state. That of an `obtain` or a `consider` is not. */
const PLAIN_GOAL = /^(have|hence|show|thus|lemma|theorem|corollary|proposition)$/;

export function declareStep(out: Collector): void {
  const { name } = out.command;
  if (!PLAIN_GOAL.test(name) && name !== "using") out.fact(STEP, UNKNOWN);
}

/** In the block that a goal has opened. */
export function declareThesis(out: Collector): void {
  out.fact(bindingName("thesis"), PLAIN_GOAL.test(out.command.name) ? STATED : UNKNOWN);
}

/** `?x`, where x may have symbols and subscripts. */
const SCHEMATIC = /\?((?:[\w']|\\<\^?\w+>)+)/g;

function declarePattern(out: Collector, pattern: string): void {
  for (const [, word] of pattern.matchAll(SCHEMATIC)) out.fact(bindingName(word), STATED);
}

/** The variables of each `(is PATTERN)` in a command. */
export function declarePatterns({ tokens }: Cursor, out: Collector): void {
  tokens.forEach((token, at) => {
    if (at > 0 && tokens[at - 1].text === "is") declarePattern(out, contentOf(token));
  });
}

/** `((PATTERN separated by "and") "=" TERM) separated by "and"` */
export const letCommand: Reader = (cursor, out) => {
  const props = cursor.separated("and", () => {
    const patterns = cursor.separated("and", () => cursor.value() ?? "");
    cursor.accept("=");
    return { patterns, text: cursor.value() ?? "" };
  });
  out.specify({ kind: "let", props });
  for (const pattern of props.flatMap(({ patterns }) => patterns)) declarePattern(out, pattern);
};
