// Each rule of `check`, on the smallest input that breaks it. A theory's body starts on line 4.
import { expect, test } from "vitest";
import { session } from "../helpers.js";
import { findings } from "./findings.js";

test.each([
  ["text ‹a_b›", "error 4:8 a bare _ in prose"],
  ["section ‹No. #1›", "error 4:14 a bare # in prose"],
  ['lemma "x" ― ‹\\emph{R & D}› ..', "error 4:22 a bare & in prose"],
  ["text ‹\\emph{a›", "error 4:12 this { is never closed"],
  ["text ‹a}›", "error 4:8 this } closes nothing"],
  ["text ‹$x›", "error 4:7 this formula is never closed"],
  ["text ‹\\begin{itemize}›", "error 4:7 this \\begin{itemize} is never closed"],
  ["text ‹x› (*<*) text ‹y›", "warning 4:10 this (*<*) is never closed"],
  ['term "⨅A"', "error 4:7 \\<Sqinter> needs the LaTeX package stmaryrd"],
  ['term "\\<foral>"', "error 4:7 LaTeX has no definition of the symbol \\<foral>"],
  ["text ‹@{cite none}›", "warning 4:7 no bibliography of the document has the entry none"],
  ["text ‹@{thm none}›", "warning 4:7 @{thm none} prints as its source: the fact none is not"],
  ['lemma "x" sorry', "warning 4:11 this proof is not finished"],
])("%s", async (body, expected) => {
  expect(await findings(session(body))).toEqual([expect.stringContaining(expected)]);
});

test("files missing from document_files, and an empty document", async () => {
  const files = { ...session("", { rootBody: "\\input{intro}" }), "document/intro.tex": "" };
  expect(await findings(files)).toEqual([
    expect.stringContaining("error 6:1 intro.tex is used, but document_files does not list it"),
    expect.stringContaining("shows nothing"),
  ]);
});

test("a document without root.tex is not called empty as well", async () => {
  const files = {
    ...session("", { files: { "intro.tex": "" } }),
    ROOT: 'session S = HOL + theories A document_files "intro.tex"',
  };
  expect(await findings(files)).toEqual(["error 1:9 the document has no root.tex"]);
});

test("a theory that a macro of the document reads is checked", async () => {
  const files = session("text ‹a_b›", {
    preamble: "\\newcommand{\\theory}[1]{\\section{#1}\\input{#1.tex}}",
    rootBody: "\\theory{A}",
  });
  expect(await findings(files)).toEqual(["error 4:8 a bare _ in prose"]);
});

test("the findings about a theory come in the order of the rules", async () => {
  const body = `text ‹\\includegraphics{plot}›
text ‹\\cite{none}›
term "\\<foral>"
text ‹a_b›
(*<*)
lemma "x" sorry`;
  const files = {
    ...session(""),
    "A.thy": `theory A\nimports Main\nbegin\n${body}\n`,
    "document/plot.png": "",
  };
  expect(await findings(files)).toEqual([
    "warning 9:11 this proof is not finished",
    "warning 8:1 this (*<*) is never closed, so the rest of the theory is hidden",
    "warning 9:11 the theory does not finish with end",
    "error 7:8 a bare _ in prose",
    "error 6:7 LaTeX has no definition of the symbol \\<foral>",
    "warning 5:7 no bibliography of the document has the entry none",
    "error 4:7 plot.png is used, but document_files does not list it",
  ]);
});

test.each([
  ["text ‹About 50% of them.›", ["warning 4:15 this % starts a comment"]],
  ["text ‹50\\% of them, or 60%\n% a comment›", []],
  ["text ‹Prose.›\n― ‹a note›", ["warning 5:1 a comment after text is not printed"]],
  ['text ‹Prose.›\nlemma "x" ― ‹a note› ..', []],
])("a known trap: %s", async (body, expected) => {
  expect(await findings(session(body))).toEqual(expected.map((e) => expect.stringContaining(e)));
});

test("an oops must be shown wherever its statement is", async () => {
  const body = `lemma "x" oops\nlemma "y" oops %visible\n(*<*)lemma "z" oops(*>*)`;
  expect(await findings(session(body))).toEqual([]);
  const options = 'document_variants = "document:outline=/proof"';
  expect(await findings(session(body, { options }))).toEqual([
    "warning 4:11 outline shows the statement without this oops, so it looks proved",
  ]);
});

test("the package syntax allows a bare _", async () => {
  expect(await findings(session("text ‹a_b›", { preamble: "\\usepackage{syntax}" }))).toEqual([]);
});

test("macros that begin and end a quotation leave prose as it is", async () => {
  const preamble = "\\newcommand{\\on}{\\begin{quote}}\\newcommand{\\off}{\\end{quote}}";
  const body = "text ‹\\on a \\off \\on b \\end{quote}›\ntext ‹c_d›";
  expect(await findings(session(body, { preamble }))).toEqual(["error 5:8 a bare _ in prose"]);
});
