// Characters, strings and string literals. A character is its bits, the least significant first.
import { LIMITS } from "../../../base/limits.js";
import { Unreadable } from "../doubt.js";
import {
  constantNode,
  headKey,
  members,
  partsOf,
  rangeOf,
  syntaxNode,
  textOf,
  word,
  type Ast,
} from "../syntax/ast.js";
import { argumentsOf, headName, type Term } from "../term.js";
import type { Translations } from "../translation.js";
import { CONS, NIL } from "./comprehensions.js";
import { numberOf } from "./numerals.js";

const CHAR = "String.char.Char";
/** It takes seven bits and the rest of the literal. */
const LITERAL = "String.Literal";
const EMPTY_LITERAL = "String.empty_literal";
const BITS = ["HOL.False", "HOL.True"];
const NEWLINE = "\\<newline>";

/** The character codes of a token `''…''`. */
function codesOf(token: Ast): number[] {
  const text = textOf(token).slice(2, -2).replaceAll("\\'", "'").replaceAll(NEWLINE, "\n");
  if (text.length > LIMITS.termTokens)
    throw new Unreadable({ cause: "limit", message: "a string in it is too long" });
  if (/\\<|\P{ASCII}/u.test(text)) {
    const message = "a string holds only ASCII characters";
    throw new Unreadable({ cause: "no parse", message, range: rangeOf(token) });
  }
  return [...text].map((character) => character.charCodeAt(0));
}

function bitsOf(code: number, count: number): Ast[] {
  return Array.from({ length: count }, (_, at) => constantNode(BITS[(code >> at) & 1]));
}

function codeOf(bits: readonly Term[]): number | undefined {
  const digits = bits.map((bit) => BITS.indexOf(headName(bit) ?? ""));
  return digits.includes(-1) ? undefined : digits.reduceRight((code, digit) => 2 * code + digit, 0);
}

/** How a character stands between quotes, if it can. Quotes and the backslash cannot. */
function spell(code: number): string | undefined {
  const character = String.fromCharCode(code);
  if (character === "\n") return NEWLINE;
  return /[ -~]/.test(character) && !/["'`\\]/.test(character) ? character : undefined;
}

const quoted = (text: string): Ast => word(`''${text}''`);
const hexadecimal = (code: number): Ast =>
  word(`0x${code.toString(16).toUpperCase().padStart(2, "0")}`);
const character = (code: number): Ast => constantNode(CHAR, ...bitsOf(code, 8));
const byteOf = (token: Ast): number => Number(numberOf(token) % 256n);

function literal(codes: number[]): Ast {
  return codes.reduceRight(
    (rest, code) => constantNode(LITERAL, ...bitsOf(code, 7), rest),
    constantNode(EMPTY_LITERAL),
  );
}

/** The codes of a literal, from the arguments of its first constant. */
function literalCodes(args: readonly Term[]): number[] | undefined {
  const code = codeOf(args.slice(0, 7));
  if (code === undefined) return undefined;
  if (headName(args[7]) === EMPTY_LITERAL) return [code];
  const next = argumentsOf(args[7], LITERAL, 8);
  const rest = next && literalCodes(next);
  return rest && [code, ...rest];
}

function writeLiteral(args: readonly Term[]): Ast | undefined {
  const codes = literalCodes(args);
  const spelt = codes?.map(spell);
  if (spelt && !spelt.includes(undefined)) return syntaxNode("_Literal", quoted(spelt.join("")));
  return codes?.length === 1 ? syntaxNode("_Ascii", hexadecimal(codes[0])) : undefined;
}

function writeCharacter(bits: readonly Term[]): Ast | undefined {
  const code = codeOf(bits);
  if (code === undefined) return undefined;
  const spelt = spell(code);
  return spelt ? syntaxNode("_Char", quoted(spelt)) : syntaxNode("_Char_ord", hexadecimal(code));
}

/** `[CHR ''a'', CHR ''b'']` as `''ab''`. */
function regroupString([elements]: readonly Ast[]): Ast | undefined {
  // Releases differ in what they call the comma.
  const comma = headKey(elements) === "_args" ? "_args" : "_list_args";
  const characters = members(comma, elements).map((each) => partsOf(each, "_Char", 1)?.[0]);
  if (!characters.every((each) => each !== undefined)) return undefined;
  return syntaxNode(
    "_String",
    quoted(characters.map((each) => textOf(each).slice(2, -2)).join("")),
  );
}

export const STRINGS: Translations = {
  theories: ["String"],
  read: {
    "_Char/1": ([token]) => character(codesOf(token)[0]),
    "_Char_ord/1": ([token]) => character(byteOf(token)),
    "_String/1": ([token]) =>
      codesOf(token).reduceRight(
        (rest, code) => constantNode(CONS, character(code), rest),
        constantNode(NIL),
      ),
    "_Literal/1": ([token]) => literal(codesOf(token)),
    "_Ascii/1": ([token]) => literal([byteOf(token)]),
  },
  write: {
    [`${CHAR}/8`]: writeCharacter,
    [`${LITERAL}/8`]: writeLiteral,
    [`${EMPTY_LITERAL}/0`]: () => syntaxNode("_Literal", quoted("")),
  },
  regroup: { "_list/1": regroupString },
};
