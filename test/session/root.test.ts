// Reading ROOT files.
import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";
import { emptyTheories, theoryNames } from "./fixtures.js";

test("the whole grammar of ROOT", () => {
  const box = new Sandbox({
    ROOT: `chapter_definition Demo (main) description "d"
      chapter Demo
      session Base-1 (fast slow) in "base" = HOL + description {* old *} theories B files "x"
      session "Top" in top = Base-1 +
        description ‹new›
        options [timeout = 1.5, document_output, show_question_marks = false]
        sessions HOL-Library
        directories "sub"
        theories [document = false] Hidden
        theories Last (global) "sub/Deep"
        document_theories Base-1.B
        document_files (in "../shared") "root.tex"
        document_files "a.bib"
        export_files (in "code") [1] "*:**" export_classpath`,
    ...emptyTheories(
      ["base/B"],
      ["top/Hidden", '"Base-1.B"'],
      ["top/Last", "Second Deep"],
      ["top/Second", "Hidden"],
      ["top/sub/Deep", '"HOL-Library.Multiset"'],
    ),
  });
  const [base, top] = box.load(".");
  expect(base).toMatchObject({
    name: "Base-1",
    chapter: "Demo",
    groups: ["fast", "slow"],
    description: "old",
  });
  expect(top).toMatchObject({
    parent: "Base-1",
    description: "new",
    options: { document_output: "output" },
    documentFiles: [{ directory: box.path("shared") }, { name: "a.bib" }],
  });
  expect(theoryNames(top)).toBe("(Hidden) Second Deep Last B");
  expect(box.diagnostics).toEqual([]);
});

test.each([
  [
    "session S = HOL + theorys A",
    /ROOT:1:19: error: expected session or chapter, but found theorys[^]*did you mean theories/,
  ],
  ["session S = HOL +\n\u00a0 theories A", /ROOT:2:1: error: .* the invisible character U\+00A0/],
  ["session S HOL", /ROOT:1:11: error: expected "="/],
  [
    "session S = HOL + options [names_short = 3]",
    /ROOT:1:42: error: option names_short cannot be "3"/,
  ],
  [
    "session S = HOL +\n theories Aa",
    /ROOT:2:11: error: cannot find the theory Aa[^]*did you mean A\?/,
  ],
  ['session "../S" = HOL +', /ROOT:1:9: error: .* cannot name a session/],
])("%j is an error at its place", async (root, message) => {
  expect(await new Sandbox({ ROOT: root, ...emptyTheories(["A"]) }).fails("tex -O out .")).toMatch(
    message,
  );
});
