// The antiquotations that need no logic, remarks and lists: prose, then the LaTeX that it gives.
import { describe, expect, test } from "vitest";
import { translated } from "./fixtures.js";

describe("prose", () => {
  test.each([
    ["\\<^emph>‹a \\<^bold>‹b››\\<^footnote>‹c›", "\\emph{a \\textbf{b}}\\footnote{c}"],
    ['@{text "a⇩1"} ‹b\n   c›', "\\isa{a\\isactrlsub {\\isadigit{1}}} \\isa{b\\ c}"],
    [
      "@{text [display, indent = 1] ‹a\nb›}",
      "%\n\\begin{isabelle}%\n\\ a\\isanewline\n\\ b%\n\\end{isabelle}",
    ],
    [
      "\\<^verbatim>‹a_› \\<^ML>‹f› \\<^file>‹a/b›",
      "\\isatt{a{\\char`\\_}} \\isatt{f} \\isatt{a/\\discretionary{}{}{}b}",
    ],
    [
      "\\<^theory_text>‹lemma x› @{command qed} @{method simp}",
      "\\isa{\\isakeywordONE{lemma}\\ x} \\isacommand{qed} \\isa{simp}",
    ],
    ["\\<^url>‹http://a/%b#c}›", "\\url{http://a/\\%b\\#c\\%7D}"],
    [
      '@{cite ‹p.~1› a and "b:c"} \\<^citep>‹‹x› in d› \\<^cite>‹e using citeauthor›',
      "\\cite[p.~1]{a,b:c} \\citep[x]{d} \\citeauthor{e}",
    ],
    [
      "@{index_def ‹a!›} @{ML_ref f}",
      "\\index{a\\char33@a\\char33|isaindexdef} " +
        '\\index{f@"\\isatt"{f"{"\\kern0pt"}"} (ML)|isaindexref}\\isatt{f}',
    ],
    [
      "\\<^medskip> \\<^latex>‹\\x› \\<^cancel>‹y› @{}",
      "\\medskip \\x %\n\\isamarkupcancel{y} @{}",
    ],
    [
      "a\n\n  \\<^item> b\n  c\n\n    \\<^enum> d\n\n  \\<^item> e\n\n\nf",
      "a\n\n%\n\\begin{itemize}%\n\\item b\nc\n\n%\n" +
        "\\begin{enumerate}%\n\\item d%\n\\end{enumerate}\n\n\\item e%\n\\end{itemize}\n\n\nf",
    ],
    [
      "\\<^rail>‹r: 'a' (b + ',')?›",
      "\\rail@begin{3}{\\isa{r}}\n\\rail@term{\\isa{a}}[]\n\\rail@bar\n\\rail@nextbar{1}\n" +
        "\\rail@plus\n\\rail@nont{\\isa{b}}[]\n\\rail@nextplus{2}\n\\rail@cterm{",
    ],
  ])("%j", (text, expected) => expect(translated(`text ‹${text}›`)).toContain(expected));
});
