// Finds the attributes and the mixfix annotations among a command's arguments.
//
// We go by their shape and not by the grammar of each command, so that they are found in old
// theories and in the commands that a project declares too.
import { Cursor } from "../../syntax/cursor.js";
import { endOf, type Token } from "../../syntax/token.js";
import type { Range } from "../excerpts.js";

/** A pair of brackets, as indices of a command's proper tokens. */
interface Brackets {
  open: number;
  close: number;
}

/** The pairs of `opening` and `closing`. One that is never closed is left out. */
function bracketsIn(words: Token[], opening: string, closing: string): Brackets[] {
  const pairs: Brackets[] = [];
  const unclosed: number[] = [];
  for (const [at, { text }] of words.entries()) {
    if (text === opening) unclosed.push(at);
    const open = text === closing ? unclosed.pop() : undefined;
    if (open !== undefined) pairs.push({ open, close: at });
  }
  return pairs;
}

function rangeOf(words: Token[], { open, close }: Brackets): Range {
  return [words[open].start, endOf(words[close])];
}

/** How attributes start. Priorities and goals, as in `[60, 61]`, `[1]` and `[!]`, do not. */
const STARTS_ATTRIBUTES = /^[A-Za-z["]/;

/** The commands that name facts by an equation. */
const NAMING_FACTS = new Set(["lemmas", "theorems", "note", "notes"]);

/** Whether the word at `at` is on the right of such an equation. */
function definesFact(words: Token[], at: number): boolean {
  if (!NAMING_FACTS.has(words[0].text)) return false;
  const sign = words.slice(0, at).findLast(({ text }) => text === "=" || text === "and");
  return sign?.text === "=";
}

/**
 * `words` start with the command's keyword. The attributes in `lemmas b = a [symmetric]` stay, for
 * without them it would say something false.
 */
export function attributesIn(words: Token[]): Range[] {
  return bracketsIn(words, "[", "]")
    .filter(({ open }) => STARTS_ATTRIBUTES.test(words[open + 1].text) && !definesFact(words, open))
    .map(({ open, close }) => {
      // In `lemma [simp]: …` and `note [simp] = …`, the sign has nothing left to follow.
      const isNameless = words[open - 1].keyword !== undefined;
      const hasSign = [":", "="].includes(words[close + 1]?.text);
      return rangeOf(words, { open, close: isNameless && hasSign ? close + 1 : close });
    });
}

/** mixfix = "structure" | (infix | infixl | infixr | binder) … | QUOTED priorities? NAT? */
function isMixfix(inside: Cursor): boolean {
  if (inside.accept("structure", "infix", "infixl", "infixr", "binder")) return true;
  const kind = inside.next()?.kind;
  if (kind !== "string" && kind !== "cartouche") return false;
  inside.group("[");
  if (inside.peek()?.kind === "number") inside.next();
  return inside.done;
}

/** An annotation follows what it is about. After a keyword, `("1")` is the name of a case. */
export function mixfixesIn(words: Token[]): Range[] {
  const followsSubject = (open: number): boolean =>
    words[open - 1].keyword === undefined || words[open - 1].text === ")";
  return bracketsIn(words, "(", ")")
    .filter(({ open }) => followsSubject(open))
    .filter(({ open, close }) => isMixfix(new Cursor(words.slice(open + 1, close))))
    .map((brackets) => rangeOf(words, brackets));
}
