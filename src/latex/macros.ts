export type Macros = Map<string, { count: number; body: string }>;

/** The offset past the group or string that opens at `at`. */
export function groupEnd(text: string, at: number): number {
  let depth = 0;
  for (let next = at; next < text.length; next++) {
    const character = text[next];
    if (character === "\\") next++;
    else if (character === "{") depth++;
    else if (character === "}") depth--;
    if (depth <= 0 && (text[at] === '"' ? character === '"' && next > at : character === "}"))
      return next + 1;
  }
  return text.length + 1;
}

/** The macros that a preamble defines with \newcommand or \def, apart from Isabelle's own and those with optional arguments. */
export function readMacros(preamble: string): Macros {
  const definitions = preamble.matchAll(
    /\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|def)\*?\s*\{?\\([A-Za-z]+)\}?\s*(?:\[(\d)\]|(?:#(\d))*)\s*(?=\{)/g,
  );
  return new Map(
    [...definitions]
      .filter(([, name]) => !name.startsWith("isa"))
      .map(({ 0: head, 1: name, 2: count, 3: last, index }) => {
        const from = index + head.length;
        return [
          name,
          {
            count: Number(count ?? last ?? 0),
            body: preamble.slice(from + 1, groupEnd(preamble, from) - 1),
          },
        ];
      }),
  );
}
