// Reading the ROOT.ML of old sessions.
import { expect, test } from "vitest";
import { Sandbox, printedTexts, theory } from "../helpers.js";
import { emptyTheories, theoryNames } from "./fixtures.js";

test("ROOT.ML is followed, and other ML is skipped with a note", () => {
  const box = new Sandbox({
    "ROOT.ML": `(* use_thy "No"; *)
      val x = 1;
      no_document use_thys ["H1", "~~/src/HOL/Library/Multiset"];
      reset show_question_marks;
      with_path "lib" time_use_thy "L";
      use "more.ML";`,
    "more.ML": '(no_document use_thy "H2"; use_thy "A")',
    "A.thy": theory("A", 'lemma l: "P" sorry text {* @{thm l} *}', "L Multiset"),
    ...emptyTheories(["H1"], ["H2"], ["lib/L"]),
  });
  const [session] = box.load(".");
  expect(theoryNames(session)).toBe("(H1) L (H2) A");
  expect(printedTexts(session.theories[3].latex())).toEqual(["P"]);
  expect(box.diagnostics).toMatchObject([{ code: "skipped-ml", line: 2 }]);
});
