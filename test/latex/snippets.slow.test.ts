// A paper that quotes a theory with \isasnippet, set by plain pdflatex.
import fs from "node:fs";
import { expect, test } from "vitest";
import { Sandbox, theory } from "../helpers.js";
import { pdflatex } from "./pdflatex.js";

const THEORY = theory(
  "A",
  `(*<*)definition hidden_def' :: nat where "hidden_def' = 0"(*>*)
lemma claim⇩1: "first
  second" by its_proof
text_raw ‹\\DefineSnippet{custom}{›
lemma "marked" oops
text_raw ‹}%EndSnippet›
lemma %shown "tagged" oops`,
);

/** The uses start on line 2. */
function paper(uses) {
  const preamble = "\\documentclass{article}\\usepackage[T1]{fontenc}\\input{snippets}";
  return `${preamble}\\begin{document}\n${uses}\n\\end{document}`;
}

test("by name, with a proof, by lines and by marks", async () => {
  const wordsByUse = {
    "{A.hidden_def'}": "hidden,hidden",
    "{A.claim\\<^sub>1}": "rst,second",
    "[proof]{A.claim\\<^sub>1}": "rst,second,its_proof",
    "{A:6}": "second,its_proof",
    "{A.custom}": "marked",
    "{A.shown}": "tagged",
  };
  // The "fi" of "first" is a ligature in the PDF.
  const wordsIn = (text) => text.match(/hidden|rst|second|its_proof|marked|tagged/g).join();
  const uses = Object.keys(wordsByUse).map((use) => `NEXT\\isasnippet${use}`);
  const box = new Sandbox({ "A.thy": THEORY, "p/paper.tex": paper(uses.join("\n")) });

  for (const command of ["snippets -O p A.thy", "snippets -O p A.thy --for p/paper.tex"]) {
    await box.ok(command);
    expect(await pdflatex(box, "paper", "p")).toMatchObject({ status: 0 });
    const shown = box.text("p/paper.pdf").split("NEXT").slice(1);
    expect(shown.map(wordsIn)).toEqual(Object.values(wordsByUse));
  }
});

test("the looks apply, and hidden lines take no room", async () => {
  const body = 'lemma a_b [simp]: "x = x"\n  by its_proof\nlemma c: "y" using a_b sorry';
  const uses = "\\isasnippet{A:4-6}\\isasnippet{A.a_b}";
  const box = new Sandbox({
    "A.thy": theory("A", body),
    "paper.tex": `\\pdfcompresslevel0 ${paper(uses)}`,
  });
  const looks = ["colour", "literal", "wrap", "line_numbers", "links", "hide=methods,attributes"];
  await box.ok(["snippets", "A.thy", ...looks.flatMap((look) => ["-o", `isadoc_${look}`])]);
  expect(box.read("snippets.tex")).not.toMatch(/its|simp/);
  expect(box.read("snippets.tex")).toContain("{A:5}{%\n\\isanoline}");

  expect(await pdflatex(box, "paper")).toMatchObject({ status: 0 });
  expect(box.text("paper.pdf")).toMatch(/^4 lemma a_b ?: ?"x = x ?" 6 lemma c.* 4 lemma a_b/);
  expect(fs.readFileSync(box.path("paper.pdf"), "latin1")).toContain("0 0 1 rg");
  expect(box.read("paper.aux").match(/newlabel\{fact:A\.a_b\}/g)).toHaveLength(1);

  box.write({ "isadoclooks.sty": "% from an earlier release" });
  const { stderr } = await box.ok("snippets -o isadoc_wrap A.thy");
  expect(stderr).toMatch(/isadoclooks\.sty: warning: this file is too old/);
});

test("the names of one command share its text", async () => {
  const box = new Sandbox({
    "A.thy": theory("A", "datatype tree = Leaf | Fork (left: tree) (right: tree)"),
    "paper.tex": paper("\\isasnippet{A.right}"),
  });
  await box.ok("snippets A.thy");
  expect(box.read("snippets.tex").match(/Fork\\ /g)).toHaveLength(1);
  expect(await pdflatex(box, "paper")).toMatchObject({ status: 0 });
  expect(box.text("paper.pdf")).toContain("datatype tree = Leaf");
});

test("an unknown name is an error with near matches", async () => {
  const box = new Sandbox({ "A.thy": THEORY, "paper.tex": paper("\\isasnippet{A.cusstom}") });
  await box.ok("snippets A.thy");
  expect(await pdflatex(box, "paper")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("no snippet A.cusstom; did you mean A.custom?"),
  });
  expect(await box.fails("snippets --for paper.tex A.thy")).toMatch(
    /paper\.tex:2:1: error: there is no snippet[^]*did you mean A\.custom/,
  );
});

test("the paper itself is not overwritten", async () => {
  const box = new Sandbox({ "A.thy": THEORY, "paper.tex": paper("") });
  expect(await box.fails("snippets -O paper.tex A.thy")).toContain("isadoc did not write it");
});
