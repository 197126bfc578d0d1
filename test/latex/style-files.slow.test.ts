// The style files of texinputs/, as documents use and abuse them.
import { expect, test } from "vitest";
import { SYMBOLS } from "../../src/syntax/symbol-table.js";
import { PDF, built } from "../driver/built.js";
import { Sandbox, session, theory } from "../helpers.js";

test("they set every symbol, in every style, in text, scripts and headings", async () => {
  const symbols = SYMBOLS.filter(({ latex }) => latex)
    .map(({ name }) => `\\<${name}>`)
    .filter((symbol) => !/open|close|comment|cancel|latex|marker/.test(symbol));
  const subscripts = symbols
    .filter((symbol) => !symbol.includes("^"))
    .map((symbol) => `x\\<^sub>${symbol}`);
  const others = "\\<^bsub>a\\<^esub>\\<^bold>b !#$%&'()*+,-./:;<=>?@[]^_`{|}~";
  const text = String.raw`section ‹‹a_b ∀x⇩1 {c}››
    lemma "${[...symbols, ...subscripts, others].join(" ")}" \<^cancel>‹a ∧ b› ..
    text ‹\<alpha>\<^sub>1 $‹x⇩1›$›`;

  const styles = ["default", "tt", "it", "sl", "literal", "literalunderscore"]
    .map((style) => `\\isabellestyle{${style}}\\input{session}`)
    .join("");
  const packages = [...new Set(SYMBOLS.flatMap(({ requires }) => requires ?? []))].join();
  const box = await built(
    session(text, {
      preamble: `\\usepackage{${packages},pdfsetup}`,
      rootBody: `\\tableofcontents${styles}`,
    }),
  );
  expect(box.text(PDF).match(/lemma/g)).toHaveLength(6);
});

test("they obey redefinitions, by \\newcommand or \\renewcommand", async () => {
  const preamble = String.raw`\isabellestyle{it}
    \renewcommand{\isacommand}[1]{CMD#1}
    \renewcommand{\isacharunderscore}{LOW}
    \newcommand{\isasymmine}{MINE}
    \newcommand{\isasymZinj}{ZED}
    \renewcommand{\isatagML}{START}
    \newcommand{\isamarkupheader}[1]{#1}
    \renewcommand{\isadigit}[1]{D#1}`;
  const text =
    'lemma a_b: "\\<mine> \\<Zinj> 7" .. ML ‹x› ' +
    "text ‹\\begin{comment}\nunseen\n\\end{comment}\nseen›";

  const box = await built(session(text, { preamble }));
  expect(box.text(PDF)).toMatch(/CMDlemma aLOWb ?: MINE ZED D7.*START.* seen/);
});

test("they take the preambles that Isabelle's own style files take", async () => {
  const preamble = String.raw`\renewcommand{\isacommand}[1]{\isakeywordONE{#1}}
    \specialcomment{aside}{BEFORE }{ AFTER}
    \usepackage{comment}\excludecomment{isatagproof}
    \usepackage[12pt]{railsetup}\railalias{a}{b}\railterm{a}\railannotatefont{\itshape}
    \makeatletter\AtEndDocument{\bprot@dottedtocline{1}{1em}{2em}{Listed}{7}}\makeatother`;
  const text =
    'lemma "x" by unseen text ‹\\begin{aside}note\\end{aside} \\<^rail>‹rule: box›\n' +
    "\\begin{comment}\nunseen\n\\end{comment}\nlast›";

  const shown = (await built(session(text, { preamble }))).text(PDF);
  expect(shown).toMatch(/lemma.*BEFORE note AFTER.*rule.*box.*Listed/);
  expect(shown).not.toContain("unseen");
});

test("they set the LaTeX of old releases", async () => {
  const old = String.raw`%
\begin{isabellebody}%
\def\isabellecontext{Old}%
\isamarkupheader{Head}\isacommand{ML}\ {\isaliteral{7B2A}{\isacharverbatimopen}}x\isactrlisub y%
\isaantiq
thm\ z{}%
\endisaantiq
\end{isabellebody}%
`;
  const box = await built(session("", { rootBody: "\\input{old}", files: { "old.tex": old } }));
  expect(box.text(PDF)).toMatch(/Head ML \{\*x ?y ?@\{thm z\}/);
});

test("they complete a project's own old isabelle.sty", async () => {
  const own = String.raw`\newenvironment{isabellebody}{OWN }{}
    \newcommand{\isacommand}[1]{#1}
    \newcommand{\isakeyword}[1]{#1}
    \newcommand{\isanewline}{\par}
    \newif\ifisamarkup`;
  const box = await built(session("", { files: { "isabelle.sty": `${own}\n` } }));
  expect(box.text(PDF)).toContain("OWN theory A");
});

test("they draw rail diagrams in a lone theory", async () => {
  const box = new Sandbox({
    "My_Rail.thy": theory(
      "My_Rail",
      "chapter ‹C› text ‹\\<^rail>‹rule: 'go' (left | right) \\<newline> (item * ',')› \\<^rail>‹››",
    ),
  });
  await box.ok("build --batch My_Rail.thy");
  expect(box.text(PDF)).toMatch(/My_Rail.*rule.*go.*left.*right.*item.*,/);
});

test("llncs has its credits, however old TeX Live's class is", async () => {
  const rootBody = String.raw`\input{session}\begin{credits}\discintname{} None.\end{credits}`;
  const box = new Sandbox(session("text ‹Done.›", { rootBody }));
  box.edit("document/root.tex", "{article}", "{llncs}");
  await box.ok("build --batch");
  expect(box.text("output/document.pdf")).toContain("Disclosure of Interests. None.");
});
