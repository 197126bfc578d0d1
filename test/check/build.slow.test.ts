// The rules during a build.
import { expect, test } from "vitest";
import { Sandbox, session } from "../helpers.js";

test("a build warns as check does, through edits to prose and to commands", async () => {
  const box = new Sandbox(session('text ‹One.›\nlemma "x" by simp', { rootBody: "Title." }));
  const warnings = async () => {
    const { diagnostics } = JSON.parse((await box.ok("build --batch --json")).stdout);
    return diagnostics.map(({ severity, message }) => `${severity}: ${message}`);
  };
  const empty = "warning: the document shows nothing of any theory";
  const misspelt = "warning: there is no method smip";

  expect(await warnings()).toEqual([empty]);
  box.edit("A.thy", "simp", "smip");
  expect(await warnings()).toEqual([misspelt, empty]);
  box.edit("A.thy", "One.", "Two.");
  expect(await warnings()).toEqual([misspelt, empty]);
  expect(await warnings()).toEqual([misspelt, empty]);
});
