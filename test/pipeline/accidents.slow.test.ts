// An accident during a build loses nothing, and the next build is right.
import fs from "node:fs";
import { expect, test } from "vitest";
import { BINARY, Sandbox, until } from "../helpers.js";
import { PDF, paper } from "./paper.js";

/** Builds and edits, lets `accident` happen, and builds again. */
async function expectRecoveryFrom(accident) {
  const box = new Sandbox(paper());
  await box.ok("build");
  box.write({ ...paper({ first: "After \\cite{k}." }), "output/document/notes.txt": "mine" });

  await accident(box);
  expect(box.text(PDF)).toMatch(/One\.|After/);

  await box.ok("build");
  expect(box.text(PDF)).toContain("After [1].");
  expect(box.read("output/document/notes.txt")).toBe("mine");
}

test("kill -9, during the first program and during the second", () =>
  expectRecoveryFrom(async (box) => {
    for (const runs of [1, 2]) {
      const child = box.start("build -v");
      await until(() => child.log.split("running").length > runs);
      child.kill("SIGKILL");
      await child.ended;
    }
  }));

test("a corrupt cache", () =>
  expectRecoveryFrom((box) => {
    const cached = fs
      .readdirSync(box.path("output/.isadoc"), { recursive: true })
      .map((name) => box.path(`output/.isadoc/${name}`))
      .filter((file) => fs.statSync(file).isFile());
    for (const file of [...cached, box.path("output/document/root.aux")]) {
      fs.writeFileSync(file, "{\\garbage");
    }
  }));

test("a disk that takes no more", () =>
  expectRecoveryFrom(async (box) => {
    const withTinyFiles = ["bash", "-c", 'trap "" XFSZ; ulimit -f 1; exec "$@"', "-"];
    const result = await box.exec([...withTinyFiles, process.execPath, BINARY, "build"]);
    expect(result.status).toBe(1);
    expect(result.stderr).toMatch(/error: EFBIG/);
  }));

test("two builds at once", () =>
  expectRecoveryFrom((box) => Promise.all([box.ok("build"), box.ok("build")])));
