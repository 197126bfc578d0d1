// What scripts/bundle.js has put in dist/.
import fs from "node:fs";
import { expect, test } from "vitest";
import { BINARY, REPO, Sandbox, session } from "./helpers.js";

/** Loaded before the command: prints each file that is read. */
const SPY = `const fs = require("node:fs");
  const { readFileSync } = fs;
  fs.readFileSync = (file, options) => {
    console.error("reads", file);
    return readFileSync(file, options);
  };`;

test("only a build that runs a program loads a library", async () => {
  const box = new Sandbox({ ...session("text ‹Hello›"), "spy.cjs": SPY });
  const build = async () => {
    const { status, stderr } = await box.exec([
      process.execPath,
      "-r",
      "./spy.cjs",
      BINARY,
      "build",
    ]);
    expect(status, stderr).toBe(0);
    return stderr;
  };
  expect(await build()).toContain("dist/libraries/execa.cjs");
  expect(await build()).not.toContain("dist/libraries/");
});

test("the licences cover the command, its libraries, their own, and the pages' scripts", () => {
  const licences = fs.readFileSync(`${REPO}/dist/LICENSES.txt`, "utf8");
  for (const name of ["commander", "execa", "fs-extra", "tmp", "signal-exit", "@viz-js/viz"]) {
    expect(licences).toMatch(new RegExp(`^${name} \\d.*\\n\\n\\S`, "m"));
  }
});
