import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { Sandbox, theory, until } from "../helpers.js";
import { PDF, paper } from "../pipeline/paper.js";

test("watch follows saves, atomic ones too, and survives errors and missing files", async () => {
  const box = new Sandbox(paper());
  const child = box.start("watch -v");
  onTestFinished(async () => {
    child.kill();
    await child.ended;
  });

  /** Waits until a build that follows the changes just made has ended so. */
  const next = async (outcome) => {
    child.log = "";
    await until(() => child.log.includes(`${outcome}; watching`));
  };
  const saveAtomically = (second) => {
    box.write({ "B.tmp": paper({ second })["B.thy"] });
    fs.renameSync(box.path("B.tmp"), box.path("B.thy"));
  };
  await next("built");

  // A second save in one theory finds TeX waiting for it.
  saveAtomically("Saved.");
  await next("built");
  saveAtomically("Twice.");
  await next("built");
  expect(child.log.match(/^running.*/gm)).toEqual([expect.stringContaining("(started ahead)")]);
  expect(box.text(PDF)).toContain("Twice. See 1.");

  // The waiting pass has read A already, and must not be used.
  box.edit("A.thy", "One.", "Earlier.");
  await next("built");
  expect(box.text(PDF)).toMatch(/Earlier\..*Twice\./);

  saveAtomically("\\oops");
  await next("failed");

  // A theory that was missed is watched too.
  saveAtomically("Mended.");
  box.edit("ROOT", "theories B", "theories B C");
  await next("failed");
  box.write({ "C.thy": theory("C", "text ‹Third.›") });
  await next("built");
  expect(box.text(PDF)).toMatch(/Mended\..*Third\./);
});
