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
  for (const word of ["Uno.", "Eins."]) {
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

  test("has today's date, and follows a file that the preamble has read elsewhere", async () => {
    const box = new Sandbox({ "shared.tex": "\\edef\\word{\\the\\year}" });
    box.env.FORCE_SOURCE_DATE = "1";
    expect(await warmUp(box, "\\input{../../shared}")).toContain("-fmt=");
    expect(box.text(PDF)).toContain("Three 2023");

    box.write({ "shared.tex": "\\def\\word{after}" });
    await box.ok("build");
    expect(box.text(PDF)).toContain("Three after");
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

// cache.test.ts does the same for the sources, over many more edits.
test("incremental and cold builds agree over random edits, and after a failure", async () => {
  const edits = [
    { first: "Plain." },
    { second: "\\newpage\\section{New}" },
    { second: "Short." },
    { title: "Other" },
    { section: "Renamed" },
    { preamble: "\\renewcommand{\\thesection}{\\Alph{section}}" },
    { variants: "document=/proof" },
    { extra: false },
  ];
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  const anyOrder = fc.shuffledSubarray(edits, { minLength: edits.length });
  const [order] = fc.sample(anyOrder, { seed, numRuns: 1 });

  const state = { first: "\\cite{k}" };
  const box = new Sandbox(paper(state));
  await box.ok("build");
  for (let step = 0; order.length > 0; step++) {
    Object.assign(state, ...order.splice(0, 2));
    if (step === 2) {
      box.write(paper({ ...state, first: "\\broken" }));
      await box.fails("build");
    }

    box.write(paper(state));
    await Promise.all([box.ok("build"), box.ok(`build --batch -O cold${step}`)]);
    const same = content(box, PDF) === content(box, `cold${step}/document.pdf`);
    expect(same, JSON.stringify(state)).toBe(true);
  }
});
