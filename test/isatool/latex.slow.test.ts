import fs from "node:fs";
import { expect, test } from "vitest";
import { Sandbox, rootTex } from "../helpers.js";
import { dumped, plainPdflatex } from "./helpers.js";

test("a broken dump is debugged step by step", async () => {
  const rootBody =
    "\\input{session}\\cite{k}\\index{zebra}" +
    "\\bibliographystyle{plain}\\bibliography{root}\\printindex";
  const box = await dumped(rootBody, { "Foo/document/root.bib": "@misc{k, title = {Findable}}" });
  const latex = (step) => box.ok(`latex -o ${step}`, { cwd: "dump" });
  const begin = "\\begin{document}";
  box.edit("dump/root.tex", begin, `\\usepackage{makeidx}\\makeindex${begin}`);

  box.edit("dump/A.tex", "Prose", "\\broken");
  expect(await box.fails("latex -o pdf", { cwd: "dump" })).toMatch(
    /A\.thy:4:\d+: error: undefined control sequence \\broken[^]*stopped at A\.tex:\d+/,
  );

  box.edit("dump/A.tex", "\\broken", "Mended");
  for (const step of ["pdf", "bbl", "idx", "pdf"]) await latex(step);
  expect(box.text("dump/root.pdf")).toMatch(/Mended.*Findable.*zebra/);

  const [firstPage] = (await latex("png")).stdout.split("\n");
  expect(fs.readFileSync(firstPage).toString("latin1", 1, 4)).toBe("PNG");
});

test.each(["dvi", "dvi.gz", "ps", "ps.gz"])("-o %s finds the style files", async (format) => {
  const box = new Sandbox({ "sub/paper.tex": rootTex("", "\\isa{x}") });
  await box.ok(`latex -o ${format} sub/paper.tex`);
  expect(fs.statSync(box.path(`sub/paper.${format}`)).size).toBeGreaterThan(100);
});

test("sty keeps a changed file, and each of syms needs no package", async () => {
  const box = new Sandbox({ "isabelle.sty": "% mine" });
  await box.ok("latex -o sty");
  expect(box.read("isabelle.sty.orig")).toBe("% mine");

  const { stdout } = await box.ok("latex -o syms");
  expect(stdout).toMatch(/^\\<forall>$/m);

  const everySymbol = stdout.replace(/\\<(\w+)>/g, "{\\isasym$1}");
  box.write({ "root.tex": rootTex("", everySymbol) });
  expect(await plainPdflatex(box)).toMatchObject({ status: 0 });
});
