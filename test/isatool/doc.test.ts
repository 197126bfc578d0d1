import { expect, test } from "vitest";
import { configuredUser } from "./helpers.js";

test("lists our pages, and then those in ISABELLE_DOCS", async () => {
  const { stdout } = await configuredUser().ok("doc");
  expect(stdout).toMatch(/^commands [^]*^guide /m);
});

test("prints a manual that is plain text", async () => {
  const { stdout } = await configuredUser().ok("doc guide");
  expect(stdout).toBe("A guide.\n");
});
