// What a build skips, and that skipping never changes the document.
import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Sandbox, session } from "../helpers.js";
import { PDF, paper, passes } from "./paper.js";

function content(box, name) {
  return fs.readFileSync(box.path(name), "latin1");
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
  await box.ok("build --batch -O cold");
  expect(content(box, PDF) === content(box, "cold/document.pdf")).toBe(true);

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

  test("has today's date", async () => {
    const box = new Sandbox();
    box.env.FORCE_SOURCE_DATE = "1";
    expect(await warmUp(box, "\\edef\\word{\\the\\year}")).toContain("-fmt=");
    expect(box.text(PDF)).toContain("Three 2023");
  });

  test("is not used if a file that the preamble reads looks at the clock", async () => {
    const box = new Sandbox({ "shared.tex": "\\edef\\word{\\the\\time}" });
    expect(await warmUp(box, "\\input{../../shared}")).not.toContain("-fmt=");
  });

  test("is not used if the preamble writes to the PDF", async () => {
    const box = new Sandbox();
    expect(await warmUp(box, "\\def\\word{}\\pdfinfo{/Mine(kept)}")).not.toContain("-fmt=");
    expect(content(box, PDF)).toContain("/Mine(kept)");
  });
});

test("a new file that shadows one that TeX has read is noticed", async () => {
  const box = new Sandbox({
    ...session("text ‹\\word›", { preamble: "\\usepackage{mine}" }),
    "second/mine.sty": "\\def\\word{Old}",
  });
  box.env.TEXINPUTS = `${box.path("first")}//:${box.path("second")}:`;
  await box.ok("build --batch");

  box.write({ "first/deep/mine.sty": "\\def\\word{New}" });
  await box.ok("build --batch");
  expect(box.text(PDF)).toContain("New");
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
