import { describe, expect, test } from "vitest";
import { Sandbox, printedTexts, theory } from "../helpers.js";
import { testExamples } from "./examples.js";

describe("names", () => testExamples("names.txt"));

test("an import that has a name brings it back, though another has hidden it", () => {
  const printedAfter = (imports) => {
    const box = new Sandbox({
      "Base.thy": theory("Base", 'definition mark where "mark = True"'),
      "Hiding.thy": theory("Hiding", "hide_const (open) mark", "Base"),
      "Other.thy": theory("Other", "", "Base"),
      "A.thy": theory("A", "text ‹@{const Base.mark}›", imports),
    });
    const [{ theories }] = box.load("A.thy");
    return printedTexts(theories.at(-1).latex());
  };
  expect(printedAfter("Hiding")).toEqual(["Base.mark"]);
  expect(printedAfter("Hiding Base")).toEqual(["Base.mark"]);
  expect(printedAfter("Hiding Other")).toEqual(["mark"]);
});
