import fs from "node:fs";
import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";
import { PDF, paper, passes } from "./paper.js";

test("a pass with a short font map gives the cold build's PDF, or is repeated", async () => {
  const box = new Sandbox(paper());
  const edit = (second) => {
    box.write({ "B.thy": paper({ second })["B.thy"] });
    return box.ok("build -v");
  };
  const expectSameAsCold = async () => {
    await box.ok("build --batch -O cold");
    const [warm, cold] = [PDF, "cold/document.pdf"].map((name) => fs.readFileSync(box.path(name)));
    expect(warm.equals(cold)).toBe(true);
  };
  await box.ok("build");
  await edit("The preamble is cached after this.");

  expect(passes(await edit("\\textsl{Of the same family.}"))).toBe(1);
  expect(box.read("output/document/root.fls")).toMatch(/ahead.*pdftex\.map/);
  await expectSameAsCold();

  expect(passes(await edit("{\\fontfamily{phv}\\selectfont Of another.}"))).toBe(2);
  await expectSameAsCold();
});
