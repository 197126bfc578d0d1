// Scratch directories: where they are made, and when they go.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { inScratch, makeScratch } from "../../src/driver/scratch.js";
import { Sandbox } from "../helpers.js";

test("one goes after a success, and stays after a failure", async () => {
  const box = new Sandbox();
  const settings = { ISABELLE_TMP_PREFIX: box.path("new/odd..name") };
  await inScratch(settings, async (directory) => box.write({ [`${directory}/a/b`]: "" }));
  expect(box.list("new")).toEqual([]);

  await expect(inScratch(settings, () => Promise.reject(new Error("no")))).rejects.toThrow("no");
  expect(box.list("new")).toEqual([expect.stringMatching(/^odd\.name-/)]);
});

test("its path goes through the links of its prefix, and it may vanish early", async () => {
  const box = new Sandbox({ "real/file": "" });
  fs.symlinkSync("real", box.path("link"));
  const scratch = await makeScratch(box.path("link/x"));
  expect(path.dirname(scratch.directory)).toBe(box.path("link"));

  fs.rmdirSync(scratch.directory);
  scratch.remove();
  expect(box.list("real")).toEqual(["file"]);
});
