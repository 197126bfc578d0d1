// Isabelle text is a sequence of symbols: a character, \<name> or the control \<^name>.
import { LETTER_SYMBOLS, SYMBOLS, type SymbolInfo } from "./symbol-table.js";

export const OPEN = "\\<open>";
export const CLOSE = "\\<close>";
export const COMMENT = "\\<comment>";
export const LATEX = "\\<^latex>";

const byName = new Map(SYMBOLS.map((symbol) => [symbol.name, symbol]));
const byUnicode = new Map(
  SYMBOLS.flatMap(({ name, unicode }) => (unicode ? [[unicode, `\\<${name}>`] as const] : [])),
);

export function symbolInfo(name: string): SymbolInfo | undefined {
  return byName.get(name);
}

export function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

/** A letter, a digit, `_` or `'`. */
export function isWordCode(code: number): boolean {
  return isAsciiLetter(code) || isDigit(code) || code === 95 || code === 39;
}

/** The end of the named symbol at `at`, or -1 if none starts there. */
export function namedSymbolEnd(text: string, at: number): number {
  if (text.charCodeAt(at) !== 92 || text.charCodeAt(at + 1) !== 60) return -1;
  let end = text.charCodeAt(at + 2) === 94 ? at + 3 : at + 2;
  if (!isAsciiLetter(text.charCodeAt(end))) return -1;
  while (isWordCode(text.charCodeAt(end))) end++;
  return text.charCodeAt(end) === 62 ? end + 1 : -1;
}

export function symbolEnd(text: string, at: number): number {
  const end = namedSymbolEnd(text, at);
  return end >= 0 ? end : at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
}

/** The end of the letter at `at`, or -1. */
export function letterEnd(text: string, at: number): number {
  if (isAsciiLetter(text.charCodeAt(at))) return at + 1;
  const end = namedSymbolEnd(text, at);
  return end >= 0 && LETTER_SYMBOLS.has(text.slice(at + 2, end - 1)) ? end : -1;
}

/** Matches one named symbol; group 1 is its name. */
export const NAMED_SYMBOL = /\\<(\^?[A-Za-z][\w']*)>/g;

/** Columns that `text` takes on a page: control symbols take none. */
export function symbolWidth(text: string): number {
  return [...text.replace(NAMED_SYMBOL, (_, name: string) => (name.startsWith("^") ? "" : "x"))]
    .length;
}

const NON_ASCII = /[\u0080-\u{10ffff}]/gu;

/** Spells each Unicode character that stands for a symbol as \<name>. */
export function encodeSymbols(text: string): string {
  return text.replace(NON_ASCII, (character) => byUnicode.get(character) ?? character);
}

/** Symbols as their Unicode characters, where they have one. */
export function decodeSymbols(text: string): string {
  return text.replace(NAMED_SYMBOL, (all, name: string) => symbolInfo(name)?.unicode ?? all);
}
