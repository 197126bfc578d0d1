// `pin` without a DIR. A script stands in for Isabelle.
import { expect, test } from "vitest";
import { printedTexts, session } from "../helpers.js";
import { isabelle, newUser } from "../session/installed.js";

/** Notes its arguments, writes the theory's LaTeX where -S says, and ends as $OUTCOME says. */
const PROVER = String.raw`#!/bin/sh
echo "$@" > arguments
echo "the prover speaks"
test "$OUTCOME" = "bad proof" && exit 1
while test "$1" != -S; do shift; done
mkdir -p "$2/document" && cd "$2/document" && touch session.tex
printf '%s\n' '\begin{isamarkuptext}%' 'It is \isa{six}.%' '\end{isamarkuptext}' > A.tex
test "$OUTCOME" != "bad LaTeX"
`;

function author() {
  const files = session('text ‹It is @{value "2 * 3"}.›', { at: "paper" });
  return newUser({ ...files, ...isabelle("home/Isabelle2099", "Isabelle2099", PROVER) });
}

test("Isabelle is asked for the session's LaTeX, and that is pinned", async () => {
  const box = author();
  const { stdout } = await box.ok("pin -o threads=2 -o isadoc_links", { cwd: "paper" });
  expect(stdout).toBe(`${box.path("paper/isadoc.pins.yaml")}\n`);
  expect(box.read("paper/arguments").replace(/-S \S+/, "-S OUT")).toBe(
    `document -d ${box.path("paper")} -o document=pdf -o threads=2 -S OUT S\n`,
  );

  await box.ok("tex --strict -O out paper");
  expect(printedTexts(box.read("out/A.tex"))).toEqual(["It is six."]);
});

test("a failed proof pins nothing, while a failure of LaTeX is only a warning", async () => {
  const box = author();
  const stderr = await box.fails("pin --from-isabelle paper", { env: { OUTCOME: "bad proof" } });
  expect(stderr).toMatch(/nothing is pinned\n *the prover speaks/);
  expect(box.has("paper/isadoc.pins.yaml")).toBe(false);

  const late = await box.ok("pin --from-isabelle paper", { env: { OUTCOME: "bad LaTeX" } });
  expect(late.stderr).toMatch(/warning: Isabelle wrote the LaTeX[^]*pinned 1 antiquotation/);
});

test("without Isabelle, the error says what else to do", async () => {
  const env = { ISADOC_FIND_ISABELLE: "false", PATH: "/nowhere" };
  expect(await author().fails("pin", { cwd: "paper", env })).toContain("isadoc pin DIR");
});
