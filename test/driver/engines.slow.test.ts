// Each engine and helper program, and the choice between engines.
import { expect, test } from "vitest";
import { session } from "../helpers.js";
import { BIB, PDF, built } from "./built.js";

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
  const box = await built(session("text ‹☃ \\ref{nowhere} \\cite{nobody}›"));
  expect(box.result.stderr.match(/(?<=warning: ).*/g)).toEqual([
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

test("TeX runs programs only if asked", async () => {
  const box = await built(session("text ‹\\immediate\\write18{touch ran}x›"));
  expect(box.has("output/document/ran")).toBe(false);
  await box.ok("build --shell-escape");
  expect(box.has("output/document/ran")).toBe(true);
});
