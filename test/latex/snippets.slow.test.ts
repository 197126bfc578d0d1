// A paper that quotes a theory with \isasnippet, set by plain pdflatex.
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
