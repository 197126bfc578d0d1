// Finding the theories that a header imports.
import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";
import { emptyTheories } from "./fixtures.js";

test("a missing import is one warning that names -d", async () => {
  const box = new Sandbox({
    "s/ROOT": "session S = Lib + theories A B",
    "lib/ROOT": "session Lib = HOL + theories L",
    ...emptyTheories(["s/A", "Lib.L"], ["s/B", "Lib.L"], ["lib/L"]),
  });
  const { stderr } = await box.ok("tex -O out s");
  expect(stderr.match(/warning/g)).toHaveLength(1);
  expect(stderr).toMatch(/A\.thy:2:11: warning: cannot find the imported theory Lib\.L[^]*-d/);
  expect((await box.ok("tex -d lib -O out s")).stderr).toBe("");
});

test("a global theory of an imported session needs no qualifier", () => {
  const box = new Sandbox({
    ROOT: `session L in lib = HOL + theories G (global) Plain
      session S in s = HOL + sessions L theories A`,
    ...emptyTheories(["lib/G"], ["lib/Plain"], ["s/A", "G Plain"]),
  });
  box.load("s");
  expect(box.diagnostics.map(({ message }) => message)).toEqual([
    "cannot find the imported theory Plain",
  ]);
});
