import { expect, test } from "vitest";
import { frontMatterLatex } from "../../src/isatool/front-matter.js";
import { Sandbox } from "../helpers.js";

const { raw } = String;

test.each([
  [raw`A \and G\"odel~B\\ \emph{C}`, raw`A \and G\"odel~B\\ \emph{C}`],
  [raw`R&D_1 is 100% #1, \& so on`, raw`R\&D\_1 is 100\% \#1, \& so on`],
  [raw`$x_1^2$ and \(y_1\) for $5`, raw`$x_1^2$ and \(y_1\) for \$5`],
  [raw`\url{http://a.b/c_d} e_f`, raw`\url{http://a.b/c_d} e\_f`],
  [raw`} \bye {`, raw`\} \textbackslash{}bye \{`],
  ["end\\", raw`end\textbackslash{}`],
])("the title %s is %s", (given, latex) => {
  expect(frontMatterLatex(given)).toBe(latex);
});

test("-A is LaTeX, while the session's name as a title is text", async () => {
  const box = new Sandbox();
  await box.ok(["mkroot", "-n", "a~b", "-A", raw`A \and B`, "New"]);
  expect(box.read("New/document/root.tex")).toContain(raw`{A \and B}`);
  expect(box.read("New/document/root.tex")).toContain(raw`{a\textasciitilde{}b}`);
});

test("-I adds the files to a new Mercurial repository, if there is Mercurial", async () => {
  const box = new Sandbox({ hg: '#!/bin/sh\necho "$@" >> ../calls\n' });
  await box.ok("mkroot -I New", { env: { HG: box.path("hg") } });
  expect(box.read("calls")).toMatch(/^init\nadd .*ROOT .*root.tex .*New.thy .*\.hgignore\n$/);

  const { stderr } = await box.ok("mkroot -I Other", { env: { HG: "no-such-hg" } });
  expect(stderr).toContain("there is no repository");
  expect(box.has("Other/ROOT")).toBe(true);
});

test("a class that loads hyperref and comment.sty is set up as Isabelle needs", async () => {
  const box = new Sandbox({});
  await box.ok("mkroot --template acmart Paper");
  expect(box.read("Paper/ROOT")).toContain('"output", document_comment_latex]');
  expect(box.read("Paper/document/root.tex")).not.toContain("{pdfsetup}");
  expect((await box.ok("tex -O out Paper")).stderr).toBe("");
});
