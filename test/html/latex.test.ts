// What a reader sees of an author's LaTeX.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rawTexIn } from "../../bench/raw-tex.js";
import { RUNS, soup } from "../syntax/fuzz.js";
import { convert } from "./convert.js";

const raw = String.raw;

function shows(cases) {
  test.each(cases)("%s", (latex, text) => expect(convert(latex).text).toBe(text));
}

describe("text", () => {
  shows([
    ["``a'' --- b--c~d", "“a” — b–c d"],
    [raw`Th\'ery, \"{u}ber, \c c, \ss{} \& 5\%`, "Théry, über, ç, ß & 5%"],
    [raw`\TeX book, \LaTeX\ it`, "TeXbook, LaTeX it"],
    ["one% gone\n  word \\S% gone\nb", "oneword §b"],
    [raw`a\kern+0.083333em b\hskip 0pt plus1fill c\vspace*{-2ex}\parindent=0pt d`, "ab cd"],
    [raw`\verb|\x{%| \url{http://a.org/b%20c#d_e}`, raw`\x{% http://a.org/b%20c#d_e`],
    ["\\begin{verbatim}\n$ % \\a\n\\end{verbatim}", raw`$ % \a`],
    [raw`\setbox0=\hbox to 2cm{kept}a \raise.3ex\box0`, "a kept"],
    [raw`\isa{x\isactrlsub {\isadigit{1}}\ {\isacharequal}{\kern0pt}\ {\isasymalpha}}`, "x1 = α"],
    ["\\char`\\\\\\char`\\<in>", raw`\<in>`],
    [raw`<b>&lt;`, "<b> lt;"],
  ]);

  test("a listed file is shown as it is written", () => {
    const files = { "data.txt": "a  \\b" };
    expect(convert(raw`\verbatiminput{data.txt} after`, { files }).html).toBe(
      "<pre>a  \\b</pre> after",
    );
    expect(convert(raw`\begin{alltt}\input{data.txt}\end{alltt} after a`, { files }).html).toBe(
      "<pre>a  \\b</pre> after a",
    );
  });

  test("a switch lasts to the end of its group", () => {
    expect(convert(raw`{\bf a \emph{b}} c`).html).toBe("<b>a <em>b</em></b> c");
  });
});

describe("the author's macros", () => {
  shows([
    [raw`\newcommand{\p}[2][d]{#1/#2}\p{a} \p[x]{b}`, "d/a x/b"],
    [raw`\def\p(#1,#2){#2 #1}\p(a,b)`, "b a"],
    [raw`\def\a{out}{\def\a{in}\a} \a`, "in out"],
    [raw`\def\a{old}\let\b\a\def\a{new}\b/\a`, "old/new"],
    [raw`\let\old\S\def\S{[\old]}\S`, "[§]"],
    [raw`\def\m#1{\def\n##1{#1##1}}\m a\n b`, "ab"],
    [raw`\newif\iflong\iflong a\else b\fi\longtrue\iflong c\iffalse d\fi\fi`, "bc"],
    [raw`\def\o#1{\ifthenelse{\equal{#1}{}}{none}{#1}}\o{} \o{x}`, "none x"],
    [raw`\expandafter\def\csname a1\endcsname{x}\csname a1\endcsname`, "x"],
    [raw`\def\t{T\xspace}\t is \t.`, "T is T."],
    [raw`\NewDocumentCommand\d{s O{o} m}{\IfBooleanTF{#1}{*}{#2}#3}\d a \d*b`, "oa *b"],
    [raw`\newenvironment{e}[1]{(#1:}{)}\begin{e}{a}b\end{e}`, "(a:b)"],
    [raw`\def\loop{\loop\loop}before \loop after`, "before after"],
    [raw`\def\twice#1{\twice{#1#1}}a \twice{b} c`, "a c"],
  ]);

  test("come from the preamble, and from the files that it reads", () => {
    const files = { "own.sty": raw`\def\in@ner{A}\def\a{\in@ner}`, "defs.tex": raw`\def\b{B}` };
    const preamble = raw`\usepackage{own}\input{defs}`;
    expect(convert(raw`\a\b`, { preamble, files }).text).toBe("AB");
  });

  test("take their arguments in formulas too", () => {
    const preamble = raw`\newcommand{\hide}[1]{}\newcommand{\opt}[2][d]{#1_{#2}}\def\n{12}`;
    const { html } = convert(raw`$a\hide{SECRET}b \opt{x} \frac\n\n$`, { preamble });
    expect(html).toContain(
      "<mi>a</mi><mi>b</mi><msub><mi>d</mi><mi>x</mi></msub><mfrac><mn>12</mn>",
    );
  });

  test("may put text into a formula", () => {
    const { html } = convert(raw`\def\w#1{\mbox{#1}}$\w{if so}+\text{for $x$}$`);
    expect(html).toMatch(/<mtext>if.so<\/mtext><mo>\+<\/mo><mtext>for x<\/mtext>/);
  });

  test("may put text under a brace, which then stays clear of it", () => {
    const heightOf = (latex) => Number(/height:([\d.]+)em/.exec(convert(latex).html)[1]);
    expect(heightOf(raw`$\overbrace{\emph{a}}$`)).toBeGreaterThan(heightOf(raw`$\overbrace{a}$`));
  });

  test("may open and close environments", () => {
    const preamble = raw`\newenvironment{l}{\begin{itemize}}{\end{itemize}}
      \def\be{\begin{equation}}\def\ee{\end{equation}}`;
    const { html, text } = convert(raw`\begin{l}\item a\end{l}\be x\ee b`, { preamble });
    expect(html).toContain("<ul><li>a</li></ul>");
    expect(text).toBe("ax(1)b");
  });
});

describe("numbers", () => {
  shows([
    [
      raw`\ref{b} \section{A}\subsection{B\label{b}}\section*{C}\appendix\section{D}\nameref{b}`,
      "1.1 1 A 1.1 B C A DB",
    ],
    [
      raw`\begin{figure}[htb]x\caption{C}\label{f}\end{figure} \autoref{f}`,
      "x Figure 1: C Figure 1",
    ],
    [
      raw`\newtheorem{thm}{Theorem}[section]\newtheorem{lem}[thm]{Lemma}\section{S}
      \begin{thm}[Euler]a\end{thm}\begin{lem}\label{l}b\end{lem} \cref{l}`,
      "1 S Theorem 1.1 (Euler). a Lemma 1.2. b Lemma 1.2",
    ],
    [raw`\begin{align}a\nonumber\\b\label{e}\end{align} \eqref{e}`, "ab(1) (1)"],
    [raw`a\footnote{one} b\footnote{two}`, "a1 b2 1 one 2 two"],
    [raw`\begin{enumerate}[(i)]\item a\item\label{i}b\end{enumerate} \ref{i}`, "(i) a (ii) b (ii)"],
  ]);

  test("go with the words of the class and of the author", () => {
    const latex = raw`\section{S}\label{s}\begin{figure}\caption{C}\end{figure} \autoref{s}`;
    expect(convert(latex, { documentClass: "llncs" }).text).toBe("1 S Fig. 1. C section 1");
    const preamble = raw`\renewcommand{\figurename}{Bild}\def\sectionautorefname{Teil}`;
    expect(convert(latex, { preamble }).text).toBe("1 S Bild 1: C Teil 1");
  });

  test("count within chapters in a report", () => {
    const latex = raw`\chapter{A}\section{B}\begin{table}\caption{C}\end{table}`;
    expect(convert(latex, { documentClass: "report" }).text).toBe("1 A 1.1 B Table 1.1: C");
  });

  test("go on when an environment spans several texts", () => {
    const texts = [raw`\begin{figure}\begin{enumerate}\item a`, raw`\item b\end{enumerate}`];
    const { html, text } = convert([...texts, raw`\caption{C}\end{figure} after`]);
    expect(text).toBe("1. a 2. b Figure 1: C after");
    expect(html).toMatch(/<\/figcaption><\/figure> after$/);
  });
});

test("a title has its authors, institutes and thanks, which take no number", () => {
  const preamble = raw`\title{T\thanks{Paid.}}\author{A\inst{1} \and B\inst{2}}
    \institute{U \email{a@u.org} \and V}\date{2001}`;
  expect(convert(raw`\maketitle x\footnote{N}`, { preamble }).text).toBe(
    "T* A1 B2 1U 2V 2001 * Paid.x1 1 N",
  );
});

describe("tables", () => {
  test("have their alignments, spans and rules", () => {
    const { html } = convert(raw`\begin{tabularx}{\textwidth}{@{}*{2}{r|}X}\hline
      a & b & c \\[1ex] \cline{1-2} \multicolumn{2}{c}{d} & e \\ \hline \end{tabularx}`);
    expect(html).toBe(
      '<div class="table"><table class="below">' +
        '<tr><td class="align-r after above">a</td><td class="align-r after above">b</td>' +
        '<td class="align-p above">c</td></tr>' +
        '<tr><td class="align-c above" colspan="2">d</td><td class="align-p">e</td></tr>' +
        "</table></div>",
    );
  });

  test("keep what stands between their columns, and the indentation of a cell", () => {
    const rows = (name) => raw`\begin{${name}}{@{}r@{=}l}a & b \\ c & \quad d\end{${name}}`;
    expect(convert(rows("tabular")).html).toMatch(/>a<.*>=b<.*>c<.*>=\u2003d</);
    expect(convert(`$${rows("array")}$`).html.match(/<mo>=<\/mo>/g)).toHaveLength(2);
  });

  test("may stand in a formula and hold formulas", () => {
    const { html } = convert(raw`$$\begin{tabular}{l}$a_1$\end{tabular}$$`);
    expect(html).toMatch(/^<div class="center"><div class="table">.*<msub>/);
  });
});

describe("the bibliography", () => {
  const files = {
    "root.bib": raw`@article{z, author = {Zed, Anna and Jean-Paul van Dam}, title = {Last},
        journal = {J}, volume = 1, number = 2, pages = {3-4}, year = 1999, doi = {10.1/x}}
      @book{a, author = {Bo {\"A}b}, title = {First}, publisher = {P}, year = 2001}`,
  };
  const cited = (style, latex = raw`\cite{z} \cite[p.~7]{a}`, more = "") =>
    convert(latex, { files, preamble: raw`\bibliographystyle{${style}}${more}` }).text;

  test("is sorted, numbered and worded by its style", () => {
    expect(cited("abbrv")).toBe(
      "[2] [1, p. 7] References [1] B. Äb. First. P, 2001. " +
        "[2] A. Zed and J.-P. van Dam. Last. J, 1(2):3–4, 1999. https://doi.org/10.1/x",
    );
    expect(cited("unsrt")).toMatch(/^\[1\] \[2, p\. 7\] References \[1\] Anna Zed/);
    expect(cited("alpha")).toMatch(/^\[ZvD99\] \[Ab01, p\. 7\]/);
    expect(cited("plainnat", raw`\citet{z} \citep{a}`, raw`\usepackage{natbib}`)).toMatch(
      /^Zed and van Dam \[1999\] \[Äb, 2001\]/,
    );
  });

  test("is cited in the brackets that natbib is given", () => {
    for (const more of [raw`\usepackage[round]{natbib}`, raw`\usepackage{natbib}\bibpunct();A{},`])
      expect(cited("plainnat", raw`\citet{a} \citep{a}`, more)).toMatch(
        /^Äb \(2001\) \(Äb, 2001\)/,
      );
  });

  test("names months and editors", () => {
    const entry = `@inproceedings{k, author = {A B}, editor = {C D and E F}, title = {T},
      booktitle = {P}, month = jul, year = 1978}`;
    expect(convert(raw`\cite{k}`, { files: { "root.bib": entry } }).text).toContain(
      "A B. T. In C D and E F, editors, P, July 1978.",
    );
  });

  test("may be written out", () => {
    const written = raw`\begin{thebibliography}{9}
      \bibitem{x} X.\bibitem{y} Y.\end{thebibliography}`;
    expect(convert(raw`\cite{y}` + written).text).toBe("[2] References [1] X. [2] Y.");
  });

  test("marks what it lacks", () => {
    expect(convert(raw`\cite{none}`).html).toMatch(/^\[<i class="missing"[^>]*>none<\/i>\]$/);
  });
});

describe("what only TeX can set", () => {
  test.each([
    [raw`\begin{tikzpicture}\draw (0,0) -- (1,1);\end{tikzpicture}`, "picture"],
    [raw`\includegraphics[width=3cm]{tree}`, "figure"],
    [raw`$\nosuchsymbol x$`, "formula"],
    [raw`\nosuchmacro{a}{b}`, "text"],
  ])("%s refers to the PDF", (latex, noun) => {
    const { html, pictures } = convert(latex);
    expect(html).toBe(`<span class="gap">${noun} in the <a href="document.pdf">PDF</a></span>`);
    expect(pictures[0].latex.replaceAll(" ", "")).toBe(latex.replaceAll(" ", ""));
  });

  test("gets the definitions that the text has made", () => {
    const { pictures } = convert(raw`\def\size{2}\tikzset{a/.style=red}\tikz\draw (\size,0);`);
    expect(pictures[0].setup).toBe("\\def\\size {2}%\n\\tikzset {a/.style=red}");
  });

  test("an inference rule needs no TeX", () => {
    const { html, text } = convert(raw`$\inferrule*[right=And]{A \\ B}{C}$`);
    expect(html).toMatch(/^<span class="inference">/);
    expect(text).toBe("ABCAnd");
  });
});

test("any text gives HTML whose elements are all closed", () => {
  const words = raw`\ \verb $ $$ { } [ ] & \\ # #1 % \begin{itemize} \end{itemize} \item \end \emph
    \' \bf \def \a \let \iffalse \else \fi \begin{tabular} \end{tabular} \hline \footnote \label
    \section \nameref \csname \expandafter \begin{align} \mbox \cite \kern \input root <b>`;
  const check = (latex) => {
    const open = [];
    for (const [, slash, name] of convert([latex, latex]).html.matchAll(
      /<(\/?)(\w+)[^>]*(?<!\/)>/g,
    )) {
      if (slash) expect(open.pop()).toBe(name);
      else if (!["br", "hr", "img"].includes(name)) open.push(name);
    }
    expect(open).toEqual([]);
  };
  fc.assert(fc.property(soup(words.split(/\s+/)), check), RUNS);
});

test("the benchmark finds raw TeX in prose, and not in code", () => {
  const prose = (html) => `<div class="prose"><div>fine</div> ${html}</div><p>\\outside</p>`;
  for (const leak of [raw`\word`, "+0.083333em", "[htb]", "width=3", "x^2", "∑_a", "$x$"]) {
    expect(rawTexIn(prose(leak))).toContain(leak);
  }
  expect(rawTexIn(prose(raw`<code>\word</code>`))).toBeUndefined();
});
