import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";
import { PDF, paper, passes } from "./paper.js";

test("--only typesets one theory with the references of the whole", async () => {
  const box = new Sandbox(paper());
  await box.ok("build");
  expect(passes(await box.ok("build -v --only B"))).toBe(1);

  const excerpt = box.text("output/document.only.pdf");
  expect(excerpt).toContain("Two. See 1.");
  expect(excerpt).not.toContain("One.");
  expect(box.text(PDF)).toContain("One.");

  expect(await box.fails("build --only C", {}, 2)).toContain("no theory C");
});
