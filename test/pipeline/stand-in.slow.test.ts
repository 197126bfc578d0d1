// pdflatex stands in for lualatex where the pages are the same, and says so where they are not.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { Sandbox, session } from "../helpers.js";
import { PDF, passes } from "./paper.js";

const luaPasses = ({ stderr }) => stderr.match(/^running lualatex/gm)?.length ?? 0;

test("it has lualatex's fonts and hyphens, and keeps a letter that lualatex drops", async () => {
  const narrow = "\\parbox{1mm}{A commutative\\mbox{-} distributive\\isanewline}";
  const box = new Sandbox(session(`text ‹Müller and\n  Erdős ${narrow}›`));
  const result = await box.ok("build --batch -v");
  expect(luaPasses(result)).toBe(0);
  expect(execFileSync("pdffonts", [box.path(PDF)], { encoding: "utf8" })).toContain("LMRoman");
  expect(box.text(PDF)).toContain("Erdős");
  expect(box.read("output/document/root.log")).toMatch(/ com-\n[^]* dis-\n/);
  expect(result.stderr).toMatch(/A\.thy:5:6: warning: Isabelle's lualatex would drop or change ő,/);
});

test("without an encoding lualatex runs, and an edit takes one pass", async () => {
  const box = new Sandbox(session("text ‹a < b | c›"));
  box.edit("document/root.tex", "\\usepackage[T1]{fontenc}", "");
  await box.ok("build --batch");
  expect(box.text(PDF)).toContain("a < b | c");

  box.edit("A.thy", "| c", "| d");
  const result = await box.ok("build --batch -v");
  expect([passes(result), luaPasses(result)]).toEqual([0, 1]);
});

test("lualatex stays for as long as pdflatex would fail, and no longer", async () => {
  const box = new Sandbox(session('lemma "x" ― ‹by \\eta-conversion› oops'));
  await box.ok("build --batch");

  box.edit("A.thy", "conversion", "reduction");
  expect(luaPasses(await box.ok("build --batch -v"))).toBe(1);

  box.edit("A.thy", "\\eta", "$\\eta$");
  await box.ok("build --batch");
  expect(box.read("output/document/root.log")).toMatch(/^This is pdfTeX/);
});

test("a document that only pdflatex can set builds, with a warning at the obstacle", async () => {
  const box = new Sandbox(session("text ‹Hello›", { preamble: "\\count1=\\pdftexversion" }));
  const { stderr } = await box.ok("build --batch");
  expect(stderr).toMatch(/root\.tex:4:\d+: warning: pdflatex has set the document.*pdftexversion/);
  expect(box.text(PDF)).toContain("Hello");
});
