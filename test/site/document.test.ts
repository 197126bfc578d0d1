// The pages of a session as parts of one LaTeX document.
import { expect, test } from "vitest";
import { textOf } from "../../src/html/elements.js";
import { Sandbox, rootTex, theory } from "../helpers.js";

test("numbers follow root.tex, and pass over what the PDF lacks", async () => {
  const box = new Sandbox({
    ROOT: `session S = HOL + theories A B theories [document = false] C document_files "root.tex"`,
    "document/root.tex": rootTex(
      String.raw`\renewcommand{\isamarkupsection}[1]{\subsection{#1}}`,
      String.raw`\section{Intro}\label{intro} See \ref{a}. \input{B} \section{Rest} \input{A}`,
    ),
    "A.thy": theory("A", "(*<*)section ‹Hidden›(*>*)\nsection ‹Late\\label{a}›"),
    "B.thy": theory("B", "section ‹Early›\ntext ‹In \\ref{intro}.›", "A"),
    "C.thy": theory("C", "section ‹Apart›"),
  });
  await box.ok("html -O site");
  const page = (name) => box.read(`site/Unsorted/S/${name}.html`);
  const headings = (name) =>
    page(name)
      .match(/<h\d id=.*?<\/h\d>/g)
      .map(textOf);

  expect(headings("index")).toEqual(["1 Intro", "2 Rest"]);
  expect(headings("B")).toEqual(["1.1 Early"]);
  expect(headings("A")).toEqual(["Hidden", "2.1 Late"]);
  expect(headings("C")).toEqual(["Apart"]);
  expect(page("index")).toContain('See <a href="A.html#label-a">2.1</a>.');
  expect(box.read("site/Unsorted/S/search.js")).toContain('"1 Intro","See 2.1. Theory B"');
  expect(page("B")).toContain('In <a href="index.html#label-intro">1</a>.');
});
