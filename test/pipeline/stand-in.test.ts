// What keeps pdflatex from standing in for lualatex, as far as the files' text tells.
import { expect, test } from "vitest";
import { setupsFor } from "../../src/pipeline/engine.js";
import { codeTellsEnginesApart, filesTellEnginesApart } from "../../src/pipeline/stand-in.js";
import { Sandbox } from "../helpers.js";

function firstEngine(name, text, request = {}) {
  const sources = new Map([[name, { bytes: Buffer.from(text), origin: name }]]);
  const tellsApart = codeTellsEnginesApart(Buffer.from(text));
  return setupsFor({ sources, format: "pdf", builder: "", ...request }, tellsApart)[0].engine;
}

test.each([
  ["lualatex", "mine.sty", "\\RequirePackage[no-math]{url,\n fontspec}"],
  ["lualatex", "mine.cls", "\\ifPDFTeX a\\else b\\fi"],
  ["lualatex", "prelude.tex", "\\@ifundefined{pdfoutput}{a}{b}"],
  ["lualatex", "root.tex", "-{}-verbose"],
  ["pdflatex", "root.tex", "% \\usepackage{fontspec}"],
  ["pdflatex", "root.tex", "\\usepackage{luatex85}\\ifpdf a\\fi\\ifxetex b\\fi"],
])("%s comes first if %s has %j", (engine, name, text) => {
  expect(firstEngine(name, text)).toBe(engine);
});

test("where Isabelle runs pdflatex, a test for the engine is no reason for lualatex", () => {
  expect(firstEngine("root.tex", "\\ifluatex\\fi", { predatesLua: true })).toBe("pdflatex");
  expect(firstEngine("root.tex", "\\ifluatex\\fi", { builder: "lipics" })).toBe("pdflatex");
});

test.each([
  [false, "texmf/a.sty", "\\ifluatex\\relax\\fi"],
  [true, "texmf/a.sty", "\\ifluatex\\RequirePackage{fontspec}\\fi"],
  [true, "texmf/a.cls", "\\iftutex\\else\\RequirePackage[T1]{fontenc}\\fi"],
  [true, "texmf/a.ldf", "\\ifdefined \\UnicodeEncodingName\\else\\def\\file{lgrenc}\\fi"],
  [true, "mine/a.sty", "\\ifluatex\\relax\\fi"],
])("a file from elsewhere counts (%s) as %s with %j", (expected, name, text) => {
  expect(filesTellEnginesApart([new Sandbox({ [name]: text }).path(name)])).toBe(expected);
});
