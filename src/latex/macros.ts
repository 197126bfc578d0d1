// Reads the macros that an author defines, without running TeX.

/** In `body`, #1 to #9 stand for the `count` arguments. */
export interface Macro {
  count: number;
  body: string;
}

/** By name, without the backslash. */
export type Macros = Map<string, Macro>;

/**
 * The offset past the `{…}` or BibTeX's `"…"` that opens at `at`.
 * One that is never closed counts as closed just after the end of the text.
 */
export function groupEnd(text: string, at: number): number {
  const closing = text[at] === '"' ? '"' : "}";
  let depth = 0;
  for (let next = closing === '"' ? at + 1 : at; next < text.length; next++) {
    const character = text[next];
    if (character === "\\") next++;
    else if (character === "{") depth++;
    else if (character === "}") depth--;
    if (character === closing && depth <= 0) return next + 1;
  }
  return text.length + 1;
}

/** What comes before a macro's body: `\newcommand{\pair}[2]` or `\def\pair#1#2`. */
const DEFINITION_HEAD = new RegExp(
  [
    /\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|def)\*?\s*/,
    /\{?\\([A-Za-z]+)\}?\s*/, // the name
    /(?:\[(\d)\]|(?:#(\d))*)\s*/, // the number of parameters, or the last of them
    /(?=\{)/,
  ]
    .map(({ source }) => source)
    .join(""),
  "g",
);

/** The macros that a preamble defines, except Isabelle's and those with optional arguments. */
export function readMacros(preamble: string): Macros {
  const macros: Macros = new Map();
  for (const match of preamble.matchAll(DEFINITION_HEAD)) {
    const [head, name, count, lastParameter] = match;
    if (name.startsWith("isa")) continue;
    const open = match.index + head.length;
    macros.set(name, {
      count: Number(count ?? lastParameter ?? 0),
      body: preamble.slice(open + 1, groupEnd(preamble, open) - 1),
    });
  }
  return macros;
}
