// Every `sh` block of the manual runs, in order, in a copy of the examples. Blocks marked `console` are not run.
import fs from "node:fs";
import { expect, test } from "vitest";
import { OPTIONS } from "../src/session/options.js";
import { BINARY, REPO, Sandbox } from "./helpers.js";

const pages = [
  "README.md",
  ...fs
    .readdirSync(`${REPO}/docs`)
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => fs.readFileSync(`${REPO}/${page}`, "utf8");
const scripts = pages
  .map((page) => [
    page,
    [...read(page).matchAll(/^```sh\n([^]*?)^```/gm)].map(([, block]) => `(\n${block})`).join("\n"),
  ])
  .filter(([, script]) => script !== "");

test.each(scripts)("the commands of %s", async (_, script) => {
  const box = Sandbox.withExamples();
  box.write({ "bin/isadoc": `#!/bin/sh\nexec "${process.execPath}" "${BINARY}" "$@"\n` });
  const result = await box.exec(["bash", "-ec", script], {
    env: { PATH: `${box.path("bin")}:${process.env.PATH}` },
  });
  expect(result, result.stdout + result.stderr).toMatchObject({ status: 0 });
});

test("the manual names every command and option", async () => {
  const manual = pages.map(read).join();
  const commands = (await new Sandbox().ok("--help")).stdout
    .split("Commands:")[1]
    .match(/(?<=^ {2})\w+/gm)
    .filter((name) => name !== "help");
  expect(
    [...commands, ...Object.keys(OPTIONS)].filter(
      (name) => !new RegExp(`\`(isadoc )?${name}\\b`).test(manual),
    ),
  ).toEqual([]);
});
