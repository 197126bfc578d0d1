// What a build skips, and that skipping never changes the document.
import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Sandbox } from "../helpers.js";
import { PDF, paper, passes } from "./paper.js";

/** A PDF without its identifier, which depends on the directory. */
function content(box, name) {
  return fs.readFileSync(box.path(name), "latin1").replace(/\/ID \[.*?\]/, "");
}

test("an edit takes one pass, and no change takes none", async () => {
  const box = new Sandbox(paper());
  await box.ok("build");
  expect(passes(await box.ok("build -v"))).toBe(0);

  box.edit("A.thy", "lemma", "(* only a comment *)lemma");
  expect(passes(await box.ok("build -v"))).toBe(0);

  let last;
  for (const word of ["Uno.", "Een.", "Eins."]) {
    box.write(paper({ first: word }));
    last = await box.ok("build -v");
    expect(passes(last)).toBe(1);
  }
  expect(last.stderr).toContain("-fmt=");
  expect(box.text(PDF)).toContain("Eins.");

  // When a theory is all that has been written, TeX starts before the translation is done.
  box.edit("B.thy", "Two.", "Zwei.");
  expect((await box.ok("build -v")).stderr).toContain("(started ahead)");
  expect(box.text(PDF)).toContain("Zwei.");

  fs.rmSync(box.path(PDF));
  await box.ok("build");
  expect(box.has(PDF)).toBe(true);
});

describe("the preamble's format", () => {
  /** Builds three times, by when there is a format if there can be. Returns the last log. */
  async function warmUp(box, preamble) {
    let last;
    for (const first of ["One \\word.", "Two \\word.", "Three \\word."]) {
      box.write(paper({ preamble, first }));
      last = await box.ok("build -v");
    }
    return last.stderr;
  }

  test("follows a file that the preamble has read elsewhere", async () => {
    const box = new Sandbox({ "shared.tex": "\\def\\word{before}" });
    expect(await warmUp(box, "\\input{../../shared}")).toContain("-fmt=");

    box.write({ "shared.tex": "\\def\\word{after}" });
    await box.ok("build");
    expect(box.text(PDF)).toContain("Three after");
  });

  test("is not used if the preamble writes to the PDF", async () => {
    const box = new Sandbox();
    expect(await warmUp(box, "\\def\\word{}\\pdfinfo{/Mine(kept)}")).not.toContain("-fmt=");
    expect(content(box, PDF)).toContain("/Mine(kept)");
  });
});

test("incremental and cold builds agree over random edits, failures included", async () => {
  const anyEdit = fc.constantFrom(
    { first: "\\cite{k}" },
    { first: "Plain." },
    { first: "\\broken" },
    { second: "\\newpage\\section{New}" },
    { second: "Short." },
    { title: "Other" },
    { section: "Renamed" },
    { preamble: "\\renewcommand{\\thesection}{\\Alph{section}}" },
    { variants: "document=/proof" },
    { extra: false },
  );
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  const edits = [{ first: "\\cite{k}" }, ...fc.sample(anyEdit, { seed, numRuns: 10 })];

  const box = new Sandbox();
  const state = {};
  const statuses = [];
  for (const [step, edit] of edits.entries()) {
    Object.assign(state, edit);
    box.write(paper(state));
    const [warm, cold] = await Promise.all([
      box.run("build"),
      box.run(`build --batch -O cold${step}`),
    ]);

    expect(warm.status).toBe(cold.status);
    if (warm.status === 0) {
      const same = content(box, PDF) === content(box, `cold${step}/document.pdf`);
      expect(same, JSON.stringify(state)).toBe(true);
    }
    statuses.push(warm.status);
  }
  // The edits must have included a failure and its mending.
  expect(statuses.join("")).toMatch(/10/);
});
