import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { SYMBOLS } from "../src/syntax/symbol-table.js";
import { Sandbox, rootTex, session, theory } from "./helpers.js";

const PDF = "output/document.pdf";
const BIB = "@book{key, author = {A. Writer}, title = {Findable}, publisher = {P}, year = 2000}\n";

async function built(files, flags = "") {
  const box = new Sandbox(files);
  box.result = await box.ok(`build --batch -v ${flags}`.trim());
  return box;
}

test("variants, references, a bibliography of any name and an index", async () => {
  const body =
    'section ‹One\\label{s}› text ‹See \\ref{s} and \\cite{key}.\\index{zebra}› lemma "x" by method_word ML ‹ml_word› text %invisible ‹secret \\oops{› text %own ‹tagged›';
  const rootBody =
    "\\tableofcontents\\input{session}\\bibliographystyle{plain}\\bibliography{other}\\printindex";
  const files = { "other.bib": BIB, "root_short.tex": rootTex("", "Short \\input{session}") };
  const box = await built(
    session(body, {
      preamble: "\\usepackage{makeidx}\\makeindex",
      rootBody,
      files,
      options: 'document_variants = "document:short=/proof,-ML,-own"',
    }),
  );
  expect(box.result.stdout).toBe(`${box.path(PDF)}\n${box.path("output/short.pdf")}\n`);
  expect(box.text(PDF)).toMatch(
    /Contents 1 One.*See 1 and \[1\].*method_word.*ml_word.*tagged.*Findable.*zebra/,
  );
  expect(box.text(PDF)).not.toContain("secret");
  expect(box.text("output/short.pdf")).toMatch(/^Short.*proof/);
  expect(box.text("output/short.pdf")).not.toMatch(/method_word|ml_word|tagged/);
});

test.each(["", "\\usepackage[latin1]{inputenc}"])(
  "Latin-1 sources with the preamble %j",
  async (preamble) => {
    const files = session("text \\<open>Müller\\<close>", {
      preamble,
      rootBody: "Café \\input{session}",
    });
    expect(
      (
        await built(
          Object.fromEntries(
            Object.entries(files).map(([name, text]) => [name, Buffer.from(text, "latin1")]),
          ),
        )
      ).text(PDF),
    ).toMatch(/Café.*Müller/);
  },
);

describe("engines", () => {
  test.each(["lualatex", "xelatex", "latex"])("%s", async (engine) => {
    const box = await built(session("text ‹Hello›", { options: `document_build = ${engine}` }));
    expect(box.result.stderr).toContain(`running ${engine}`);
    expect(box.text(PDF)).toContain("Hello");
  });

  test.each([
    ["fontspec", "text ‹Hello›", "\\usepackage{fontspec}"],
    ["a character", "text ‹Hello ☃›", ""],
    ["a math symbol in text", "text ‹Hello \\Lambda there›", ""],
  ])("lualatex takes over for %s", async (_, body, preamble) => {
    const box = await built(session(body, { preamble }));
    expect(box.result.stderr).toContain("running lualatex");
    expect(box.text(PDF)).toContain("Hello");
  });

  test("what is missing from the pages is a warning", async () => {
    const { stderr } = (await built(session("text ‹☃ \\ref{nowhere} \\cite{nobody}›"))).result;
    expect(stderr.match(/(?<=warning: ).*/g)).toEqual([
      "undefined references: nowhere",
      "undefined citations: nobody",
      "characters that the font lacks are left out: ☃",
    ]);
  });

  test("biber", async () => {
    const box = await built(
      session("text ‹\\cite{key}›", {
        preamble: "\\usepackage{biblatex}\\addbibresource{b.bib}",
        rootBody: "\\input{session}\\printbibliography",
        files: { "b.bib": BIB },
      }),
    );
    expect(box.text(PDF)).toContain("Findable");
  });

  test("a build script gets the format, the name and the tools", async () => {
    const build =
      '#!/bin/sh\nset -e\necho "$1 $2" > args.tex\n$ISABELLE_PDFLATEX root\nisabelle latex -o pdf\n';
    const box = await built(
      session("", { options: "document_build", rootBody: "\\input{args}", files: { build } }),
    );
    expect(box.text(PDF)).toContain("pdf document");
  });
});

test("the graph and the logo are drawn for PDF and for PostScript", async () => {
  const files = session("", {
    options: 'document_logo = "Demo"',
    preamble: "\\usepackage{graphicx}",
    rootBody: "\\includegraphics{session_graph}\\includegraphics{isabelle_logo}",
  });
  const box = await built(files);
  expect(box.text(PDF)).toMatch(/\[Pure\].*\[HOL\].* A.*Isabelle Demo/);
  await box.ok("build --batch --format ps");
  expect(box.read("output/document.ps")).toContain("(Demo) show");
});

describe("the style files", () => {
  test("set every symbol, in every style, in text, scripts and headings", async () => {
    const all = SYMBOLS.filter(({ latex }) => latex)
      .map(({ name }) => `\\<${name}>`)
      .filter((symbol) => !/open|close|comment|cancel|latex|marker/.test(symbol));
    const text = `section ‹‹a_b ∀x⇩1 {c}›› lemma "${all.join(" ")} ${all
      .filter((symbol) => !symbol.includes("^"))
      .map((symbol) => `x\\<^sub>${symbol}`)
      .join(
        " ",
      )} \\<^bsub>a\\<^esub>\\<^bold>b !#$%&'()*+,-./:;<=>?@[]^_\`{|}~" \\<^cancel>‹a ∧ b› .. text ‹\\<alpha>\\<^sub>1 $‹x⇩1›$›`;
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

  test("obey redefinitions, by \\newcommand or \\renewcommand", async () => {
    const preamble =
      "\\isabellestyle{it}\\renewcommand{\\isacommand}[1]{CMD#1}\\renewcommand{\\isacharunderscore}{LOW}\\newcommand{\\isasymmine}{MINE}\\newcommand{\\isasymZinj}{ZED}" +
      "\\renewcommand{\\isatagML}{START}\\newcommand{\\isamarkupheader}[1]{#1}\\renewcommand{\\isadigit}[1]{D#1}";
    const box = await built(
      session(
        'lemma a_b: "\\<mine> \\<Zinj> 7" .. ML ‹x› text ‹\\begin{comment}\nunseen\n\\end{comment}\nseen›',
        { preamble },
      ),
    );
    expect(box.text(PDF)).toMatch(/CMDlemma aLOWb ?: MINE ZED D7.*START.* seen/);
  });

  test("set the LaTeX of old releases", async () => {
    const old =
      "%\n\\begin{isabellebody}%\n\\def\\isabellecontext{Old}%\n\\isamarkupheader{Head}\\isacommand{ML}\\ {\\isaliteral{7B2A}{\\isacharverbatimopen}}x\\isactrlisub y%\n\\isaantiq\nthm\\ z{}%\n\\endisaantiq\n\\end{isabellebody}%\n";
    expect(
      (await built(session("", { rootBody: "\\input{old}", files: { "old.tex": old } }))).text(PDF),
    ).toMatch(/Head ML \{\*x ?y ?@\{thm z\}/);
  });

  test("complete a project's own old isabelle.sty", async () => {
    const own =
      "\\newenvironment{isabellebody}{OWN }{}\\newcommand{\\isacommand}[1]{#1}\\newcommand{\\isakeyword}[1]{#1}\\newcommand{\\isanewline}{\\par}\\newif\\ifisamarkup\n";
    expect((await built(session("", { files: { "isabelle.sty": own } }))).text(PDF)).toContain(
      "OWN theory A",
    );
  });

  test("draw rail diagrams in a lone theory", async () => {
    const box = new Sandbox({
      "My_Rail.thy": theory(
        "My_Rail",
        "chapter ‹C› text ‹\\<^rail>‹rule: 'go' (left | right) \\<newline> (item * ',')››",
      ),
    });
    await box.ok("build --batch My_Rail.thy");
    expect(box.text(PDF)).toMatch(/My_Rail.*rule.*go.*left.*right.*item.*,/);
  });
});

describe("failures", () => {
  test("a LaTeX error is shown at its source line, and the last good PDF stays", async () => {
    const box = await built(session("text ‹Good.›"));
    box.edit("A.thy", "Good.", "First line,\n  then \\nonsense here.");
    expect(await box.fails("build --batch")).toMatch(
      /A\.thy:5:8: error: undefined control sequence \\nonsense\n {2}\| {3}then \\nonsense here[^]*are in output\/document/,
    );
    expect(box.text(PDF)).toContain("Good.");
  });

  test.each([
    [session('lemma "□ x" ..'), /A\.thy:4:\d+: error: .*\\<box> needs the LaTeX package amssymb/],
    [
      session('lemma "\\<novel>" ..'),
      /A\.thy:4:\d+: error: LaTeX has no definition of the symbol \\<novel>/,
    ],
    [session("section ‹Open {›\ntext ‹x›"), /A\.thy:4:15: note: this \{ is never closed/],
    [
      session("", { preamble: "\\usepackage{nosuchpackage}" }),
      /root\.tex:4:1: error: .*nosuchpackage\.sty is not installed[^]*tlmgr search --global --file nosuchpackage\.sty/,
    ],
    [
      { ...session("", { preamble: "\\usepackage{mine}" }), "document/mine.sty": "" },
      /root\.tex:4:1: note: mine\.sty is used, but document_files does not list it/,
    ],
    [
      session("", {
        rootBody: "\\cite{k}\\bibliographystyle{plain}\\bibliography{b}",
        files: { "b.bib": "\n@book{k, title = {x} year = 1}" },
      }),
      /document\/b\.bib:2:\d+: error: bibtex/,
    ],
    [
      session("text ‹\\mine›", { preamble: "% \\gone\n\\def\\mine{\\gone}" }),
      /A\.thy:4:7: error: undefined control sequence \\gone[^]*root\.tex:5:11: note: \\gone is used here/,
    ],
    [
      session("", { preamble: "\\usepackage{url,fontspec}", options: "document_build = pdflatex" }),
      /root\.tex:4:17: note: fontspec is loaded here/,
    ],
    [session("", { rootBody: "" }), /no pages/],
    [session("", { rootBody: "\\read16 to\\x" }), /root\.tex:6:\d+: error/],
    [
      { ...session(""), ROOT: 'session S = HOL + theories A document_files "rot.tex"' },
      /ROOT:1:45: error: there is no file[^]*did you mean root\.tex/,
    ],
    [
      { ...session(""), ROOT: 'session S = HOL + theories A document_files "root.tex" "../A.thy"' },
      /ROOT:1:56: error: .*outside the document's directory/,
    ],
    [session("", { options: 'document_variants = "../up"' }), /cannot name a document/],
  ])("%#: an error at its place", async (files, message) =>
    expect(await new Sandbox(files).fails("build --batch")).toMatch(message),
  );

  test("an endless loop meets the time limit", async () => {
    expect(
      await new Sandbox(session("text ‹\\def\\x{\\x}\\x›")).fails("build --batch --timeout 2"),
    ).toContain("did not finish within 2 s");
  });

  test("a missing program is named", async () => {
    const box = new Sandbox(session(""));
    expect(await box.fails("build", { env: { PATH: "/nowhere" } })).toMatch(
      /pdflatex is not installed[^]*apt-get install texlive-latex-base/,
    );
    expect(await box.fails("doctor", { env: { PATH: "/nowhere" } })).toContain(
      "pdflatex is not installed",
    );
    expect((await box.ok("doctor")).stdout).toMatch(/ok +pdflatex/);
  });

  test("TeX runs programs only if asked", async () => {
    const box = await built(session("text ‹\\immediate\\write18{touch ran}x›"));
    expect(box.has("output/document/ran")).toBe(false);
    await box.ok("build --shell-escape");
    expect(box.has("output/document/ran")).toBe(true);
  });

  test("the user's document/ is never the work directory", async () => {
    const box = new Sandbox(session(""));
    expect(await box.fails("build -O .")).toContain("would replace document/root.tex");
    expect(box.list("document")).toEqual(["root.tex"]);
  });

  test("the other sessions go on", async () => {
    const box = new Sandbox({
      ROOTS: "bad\ngood\nplain",
      ...session("text ‹\\oops›", { at: "bad" }),
      ...session("", { at: "good" }),
      "plain/ROOT": "session Plain = HOL +",
    });
    box.edit("good/ROOT", "session S", "session Good");
    expect(await box.fails("build -j2 -O out")).toContain("1 of 2 sessions built; failed: S");
    expect(box.has("out/Good/document.pdf")).toBe(true);
  });
});

test("paths and names with spaces, accents and TeX's own characters", async () => {
  const box = new Sandbox();
  await box.ok(["mkroot", "-n", "R&D_100%", "-A", "Zoë & co", "é dir #1"]);
  await box.ok(["build", "é dir #1"]);
  expect(box.text("é dir #1/output/document.pdf")).toMatch(/R&D_100% Zoë & co/);
  fs.renameSync(box.path("é dir #1/R_D_100_.thy"), box.path("é dir #1/a b%é.thy"));
  await box.ok(["build", "--batch", "-O", "lone", "é dir #1/a b%é.thy"]);
  expect(box.text("lone/document.pdf")).toContain("trivial");
  expect(await box.fails(["mkroot", "é dir #1"])).toContain("declared here already");
});
