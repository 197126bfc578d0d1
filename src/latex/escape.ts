// How characters and symbols are spelt in LaTeX.
import type { Inline } from "../document/model.js";
import { decodeSymbols } from "../syntax/symbols.js";

/** In formal text, each of these is written as the macro \isacharNAME. */
const CHARACTER_NAMES: Readonly<Record<string, string>> = {
  "!": "bang",
  '"': "doublequote",
  "#": "hash",
  $: "dollar",
  "%": "percent",
  "&": "ampersand",
  "'": "prime",
  "(": "parenleft",
  ")": "parenright",
  "*": "asterisk",
  "+": "plus",
  ",": "comma",
  "-": "minus",
  ".": "dot",
  "/": "slash",
  ":": "colon",
  ";": "semicolon",
  "<": "less",
  "=": "equal",
  ">": "greater",
  "?": "query",
  "@": "at",
  "[": "brackleft",
  "\\": "backslash",
  "]": "brackright",
  "^": "circum",
  _: "underscore",
  "`": "backquote",
  "{": "braceleft",
  "|": "bar",
  "}": "braceright",
  "~": "tilde",
};

const DIGIT_NAMES = "ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE".split(" ");

/** How the characters of a name that are no letters are spelt in a macro's name. */
const NAME_PARTS: Record<string, string> = {
  _: "UNDERSCORE",
  "'": "PRIME",
  ...Object.fromEntries(DIGIT_NAMES.entries()),
};

/** A name as part of a macro's name, which can hold only letters: `a_1` is `aUNDERSCOREONE`. */
export function macroName(name: string): string {
  return name.replace(/[^A-Za-z]/g, (character) => NAME_PARTS[character] ?? "");
}

/** The macro of \<name> or \<^name>, without its backslash. */
export function symbolMacro(name: string): string {
  return name.startsWith("^") ? `isactrl${macroName(name.slice(1))}` : `isasym${macroName(name)}`;
}

/** A symbol in formal text. A control symbol stands in no group, for it takes an argument. */
export function symbolLatex(name: string): string {
  return name.startsWith("^") ? `\\${symbolMacro(name)} ` : `{\\${symbolMacro(name)}}`;
}

/** An ASCII character in formal text. The kern keeps TeX from making ligatures. */
export function characterLatex(character: string): string {
  if (character in CHARACTER_NAMES) return `{\\isachar${CHARACTER_NAMES[character]}}{\\kern0pt}`;
  if (/[A-Za-z]/.test(character)) return character;
  if (/\d/.test(character)) return `{\\isadigit{${character}}}`;
  if (character === "\n") return "\\isanewline\n";
  if (character === "\x07") return "{\\isacharbell}";
  return "\\ ";
}

const CHARACTERS_BY_NAME = new Map(
  Object.entries(CHARACTER_NAMES).map(([character, name]) => [name, character]),
);

/** Everything in generated LaTeX that does not stand for itself. */
const MARKUP = new RegExp(
  [
    /\\isachar([a-z]+?)(?:open|close)?\b/, // a character
    /\\isa(?:sym|cartouche)([A-Za-z]+)/, // a symbol
    /\\isactrl([A-Za-z]+) ?/, // a control symbol
    /\\(?:begin|end)\{\w+\}|\\kern0pt|\\[A-Za-z]+|\\[^]/, // any other macro
    /%?\n|[{}]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** The symbols that generated LaTeX shows, without its markup. */
export function readBack(latex: string): string {
  return latex.replace(MARKUP, (markup, character?: string, symbol?: string, control?: string) => {
    if (character) return CHARACTERS_BY_NAME.get(character) ?? "";
    if (symbol) return `\\<${symbol}>`;
    if (control) return `\\<^${control}>`;
    if (markup === "\\isanewline") return "\n";
    return markup === "\\ " ? " " : "";
  });
}

/** In typewriter text these are given by their codes, since TeX or babel may give them meanings. */
const TYPEWRITER_SPECIALS = "\"#$%&',-<>\\^_`{}~";

/** Text in a typewriter font, without ligatures. */
export function typewriterLatex(inline: Extract<Inline, { kind: "typewriter" }>): string {
  const { text, path, dotted } = inline;
  return text.replace(/[^]/gu, (character) => {
    if (character <= " ") return characterLatex(character);
    const shown = TYPEWRITER_SPECIALS.includes(character) ? `{\\char\`\\${character}}` : character;
    const mayBreak = (path && character === "/") ?? (dotted && character === ".");
    return `${shown}{\\kern0pt}${mayBreak ? "\\discretionary{}{}{}" : ""}`;
  });
}

/** The special characters of text that a backslash alone does not escape. */
const TEXT_ESCAPES: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
};

/** A name or title of the user's, as text in LaTeX that we compose. */
export function textLatex(text: string): string {
  return decodeSymbols(text)
    .replace(/[\\^~<>|{}#$%&_]/g, (character) => TEXT_ESCAPES[character] ?? `\\${character}`)
    .replace(/\s+/g, " ");
}

/** A link that is safe inside another macro's argument too. */
export function urlLatex(url: string): string {
  const encoded = url.replace(/[\\{}\s]/g, encodeURIComponent);
  return `\\url{${encoded.replace(/[%#^]/g, "\\$&")}}`;
}

/** The operators of makeindex are given by their codes, and what TeX reads specially is quoted. */
function forMakeindex(text: string): string {
  return text.replace(/(["!@|])|[\\{}#]/g, (character, operator?: string) =>
    operator ? `\\char${character.charCodeAt(0)}` : `"${character}`,
  );
}

/** One level of an \index entry, in makeindex's syntax: what it is sorted by, and what it shows. */
export function indexItemLatex(key: string, latex: string): string {
  // In a key, these would unbalance or end the argument of \index.
  const safeKey = key.replace(/[{}%]/g, "");
  return safeKey === "" ? forMakeindex(latex) : `${forMakeindex(safeKey)}@${forMakeindex(latex)}`;
}

/** The name of a theory's file, as TeX can \input it: `a b` is in `a=20b.tex`. */
export function texFileName(theory: string): string {
  const encode = (character: string): string => `=${character.charCodeAt(0).toString(16)}`;
  return `${theory.replace(/[%#\\{}~$&^"\s]/g, encode)}.tex`;
}
