import { expect, test } from "vitest";
import { Sandbox, theory } from "../helpers.js";
import { PDF, paper, passes } from "../pipeline/paper.js";

const FILLER = `text ‹${"% This makes the LaTeX long, and takes TeX no time.\n".repeat(6000)}›`;

async function build(inProof, after) {
  const proof = `lemma "x"\nproof -\n  txt ‹${inProof}›\n  show ?thesis ..\nqed`;
  const box = new Sandbox({
    ...paper(),
    "B.thy": theory("B", `${FILLER}\n${proof}\n${after}`, "A"),
  });
  const { stderr } = await box.ok("build --batch -v");
  expect(stderr).not.toContain("warning");
  expect(stderr.match(/^running pdflatex.*/gm)[0]).toContain("\\isadroptag{proof}");
  return { text: box.text(PDF), passes: passes({ stderr }) };
}

test("what only a proof cites or labels is found after a first pass without proofs", async () => {
  const { text } = await build("By \\cite{k}.\\label{inside}", "text ‹See \\pageref{inside}.›");
  expect(text).toMatch(/By \[1\]\..*See 1\..*\[1\] W\. Book/);
});

test("a document builds although it fails without its proofs", async () => {
  const { text } = await build("\\gdef\\mine{Mine}", "text ‹It is \\mine.›");
  expect(text).toContain("It is Mine.");
});

test("a citation in a proof costs no further pass", async () => {
  const built = await build("By \\cite[p. 1]{k}.", "");
  expect(built).toEqual({ text: expect.stringContaining("By [1, p. 1]."), passes: 3 });
});
