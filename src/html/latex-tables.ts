// The macros and environments of LaTeX that have a simple counterpart in HTML.

/** Reads a table that gives each value with the names that have it, separated by spaces. */
function byName<T>(rows: [names: string, value: T][]): ReadonlyMap<string, T> {
  return new Map(rows.flatMap(([names, value]) => names.split(" ").map((name) => [name, value])));
}

/** Prose may stand inside a line of code, where a `<p>` cannot. */
export const PARAGRAPH_BREAK = '<span class="par"></span>';

/** Macros that put their argument into an element. */
export const WRAPPERS = byName([
  ["emph", "em"],
  ["textit textsl", "i"],
  ["textbf isacommand isakeyword paragraph", "b"],
  ["texttt isatt", "code"],
  ["isa", 'code class="isa"'],
  ["textsf", 'span class="sf"'],
  ["textsc", 'span class="sc"'],
  ["underline", "u"],
  ["textsuperscript", "sup"],
  ["textsubscript", "sub"],
  ["footnote", 'small class="footnote"'],
  ["caption", 'p class="caption"'],
  ["chapter section", "h2"],
  ["subsection", "h3"],
  ["subsubsection", "h4"],
]);

/** Macros that put the rest of their group into an element. */
export const SWITCHES = byName([
  ["em", "em"],
  ["it itshape sl slshape", "i"],
  ["bf bfseries", "b"],
  ["tt ttfamily", "code"],
  ["sf sffamily", 'span class="sf"'],
  ["sc scshape", 'span class="sc"'],
]);

const SELF_PRINTING = ["LaTeX", "TeX", "i", "%", "$", "#", "_", "{", "}"];

/** Macros without arguments, and their HTML. */
export const CHARACTERS = byName([
  ...SELF_PRINTING.map((name): [string, string] => [name, name]),
  ["&", "&amp;"],
  ["ldots dots", "…"],
  ["textbackslash", "\\"],
  ["textasciitilde", "~"],
  ["textasciicircum", "^"],
  ["textunderscore", "_"],
  ["textbar", "|"],
  ["textless", "&lt;"],
  ["textgreater", "&gt;"],
  ["textemdash", "—"],
  ["textendash", "–"],
  ["copyright", "©"],
  ...Object.entries({ S: "§", P: "¶", ss: "ß", o: "ø", O: "Ø", l: "ł", L: "Ł" }),
  ...Object.entries({ aa: "å", AA: "Å", ae: "æ", AE: "Æ", oe: "œ" }),
  [",", "&thinsp;"],
  [";", " "],
  ["quad", "&emsp;"],
  ["qquad", "&emsp;&emsp;"],
  ["newline \\", "<br>"],
  ["par", PARAGRAPH_BREAK],
]);

/** Accents, and their combining characters. */
export const ACCENTS = byName([
  ["`", "\u0300"],
  ["'", "\u0301"],
  ["^", "\u0302"],
  ["~", "\u0303"],
  ["=", "\u0304"],
  ["u", "\u0306"],
  [".", "\u0307"],
  ['"', "\u0308"],
  ["r", "\u030a"],
  ["H", "\u030b"],
  ["v", "\u030c"],
  ["c", "\u0327"],
  ["k", "\u0328"],
]);

/** Macros that print nothing, and how many of their arguments go with them. */
export const SILENT = byName([
  ["end index input include nocite bibliography bibliographystyle isabellestyle", 1],
  ["vspace hspace phantom hphantom cline pagestyle thispagestyle enlargethispage", 1],
  ["color textcolor parbox scalebox raisebox", 1],
  ["setlength addtolength setcounter addtocounter newcommand renewcommand providecommand", 2],
  ["markboth multicolumn rule resizebox", 2],
  ["addcontentsline", 3],
]);

/** Environments of items, and their elements. */
export const LISTS = byName([
  ["itemize", "ul"],
  ["enumerate", "ol"],
  ["description", 'ul class="description"'],
]);

/** Environments of text, and their elements. */
export const ENVIRONMENTS = byName([
  ["quote quotation abstract", "blockquote"],
  ["center", 'div class="center"'],
  ["figure table", "figure"],
  ["isabelle", 'div class="isa display"'],
]);

/** Environments of formulas, and the unnumbered ones that KaTeX gets in their place. */
export const DISPLAYED_MATH = byName([
  ["equation displaymath gather multline", "gathered"],
  ["align eqnarray flalign", "aligned"],
]);

/** Characters that TeX prints as others. */
export const LIGATURES = byName([
  ["---", "—"],
  ["--", "–"],
  ["``", "“"],
  ["''", "”"],
  ["`", "‘"],
  ["'", "’"],
  ["~", "&nbsp;"],
]);
