// The traits of the user's LaTeX are kept by hash, and follow its edits.
import { expect, test } from "vitest";
import { hasTrait } from "../../src/pipeline/cache/traits.js";
import { Sandbox } from "../helpers.js";

test("a file is searched again only if its hash has changed", () => {
  const home = new Sandbox({}).path("home");
  const tellsApart = (text, hash) => {
    const sources = new Map([["A.tex", { bytes: Buffer.from(text), theory: "A.thy" }]]);
    return hasTrait({ sources, hashes: { "A.tex": hash }, home }, "tellsEnginesApart");
  };
  expect(tellsApart("plain", "one")).toBe(false);
  expect(tellsApart("\\directlua{}", "one")).toBe(false);
  expect(tellsApart("\\directlua{}", "two")).toBe(true);
  expect(tellsApart("plain", "two")).toBe(true);
  expect(tellsApart("plain", "three")).toBe(false);
});
