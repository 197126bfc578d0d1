// The beamer template, page by page.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { Sandbox, theory } from "../helpers.js";

const STEPS = Array.from({ length: 25 }, (_, at) => `  have step${at}: "x" by simp`).join("\n");

const TALK = `lemma early: "x" ..
chapter ‹Part›
subsection ‹Lonely›
section ‹One›
subsection ‹Proof\\label{long}›
text ‹Prose.\\footnote{Note.}›
lemma "x" proof -\n${STEPS}\nqed
section ‹Two›
text ‹See \\ref{long}.›
section ‹Last›`;

test("each heading starts a titled frame, and all text is in one family", async () => {
  const box = new Sandbox({ "A.thy": theory("A", TALK) });
  await box.ok("mkroot --template beamer -n Talk -A Author .");
  await box.ok("build --batch");

  const read = (program, ...args) => execFileSync(program, args, { cwd: box.root }).toString();
  const pages = read("pdftotext", "-raw", "output/document.pdf", "-").split("\f").slice(0, -1);
  expect(pages.map((page) => page.replace(/\s+/g, " "))).toEqual(
    [
      /^Talk Author/,
      /^A lemma early/,
      /^Part \d/,
      /^Lonely \d/,
      /^One Proof Prose\. ?1 lemma .* step0 ?:.* 1 ?Note\./,
      /^One \(cont\.\) Proof have .* step24 ?: x by simp qed \d/,
      /^Two See 5\./,
      /^Last \d/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(pages.join().match(/step\d+/g)).toHaveLength(25);
  expect(read("pdffonts", "output/document.pdf")).not.toMatch(/LMRoman|SFRM/);

  // Isabelle has no isadocslides.sty. There the same root.tex gives plainer slides.
  fs.rmSync(box.path("output/document/isadocslides.sty"));
  execFileSync("pdflatex", ["-halt-on-error", "root"], { cwd: box.path("output/document") });
  const plain = read("pdftotext", "-raw", "output/document/root.pdf", "-");
  expect(plain).toMatch(/Part\sLonely\sOne\sProof\s[^]*step24[^]*Two[^]*Last/);
});
