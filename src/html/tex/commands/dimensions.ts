// TeX's numbers and lengths, which follow a command without braces.
//
//   glue      = dimension ["plus" dimension] ["minus" dimension]
//   dimension = sign* (decimal unit | [decimal] register)
//   register  = a macro  |  ("\wd" | "\ht" | "\dp") box  |  "\dimexpr" … "\relax"
import type { Converter } from "../converter.js";
import { macro, toLatex } from "../nodes.js";

const FACTOR = /^[ +-]*(\d+[.,]?\d*|[.,]\d+)? */;
const UNIT = /^(true)?(pt|em|ex|cm|mm|in|pc|bp|sp|mu|px|fil+) ?/;

/** The registers of which TeX has many, so that a number or a name must follow. */
const NUMBERED_REGISTER = /^(wd|ht|dp|dimen|skip|count)$/;

export function skipDimension(tex: Converter): void {
  const { input } = tex;
  // A macro may stand for the sign, the number or the unit.
  let factor = "";
  for (let part; tex.peek() && (part = input.match(FACTOR));) factor += part;
  if (input.match(UNIT)) return;

  const register = input.peek();
  const isInteger = /\d $/.test(factor);
  if (register?.kind !== "macro" || isInteger) return;
  if (/\d/.test(factor) && !isRegister(tex, register.name)) return;
  input.next();
  if (register.name === "dimexpr") input.upTo(macro("relax"));
  if (NUMBERED_REGISTER.test(register.name)) readBoxName(tex);
}

/** After a number, a command such as \item is no unit. */
function isRegister({ vocabulary }: Converter, name: string): boolean {
  const command = vocabulary.command(name);
  return command === undefined || command === vocabulary.command("@register");
}

export function skipGlue(tex: Converter): void {
  skipDimension(tex);
  while (tex.input.match(/^ *(plus|minus)(?=[ \d.+-]|$)/) ?? tex.input.accept("@plus")) {
    skipDimension(tex);
  }
}

/** Decimal, `"hexadecimal`, `'octal` or `` `character ``. A register counts as 0. */
export function readNumber(tex: Converter): number {
  const { input } = tex;
  input.skipBlanks();
  tex.peek();
  if (input.match(/^`/)) {
    const token = input.token();
    const character = token?.kind === "macro" ? token.name : toLatex(token ? [token] : []);
    return character.codePointAt(0) ?? 0;
  }

  const digits = input.match(/^(-?\d+|"[\dA-F]+|'[0-7]+) ?/);
  if (digits === undefined) {
    if (input.peek()?.kind === "macro") input.next();
    return 0;
  }
  if (digits.startsWith('"')) return parseInt(digits.slice(1), 16);
  return digits.startsWith("'") ? parseInt(digits.slice(1), 8) : parseInt(digits);
}

/** A box has a number or a macro for its name. */
export function readBoxName({ input }: Converter): string {
  return input.match(/^ *\d+ ?/)?.trim() ?? toLatex(input.argument());
}
