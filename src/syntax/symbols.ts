// Isabelle text is a sequence of symbols: a character, \<name> or the control \<^name>.
import * as Char from "./characters.js";
import { LETTER_SYMBOLS, SYMBOLS, type SymbolInfo } from "./symbol-table.js";

/** The quotes of a cartouche. */
export const OPEN = "\\<open>";
export const CLOSE = "\\<close>";

/** Before a cartouche these make a marginal comment, and raw LaTeX. */
export const COMMENT = "\\<comment>";
export const LATEX = "\\<^latex>";

const BY_NAME = new Map(SYMBOLS.map((symbol) => [symbol.name, symbol]));

/** From "α" to "\<alpha>". */
const SPELLINGS = new Map(
  SYMBOLS.filter(({ unicode }) => unicode).map(({ name, unicode }) => [unicode, `\\<${name}>`]),
);

/** Undefined for a symbol that is not standard. Theories may use any name. */
export function symbolInfo(name: string): SymbolInfo | undefined {
  return BY_NAME.get(name);
}

export function isAsciiLetter(code: number): boolean {
  return (
    (code >= Char.LOWER_A && code <= Char.LOWER_Z) || (code >= Char.UPPER_A && code <= Char.UPPER_Z)
  );
}

export function isDigit(code: number): boolean {
  return code >= Char.ZERO && code <= Char.NINE;
}

export function isSpace(code: number): boolean {
  return code === Char.SPACE || (code >= Char.TAB && code <= Char.RETURN);
}

/** A letter, a digit, `_` or `'`. */
export function isWordCode(code: number): boolean {
  return (
    isAsciiLetter(code) || isDigit(code) || code === Char.UNDERSCORE || code === Char.APOSTROPHE
  );
}

/** The end of the named symbol at `at`, or -1 if none starts there. */
export function namedSymbolEnd(text: string, at: number): number {
  if (text.charCodeAt(at) !== Char.BACKSLASH || text.charCodeAt(at + 1) !== Char.LESS) return -1;
  let end = text.charCodeAt(at + 2) === Char.CARET ? at + 3 : at + 2;
  if (!isAsciiLetter(text.charCodeAt(end))) return -1;
  while (isWordCode(text.charCodeAt(end))) end++;
  return text.charCodeAt(end) === Char.GREATER ? end + 1 : -1;
}

/** The end of the symbol at `at`, be it named or one character. */
export function symbolEnd(text: string, at: number): number {
  const end = namedSymbolEnd(text, at);
  if (end >= 0) return end;
  const isSurrogatePair = (text.codePointAt(at) ?? 0) > 0xffff;
  return at + (isSurrogatePair ? 2 : 1);
}

/** The end of the letter at `at`, or -1. */
export function letterEnd(text: string, at: number): number {
  if (isAsciiLetter(text.charCodeAt(at))) return at + 1;
  const end = namedSymbolEnd(text, at);
  if (end < 0) return -1;
  const name = text.slice(at + 2, end - 1);
  return LETTER_SYMBOLS.has(name) ? end : -1;
}

/** Matches one named symbol; group 1 is its name. */
export const NAMED_SYMBOL = /\\<(\^?[A-Za-z][\w']*)>/g;

/** Columns that `text` takes on a page: control symbols take none. */
export function symbolWidth(text: string): number {
  const plain = text.replace(NAMED_SYMBOL, (_, name: string) => (name.startsWith("^") ? "" : "x"));
  return [...plain].length;
}

const NON_ASCII = /[\u0080-\u{10ffff}]/gu;

/** Spells each Unicode character that stands for a symbol as \<name>. */
export function encodeSymbols(text: string): string {
  return text.replace(NON_ASCII, (character) => SPELLINGS.get(character) ?? character);
}

/** Symbols as their Unicode characters, where they have one. */
export function decodeSymbols(text: string): string {
  return text.replace(NAMED_SYMBOL, (all, name: string) => symbolInfo(name)?.unicode ?? all);
}
