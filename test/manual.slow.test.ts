// Every `sh` block of the manual runs, in order, in a copy of the examples. Blocks marked `console`
// are not run.
import fs from "node:fs";
import { expect, test } from "vitest";
import { OPTIONS } from "../src/session/options.js";
import { BINARY, REPO, Sandbox } from "./helpers.js";

const TUTORIAL = "docs/tutorial.md";
const docs = fs.readdirSync(`${REPO}/docs`).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...docs.map((name) => `docs/${name}`)];

const read = (page) => fs.readFileSync(`${REPO}/${page}`, "utf8");

/** Each block is a subshell, so that its `cd` ends with it. */
function scriptOf(page) {
  const blocks = [...read(page).matchAll(/^```sh\n([^]*?)^```/gm)];
  return blocks.map(([, block]) => `(\n${block})`).join("\n");
}

async function follow(page) {
  const box = Sandbox.withExamples();
  box.write({ "bin/isadoc": `#!/bin/sh\nexec "${process.execPath}" "${BINARY}" "$@"\n` });
  const env = { PATH: `${box.path("bin")}:${process.env.PATH}` };
  const result = await box.exec(["bash", "-ec", scriptOf(page)], { env });
  expect(result, result.stdout + result.stderr).toMatchObject({ status: 0 });
  return box;
}

const recipes = pages.filter((page) => page !== TUTORIAL && scriptOf(page) !== "");
test.each(recipes)("the commands of %s", follow);

test("the tutorial's paper quotes its lemma, hides the proof and cites", async () => {
  const box = await follow(TUTORIAL);
  const text = box.text("Double/output/document.pdf");
  expect(text).toMatch(/double \?n = \?n \+ \?n/);
  expect(text).not.toContain("induction");
  expect(text).toMatch(/as in \[1\].*\[1\] G\. Peano/);
});

test("the manual names every command and option", async () => {
  const manual = pages.map(read).join();
  const { stdout: help } = await new Sandbox().ok("--help");
  const commands = help.split("Commands:")[1].match(/(?<=^ {2})\w+/gm);
  const names = [...commands.filter((name) => name !== "help"), ...Object.keys(OPTIONS)];
  const isNamed = (name) => new RegExp(`\`(isadoc )?${name}\\b`).test(manual);
  expect(names.filter((name) => !isNamed(name))).toEqual([]);
});
