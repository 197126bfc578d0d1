// How a document's own LaTeX may have changed the way that TeX reads prose.

export interface Preamble {
  /** Any special character may have another meaning. */
  changesCatcodes: boolean;
  /** Some packages make a bare _ good text. */
  allowsUnderscores: boolean;
  /** The environments of its own whose contents are not read as LaTeX. */
  verbatimEnvironments: Set<string>;
  /** The environments that it, or one of its macros, only begins or only ends. */
  unbalancedEnvironments: Set<string>;
  /** The macros that may open or close a formula, a group, an environment or verbatim text. */
  shiftingMacros: Set<string>;
}

/** Patterns for the environments that hold ordinary text. */
export const TEXT_ENVIRONMENTS = `itemize enumerate description quote quotation
  center flushleft flushright abstract figure[*]? table[*]?`.split(/\s+/);

const CATCODE_CHANGE = /\\catcode|ShortVerb|ShortInline|\\AtBeginDocument\{\\@?makeother/;
const UNDERSCORE_PACKAGE = /\bunderscore\s*[,}]|[{,]\s*syntax\s*[,}]/;
const VERBATIM_DEFINITION = /\\(?:lstnew|DefineVerbatim|excludecomment)\w*\{([^{}]*)\}/g;

/** A definition, up to and with the backslash of the macro that it defines. */
const DEFINITION = /\\(?:(?:re)?newcommand|providecommand|def|let|DeclareRobustCommand)\*?\s*\{?\\/;
const SHIFT = /\\begin\b|\\end\b|\\\[|\\\(|\\verb|\\lstinline|\\[be]group/;
/** These leave prose as it is, so a macro that begins or ends one shifts nothing. */
const TEXT_BOUNDARY = new RegExp(
  String.raw`\\(?:begin|end)\{(${TEXT_ENVIRONMENTS.join("|")})\}`,
  "g",
);
const LONE_DOLLAR = /^[^$]*\$[^$]*$/;

function unbalancedEnvironments(latex: string): string[] {
  const excess = new Map<string, number>();
  for (const [, side, name] of latex.matchAll(/\\(begin|end)\{([^{}]*)\}/g)) {
    excess.set(name, (excess.get(name) ?? 0) + (side === "begin" ? 1 : -1));
  }
  return [...excess.keys()].filter((name) => excess.get(name) !== 0);
}

/** Goes by the first line of each definition. */
function shiftingMacros(latex: string): Set<string> {
  const names = new Set<string>();
  for (const definition of latex.split(DEFINITION).slice(1)) {
    const [line] = definition.split("\n", 1);
    const [name] = line.split(/[^A-Za-z]/, 1);
    if (SHIFT.test(line.replace(TEXT_BOUNDARY, "")) || LONE_DOLLAR.test(line)) names.add(name);
  }
  return names;
}

export function readPreamble(latex: string): Preamble {
  const verbatims = [...latex.matchAll(VERBATIM_DEFINITION)].map(([, name]) => name);
  return {
    changesCatcodes: CATCODE_CHANGE.test(latex),
    allowsUnderscores: UNDERSCORE_PACKAGE.test(latex),
    verbatimEnvironments: new Set(verbatims),
    unbalancedEnvironments: new Set(latex.split(DEFINITION).flatMap(unbalancedEnvironments)),
    shiftingMacros: shiftingMacros(latex),
  };
}
