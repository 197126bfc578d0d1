// What the user is told when TeX or one of its helpers fails.
import { expect, test } from "vitest";
import { Sandbox, session } from "../helpers.js";
import { PDF, built } from "./built.js";

test("a LaTeX error is shown at its source line, and the last good PDF stays", async () => {
  const box = await built(session("text ‹Good.›"));
  box.edit("A.thy", "Good.", "First line,\n  then \\nonsense here.");

  const stderr = await box.fails("build --batch");
  expect(stderr).toContain(
    "A.thy:5:8: error: undefined control sequence \\nonsense\n  |   then \\nonsense here",
  );
  expect(stderr).toMatch(/nonsense here[^]*are in output\/document/);
  expect(box.text(PDF)).toContain("Good.");
});

/** A session whose ROOT lists `documentFiles`. */
const listing = (documentFiles) => ({
  ...session(""),
  ROOT: `session S = HOL + theories A document_files ${documentFiles}`,
});

test.each([
  [
    "a symbol without its package",
    session('lemma "□ x" ..'),
    [/A\.thy:4:\d+: error: .*\\<box> needs the LaTeX package amssymb/],
  ],
  [
    "an unknown symbol",
    session('lemma "\\<novel>" ..'),
    [/A\.thy:4:\d+: error: LaTeX has no definition of the symbol \\<novel>/],
  ],
  [
    "an open brace",
    session("section ‹Open {›\ntext ‹x›"),
    [/A\.thy:4:15: note: this \{ is never closed/],
  ],
  [
    "a package that is not installed",
    session("", { preamble: "\\usepackage{nosuchpackage}" }),
    [
      /root\.tex:4:1: error: .*nosuchpackage\.sty is not installed/,
      /tlmgr search --global --file nosuchpackage\.sty/,
    ],
  ],
  [
    "a package that is not listed",
    { ...session("", { preamble: "\\usepackage{mine}" }), "document/mine.sty": "" },
    [/root\.tex:4:1: note: mine\.sty is used, but document_files does not list it/],
  ],
  [
    "a malformed bibliography entry",
    session("", {
      rootBody: "\\cite{k}\\bibliographystyle{plain}\\bibliography{b}",
      files: { "b.bib": "\n@book{k, title = {x} year = 1}" },
    }),
    [/document\/b\.bib:2:\d+: error: bibtex/],
  ],
  [
    "bad LaTeX in a bibliography entry",
    session("", {
      rootBody: "\\cite{k}\\bibliographystyle{plain}\\bibliography{b}",
      files: { "b.bib": "@misc{j, note = {\\&}}\n@book{k, title = {T},\n publisher = {A & B}}" },
    }),
    [/document\/b\.bib:3:17: error: Misplaced alignment tab/],
  ],
  [
    "a misspelt bibliography style",
    session("", {
      rootBody: "\\cite{k}\n\\bibliographystyle{plian}\\bibliography{root}",
      files: { "root.bib": "" },
    }),
    [/root\.tex:7:1: error: bibtex cannot find the style plian\.bst/],
  ],
  [
    "an error in Lua",
    session('text ‹a \\directlua{error("boom")} b›'),
    [/A\.thy:4:\d+: error: Lua: boom/],
  ],
  [
    "a damaged picture",
    session("text ‹\\includegraphics{bad}›", {
      preamble: "\\usepackage{graphicx}",
      files: { "bad.png": "no picture" },
    }),
    [/A\.thy:4:24: error: LaTeX cannot read the picture bad\.png/],
  ],
  [
    "an undefined macro inside another",
    session("text ‹\\mine›", { preamble: "% \\gone\n\\def\\mine{\\gone}" }),
    [
      /A\.thy:4:7: error: undefined control sequence \\gone/,
      /root\.tex:5:11: note: \\gone is used here/,
    ],
  ],
  [
    "a package for another engine",
    session("", { preamble: "\\usepackage{url,fontspec}", options: "document_build = pdflatex" }),
    [/root\.tex:4:17: note: fontspec is loaded here/],
  ],
  ["an empty document", session("", { rootBody: "" }), [/no pages/]],
  [
    "a read from the terminal",
    session("", { rootBody: "\\read16 to\\x" }),
    [/root\.tex:6:\d+: error/],
  ],
  [
    "a misspelt document file",
    listing('"rot.tex"'),
    [/ROOT:1:45: error: there is no file/, /did you mean root\.tex/],
  ],
  [
    "a document file outside",
    listing('"root.tex" "../A.thy"'),
    [/ROOT:1:56: error: .*outside the document's directory/],
  ],
  [
    "a path as a variant",
    session("", { options: 'document_variants = "../up"' }),
    [/cannot name a document/],
  ],
])("%s is an error at its place", async (_, files, messages) => {
  const inOrder = new RegExp(messages.map(({ source }) => source).join("[^]*"));
  expect(await new Sandbox(files).fails("build --batch")).toMatch(inOrder);
});

test("an endless loop meets the time limit", async () => {
  const box = new Sandbox(session("text ‹\\def\\x{\\x}\\x›"));
  expect(await box.fails("build --batch --timeout 2")).toContain("did not finish within 2 s");
});

test("a full disk is called that", async () => {
  const engine = "#!/bin/sh\necho 'pdflatex: root.pdf: No space left on device' >&2; exit 1\n";
  const box = new Sandbox({ ...session(""), engine });
  box.env.ISABELLE_PDFLATEX = box.path("engine");
  expect(await box.fails("build --batch")).toContain("error: the disk is full");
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
