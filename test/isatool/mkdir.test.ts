import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";

test("-I says where the makefile goes, and nothing is overwritten", async () => {
  const box = new Sandbox({ "Foo/ROOT.ML": "mine", "Foo/T.thy": "" });
  const { stdout } = await box.ok("mkdir -I- Foo");
  expect(stdout).toContain("Foo/ROOT.ML Foo/document/root.tex Foo/T.thy");

  await box.ok("mkdir -I Other Foo");
  expect(box.list()).toEqual(["Foo", "Other"]);
  expect(box.read("Foo/ROOT.ML")).toBe("mine");
});
