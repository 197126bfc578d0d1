// Bibliographies, indexes and glossaries: the helpers that make them, and what those report.
import { expect, test } from "vitest";
import { Sandbox, session } from "../helpers.js";
import { BIB, PDF, built } from "./built.js";

test("an index, a glossary and a nomenclature in one document", async () => {
  const preamble = [
    "\\usepackage{makeidx,nomencl,glossaries}\\makeindex\\makenomenclature\\makeglossaries",
    "\\newglossaryentry{pear}{name=pear,description={Juicy}}",
  ].join("");
  const body = [
    "text ‹\\gls{pear}\\index{apple}\\index{ apple}\\nomenclature{$c$}{Speedy}",
    "  and\\index{one@two@three}›",
  ].join("\n");
  const rootBody = "\\input{session}\\printglossaries\\printnomenclature\\printindex";
  const box = await built(session(body, { preamble, rootBody }));

  expect(box.text(PDF)).toMatch(/pear Juicy.*Speedy.*Index apple, 1 \d/);
  expect(box.result.stderr.match(/.*warning: .*/g)).toEqual([
    expect.stringMatching(/^A\.thy:5:13: warning: makeindex has left out the entry one@two@three/),
  ]);
});

test("imakeidx gets its own style, even where TeX may run no program", async () => {
  const box = new Sandbox(
    session("text ‹x\\index[names]{Euler}›", {
      preamble: "\\usepackage{imakeidx}\\makeindex[name=names,options=-s mine.ist]",
      rootBody: "\\input{session}\\printindex[names]",
      files: { "mine.ist": 'delim_0 " on page "\n' },
    }),
  );
  await box.ok("build --batch --no-shell-escape");
  expect(box.text(PDF)).toContain("Euler on page 1");
});

test("xindy, whose styles are programs, does not run unasked", async () => {
  const preamble = [
    "\\usepackage[xindy]{imakeidx,glossaries}\\makeindex\\makeglossaries",
    "\\newglossaryentry{pear}{name=pear,description={Juicy}}",
  ].join("");
  const rootBody = "\\input{session}\\printglossaries\\printindex";
  const box = await built(session("text ‹\\gls{pear}\\index{apple}›", { preamble, rootBody }));

  expect(box.text(PDF)).toContain("apple, 1");
  expect(box.result.stderr).not.toContain("running makeglossaries");
  expect(box.result.stderr).toMatch(/root\.tex:4:13: warning: the glossary is left out, for xindy/);
  expect(box.result.stderr).toMatch(/root\.tex:4:13: warning: makeindex has sorted the index/);
});

test("chapterbib gives each chapter its own bibliography", async () => {
  const chapter = (key) => `\\cite{${key}}\\bibliographystyle{plain}\\bibliography{root}`;
  const box = await built(
    session("", {
      preamble: "\\usepackage{chapterbib}",
      rootBody: "\\include{one}\\include{two}\\input{session}",
      files: {
        "one.tex": chapter("key"),
        "two.tex": chapter("other"),
        "root.bib": BIB + BIB.replace("key", "other").replace("Findable", "Second"),
      },
    }),
  );
  expect(box.text(PDF)).toMatch(/^\[1\] References .*Findable.* \[1\] References .*Second/);
  expect(box.result.stderr).not.toContain("warning");
});

test("a database in filecontents settles, and follows an edit", async () => {
  const box = await built(
    session("text ‹\\cite{key}›", {
      preamble: `\\begin{filecontents*}{own.bib}\n${BIB}\\end{filecontents*}`,
      rootBody: "\\input{session}\\bibliographystyle{plain}\\bibliography{own}",
    }),
  );
  expect(box.result.stderr).not.toContain("warning");

  box.edit("document/root.tex", "Findable", "Edited");
  await box.ok("build --batch");
  expect(box.text(PDF)).toContain("Edited");
});
