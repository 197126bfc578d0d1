// Numbers. A numeral is a term of binary digits, so `0x10` and `016` both print as 16.
import { enabled } from "../../../session/options.js";
import { Unreadable } from "../doubt.js";
import { beyondUs } from "../resolve/findings.js";
import { constantNode, label, syntaxNode, textOf, word, type Ast } from "../syntax/ast.js";
import { argumentsOf, termType, type Const, type Term } from "../term.js";
import type { Translations, Writing } from "../translation.js";
import { splitFunctionType, typeOf, type Type } from "../type.js";

const ZERO = "Groups.zero_class.zero";
const ONE = "Groups.one_class.one";
const NUMERAL = "Num.numeral_class.numeral";
/** The leading 1 of a binary number, and the digits that follow it. */
const LEADING_ONE = "Num.num.One";
const DIGITS = ["Num.num.Bit0", "Num.num.Bit1"];

/** Each digit nests the term one deeper. */
const MAX_DIGITS = 200;

/** The value of a token such as `12`, `0xff` or `0b10`. */
export function numberOf(token: Ast): bigint {
  const text = textOf(token);
  if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(text)) throw beyondUs(token);
  if (text.length > MAX_DIGITS)
    throw new Unreadable({ cause: "limit", message: "a number in it is too long" });
  return BigInt(text);
}

/** The binary digits after the leading 1, from left to right. */
function laterDigits(value: bigint): number[] {
  return [...value.toString(2).slice(1)].map(Number);
}

function number(value: bigint): Ast {
  if (value <= 1n) return constantNode(value === 0n ? ZERO : ONE);
  const digits = laterDigits(value).reduce(
    (before, digit) => constantNode(DIGITS[digit], before),
    constantNode(LEADING_ONE),
  );
  return constantNode(NUMERAL, digits);
}

function valueOfDigits(term: Term): bigint | undefined {
  if (argumentsOf(term, LEADING_ONE, 0)) return 1n;
  for (const [digit, name] of DIGITS.entries()) {
    const [before] = argumentsOf(term, name, 1) ?? [];
    const value = before && valueOfDigits(before);
    if (value) return 2n * value + BigInt(digit);
  }
  return undefined;
}

/** `1.25` is `125 / 10^2`, and `1.5` is `15 / 10`. */
function readDecimal([token]: readonly Ast[]): Ast {
  const [whole, fraction = ""] = textOf(token).split(".");
  const power = constantNode(
    "Power.power_class.power",
    number(10n),
    number(BigInt(fraction.length)),
  );
  const numerator = number(numberOf(word(whole + fraction)));
  const divisor = fraction.length === 1 ? number(10n) : power;
  return constantNode("Fields.inverse_class.inverse_divide", numerator, divisor);
}

/** A number shows its type under `show_types`, but not under `show_sorts` alone. */
function typed(tree: Ast, type: Type, writer: Writing): Ast {
  return enabled(writer.options, "show_types") ? writer.withType(tree, type) : tree;
}

function writeNumeral([digits]: readonly Term[], writer: Writing, head: Const): Ast | undefined {
  const value = valueOfDigits(digits);
  if (value === undefined) return undefined;
  const { result } = splitFunctionType(termType(head), 1);
  return typed(syntaxNode("_Numeral", word(String(value))), result, writer);
}

function writeUnit(_: readonly Term[], writer: Writing, { name, type }: Const): Ast {
  return typed(label("constant", name), type, writer);
}

/** The types with 0 and with 1 element, and those that double a type's size and then add 0 or 1. */
const SMALL_TYPES = ["Numeral_Type.num0", "Numeral_Type.num1"];
const DIGIT_TYPES = ["Numeral_Type.bit0", "Numeral_Type.bit1"];

function typeOfSize(size: bigint): Type {
  if (size === 0n) return typeOf(SMALL_TYPES[0]);
  const one: Type = typeOf(SMALL_TYPES[1]);
  return laterDigits(size).reduce((before, digit) => typeOf(DIGIT_TYPES[digit], before), one);
}

function sizeOfType(type: Type): bigint | undefined {
  if (type.kind !== "type") return undefined;
  if (SMALL_TYPES.includes(type.name)) return BigInt(SMALL_TYPES.indexOf(type.name));
  const digit = DIGIT_TYPES.indexOf(type.name);
  const half = digit < 0 ? undefined : sizeOfType(type.args[0]);
  return half === undefined ? undefined : 2n * half + BigInt(digit);
}

export const NUMERALS: Translations = {
  theories: ["Groups", "Num", "Rat", "Numeral_Type"],
  read: {
    "_Numeral/1": ([token]) => number(numberOf(token)),
    "_Float/1": readDecimal,
  },
  readType: { "_NumeralType/1": ([token]) => typeOfSize(numberOf(token)) },
  write: { [`${NUMERAL}/1`]: writeNumeral, [`${ZERO}/0`]: writeUnit, [`${ONE}/0`]: writeUnit },
  writeType(type) {
    const size = DIGIT_TYPES.includes(type.name) ? sizeOfType(type) : undefined;
    return size === undefined ? undefined : syntaxNode("_NumeralType", word(String(size)));
  },
};
