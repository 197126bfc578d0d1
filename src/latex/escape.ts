// How characters and symbols are spelt in LaTeX.
import { decodeSymbols } from "../syntax/symbols.js";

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

const NAME_PARTS: Record<string, string> = {
  _: "UNDERSCORE",
  "'": "PRIME",
  ...Object.fromEntries("ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE".split(" ").entries()),
};

/** A name as part of a macro's name, which can hold only letters. */
export function macroName(name: string): string {
  return name.replace(/[^A-Za-z]/g, (character) => NAME_PARTS[character] ?? "");
}

/** The macro of \<name> or \<^name>, without its backslash. */
export function symbolMacro(name: string): string {
  return name.startsWith("^") ? `isactrl${macroName(name.slice(1))}` : `isasym${macroName(name)}`;
}

export function symbolLatex(name: string): string {
  return name.startsWith("^") ? `\\${symbolMacro(name)} ` : `{\\${symbolMacro(name)}}`;
}

/** An ASCII character in formal text. The kern keeps TeX from making ligatures. */
export function characterLatex(character: string): string {
  if (character in CHARACTER_NAMES) return `{\\isachar${CHARACTER_NAMES[character]}}{\\kern0pt}`;
  if (/\d/.test(character)) return `{\\isadigit{${character}}}`;
  if (character === "\n") return "\\isanewline\n";
  return /[A-Za-z]/.test(character) ? character : character === "\x07" ? "{\\isacharbell}" : "\\ ";
}

const CHARACTERS_BY_NAME = new Map(
  Object.entries(CHARACTER_NAMES).map(([character, name]) => [name, character]),
);

/** The symbols that generated LaTeX shows, without its markup. */
export function readBack(latex: string): string {
  const part =
    /\\isachar([a-z]+?)(?:open|close)?\b|\\isa(?:sym|cartouche)([A-Za-z]+)|\\isactrl([A-Za-z]+) ?|\\(?:begin|end)\{\w+\}|\\kern0pt|\\[A-Za-z]+|\\[^]|%?\n|[{}]/g;
  return latex.replace(part, (all, character?: string, symbol?: string, control?: string) => {
    if (symbol ?? control) return `\\<${symbol ?? `^${control}`}>`;
    return (
      CHARACTERS_BY_NAME.get(character ?? "") ??
      (all === "\\isanewline" ? "\n" : all === "\\ " ? " " : "")
    );
  });
}

/** Text in a typewriter font, character by character. */
export function typewriterLatex(text: string, isPath: boolean): string {
  return text.replace(/[^]/gu, (character) => {
    if (character <= " ") return characterLatex(character);
    const shown = "\"#$%&',-<>\\^_`{}~".includes(character)
      ? `{\\char\`\\${character}}`
      : character;
    return `${shown}{\\kern0pt}${isPath && character === "/" ? "\\discretionary{}{}{}" : ""}`;
  });
}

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

/** The name of a theory's file, as TeX can \input it. */
export function texFileName(theory: string): string {
  return `${theory.replace(/[%#\\{}~$&^"\s]/g, (character) => `=${character.charCodeAt(0).toString(16)}`)}.tex`;
}
