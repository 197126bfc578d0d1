import fs from "node:fs";
import zlib from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { hash } from "../../src/base/hash.js";
import { watch } from "../../src/live/watch.js";
import { Sandbox, until } from "../helpers.js";
import { PDF, paper } from "../pipeline/paper.js";

const PAGES = 30;
const FILLER = "% This makes the LaTeX long, and takes TeX no time.\n".repeat(80);

/** Page N of the theory B is a text that starts with "Sheet N.". */
const SHEETS = Array.from({ length: PAGES }, (_, at) => `\\newpage\nSheet ${at + 1}.\n${FILLER}`);

/** This keeps the complete pass busy for long enough that a provisional one is of use. */
const SLOW_END = String.raw`\AtEndDocument{\count2=0
  \loop\ifnum\count2<3000000 \advance\count2 1 \repeat}`;

/** Watches in this process, so as to hear of edits. */
async function watching(options = {}) {
  const box = new Sandbox(
    paper({ first: "One.\\newpage Two.\\newpage Three.", second: SHEETS.join("›\ntext ‹") }),
  );
  const stop = new AbortController();
  let round;
  const request = {
    paths: [box.root],
    options,
    environment: box.env,
    onRun: (command) => round.runs.push(command.at(-1)),
  };
  const watched = watch(request, (each) => round.diagnostics.push(each), stop.signal, {
    onStart: () => (round = { runs: [], diagnostics: [] }),
    onBuilt: ([result]) => (round.ok = result.ok),
    edits: {
      onEdit: (edit) => (round.edit = edit),
      onProvisional: (pages) => (round.pages = pages),
    },
  });
  onTestFinished(async () => {
    stop.abort();
    await watched;
  });
  await until(() => round.ok);

  /** Returns all that the build after this edit has told. */
  const save = async (from, to) => {
    const before = round;
    box.edit("B.thy", from, to);
    await until(() => round !== before && round.ok !== undefined);
    return round;
  };
  return { box, save };
}

function lineOf(box, text) {
  return box.read("B.thy").split(text)[0].split("\n").length;
}

/** The PDF and the SyncTeX data. TeX's count of the records that it wrote is left out. */
function results(box, output) {
  const read = (name) => fs.readFileSync(box.path(`${output}/${name}`));
  const synctex = zlib.gunzipSync(read("document.synctex.gz")).toString();
  return {
    pdf: hash(read("document.pdf")),
    synctex: synctex.replace(/^Count:.*/m, "").replaceAll(`/${output}/`, "/"),
  };
}

test("TeX waits within the edited theory, and gives what a cold build gives", async () => {
  const { box, save } = await watching();
  await save("Sheet 20.", "Sheet 20. First.");

  const near = await save("Sheet 19.", "Sheet 19. See \\ref{nowhere}.");
  expect(near.runs).toEqual(["(started ahead)"]);
  const place = { file: box.path("B.thy"), line: lineOf(box, "Sheet 19.") };
  expect(near.edit).toEqual({ ...place, document: box.path(PDF) });
  expect(near.diagnostics).toMatchObject([{ ...place, code: "latex-undefined" }]);

  // A brace that is never closed makes TeX read to the end of its pipe.
  const runaway = await save("Sheet 21.", "Sheet 21. \\textbf{");
  expect(runaway.ok).toBe(false);
  const mended = await save("\\textbf{", "Mended.");
  expect(mended.runs).toEqual(["(started ahead)"]);

  // The waiting pass has read this page already.
  const farAbove = await save("Sheet 2.", "Sheet 2. Above.");
  expect(farAbove.runs).not.toContain("(started ahead)");
  await save("Sheet 25.", "Sheet 25. Below.");
  const last = await save("Below.", "Beneath.");
  expect(last.runs).toEqual(["(started ahead)"]);

  await box.ok("build -O cold");
  expect(results(box, "output")).toEqual(results(box, "cold"));
});

test.each(["pdflatex", "lualatex"])("%s sets the pages of an edit first", async (engine) => {
  const { box, save } = await watching({ document_build: engine });
  const textOf = ({ pages }) => {
    box.write({ "provisional.pdf": pages.pdf });
    return box.text("provisional.pdf");
  };

  // The first three pages have the theory A.
  const first = await save("Sheet 20.", `Sheet 20. First.${SLOW_END}`);
  expect(first.pages.firstPage).toBe(23);
  expect(textOf(first)).toBe("Sheet 20. First. 23 Sheet 21. 24 ");

  const second = await save("First.", "See \\ref{a}.");
  expect(textOf(second)).toBe("Sheet 20. See 1. 23 Sheet 21. 24 ");
  expect(box.text(PDF)).toMatch(/Sheet 1\. .* Sheet 20\. See 1\. .* Sheet 30\./);
});
