// What KaTeX must be told about the macros in a formula.
import { byName, words } from "./table.js";

/** KaTeX has these too, but knows neither our text nor all of TeX's lengths. */
export const SET_AS_TEXT = new Set(
  words(`text mbox hbox textrm textit textbf texttt textsf textup textnormal emph vcenter raisebox
    includegraphics url href kern mkern hskip mskip hspace rule char textcolor newline`),
);

/** How many arguments a macro takes, for those that authors often write without braces. */
export const MATH_ARGUMENTS = byName([
  ["frac tfrac dfrac binom stackrel overset underset", 2],
  [
    `hat widehat bar overline underline vec tilde widetilde dot mathrm mathit mathbf mathsf mathtt
    mathcal mathbb mathfrak mathscr mathbin mathrel mathop mathord boldsymbol`,
    1,
  ],
]);

/** The nearest that KaTeX has to a macro that it lacks. */
export const MATH_SUBSTITUTES = byName([
  ["par nonumber notag qedhere hfill hfil", " "],
  ["sl itshape", "\\it "],
  ["sc upshape normalfont", "\\rm "],
  ["mathbbm mathds", "\\mathbb "],
  ["nicefrac sfrac", "\\tfrac "],
  ["mathsc", "\\mathrm "],
  ["lBrack", "\\llbracket "],
  ["rBrack", "\\rrbracket "],
  ["llparenthesis", "\\mathopen{(\\!|}"],
  ["rrparenthesis", "\\mathclose{|\\!)}"],
  ["bigsqcap", "\\mathop{\\Large\\sqcap}"],
  ["lightning", "\\text{↯}"],
  ["eqno", "\\qquad "],
  ["cr", "\\\\"],
  ["slash", "/"],
  ["shoveleft shoveright", ""],
  ["uplambda", "\\lambda "],
]);
