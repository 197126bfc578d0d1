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

test("what is missing from the pages is a warning at its place, in any variant", async () => {
  const body = [
    "text ‹☃ \\ref{nowhere}›",
    "text %extra ‹\\cite{nobody}›",
    `lemma "${"x".repeat(150)}" oops`,
  ].join("\n");
  const options = 'document_variants = "document=-extra:full"';
  const box = await built(session(body, { options }));
  expect(box.result.stderr.match(/.*warning: .*/g)).toEqual([
    "A.thy:4:14: warning: undefined reference nowhere",
    "A.thy:4:7: warning: the font lacks the character ☃, which is left out",
    expect.stringMatching(/^A\.thy:6:1: warning: a line is \d+ mm too wide/),
    "A.thy:5:20: warning: undefined citation nobody",
  ]);
});

test("an EPS figure is converted, unless TeX may run no program", async () => {
  const figure = [
    "%!PS-Adobe-3.0 EPSF-3.0",
    "%%BoundingBox: 0 0 90 20",
    "/Courier findfont 12 scalefont setfont 5 5 moveto (Drawn) show",
  ].join("\n");
  const box = await built(
    session("text ‹\\includegraphics{fig.eps}›", {
      preamble: "\\usepackage{graphicx}",
      files: { "fig.eps": figure },
    }),
  );
  expect(box.text(PDF)).toContain("Drawn");

  const { stderr } = await box.ok("build --batch --no-shell-escape");
  expect(stderr).toMatch(/A\.thy:4:24: warning: the figure fig\.eps is left out/);
});

test("bookmarks keep their symbols", async () => {
  const heading = "section ‹‹λx. x ≤ y› and ▩‹a_b››";
  const box = await built(session(heading, { preamble: "\\usepackage{pdfsetup}" }));
  // hyperref writes UTF-16, with octal escapes.
  const escaped = /\{\\376\\377(.*?)\}/.exec(box.read("output/document/root.out"))[1];
  const bytes = escaped.replace(/\\(\d{3})/g, (_, code) => String.fromCharCode(parseInt(code, 8)));
  expect(Buffer.from(bytes, "latin1").swap16().toString("utf16le")).toBe("λx. x ≤ y and a_b");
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

test("TeX runs other programs only if asked", async () => {
  const box = await built(session("text ‹\\immediate\\write18{touch ran}x›"));
  expect(box.has("output/document/ran")).toBe(false);
  await box.ok("build --shell-escape");
  expect(box.has("output/document/ran")).toBe(true);
});
