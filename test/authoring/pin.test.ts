import { expect, test } from "vitest";
import { Sandbox, printedTexts, theory } from "../helpers.js";

const BODY = `lemma l [simplified]: "x + 0 = x"
  txt ‹First @{subgoals}.›
  apply step
  txt ‹Then @{subgoals}.›
  done
text ‹We have @{thm l} and @{value "2 * 3"}, \\<^emph>‹also @{shout x}›, and ‹plain›.›`;

const FACT_AND_VALUE = String.raw`We have \isa{True\ {\isacharbang}} and \isa{{\isadigit{6}}}`;

/** What a prover might have written for BODY. */
const OUTPUT = String.raw`%
\begin{isabellebody}%
\begin{isamarkuptxt}%
First \isa{goalA}.%
\end{isamarkuptxt}\isamarkuptrue%
%
\begin{isamarkuptxt}%
Then %
\begin{isabelle}%
goalB%
\end{isabelle}.%
\end{isamarkuptxt}%
\begin{isamarkuptext}%
${FACT_AND_VALUE}, \emph{also \textsc{X}}, and \isa{plain}.%
\end{isamarkuptext}%
\end{isabellebody}%
`;

/** A session with BODY, after `isadoc pin` has read OUTPUT. */
async function pinned(files = {}) {
  const box = new Sandbox({
    ROOT: "session S = HOL + theories A",
    "A.thy": theory("A", BODY),
    "real/A.tex": OUTPUT,
    ...files,
  });
  expect((await box.ok("pin real")).stderr).toContain("pinned 5 antiquotations");
  return box;
}

const translated = (box) => box.load(".")[0].theories[0].latex();
const texts = (box) => printedTexts(translated(box));

test("pins win, tell equal antiquotations apart and survive edits to the prose", async () => {
  const box = await pinned();
  expect(box.read("isadoc.pins.yaml")).toMatch(/^version: 1$/m);
  box.edit("A.thy", "text ‹We have", "text ‹New: @{thm   l}.› text ‹Now");
  expect(texts(box)).toEqual([
    "First goalA.",
    "Then goalB.",
    "New: True !.",
    "Now True ! and 6, also X, and plain.",
  ]);
  expect(box.diagnostics).toEqual([]);
});

test("a pin is stale once its statement or its proof changes", async () => {
  const box = await pinned();
  box.edit("A.thy", "apply step", "apply other");
  expect(texts(box).slice(0, 2)).toEqual(["First goalA.", "Then UNRESOLVED @{subgoals}."]);

  box.edit("A.thy", "x + 0", "x * 1");
  expect(texts(box)[2]).toBe("We have UNRESOLVED @{thm l} and 6, also X, and plain.");

  const stale = box.diagnostics.filter(({ code }) => code === "stale-pin");
  expect(stale.map(({ line }) => line)).toEqual([5, 7, 9]);
});

test("pinning again keeps comments, templates and handwritten pins", async () => {
  const own = String.raw`# mine
version: 1
antiquotations:
  boxed: '\fbox{#1}'
theories:
  A:
    - source: '@{value x}'
      latex: '007'
`;
  const box = await pinned({ "isadoc.pins.yaml": own });
  box.edit("A.thy", "text ‹We", 'text ‹@{boxed "a_b"} @{value x}› text ‹We');
  expect(box.read("isadoc.pins.yaml")).toContain("# mine");
  expect(translated(box)).toContain("\\fbox{a{\\isacharunderscore}{\\kern0pt}b} 007");
});

test.each([
  ["version: 2\n", /pins.yaml:1:10: error: .*\n.*\n.*\n {2}hint: a newer isadoc/],
  ["version: 1\ntheories:\n  A:\n    - source: x\n", /pins.yaml:4:7: error: a pin needs/],
  ["version: 1\ntheories: [\n", /pins.yaml:\d+:\d+: error:/],
])("a bad pins file is an error at its place", async (content, message) => {
  const box = new Sandbox({ "A.thy": theory("A", ""), "isadoc.pins.yaml": content });
  expect(await box.fails("tex -O out A.thy")).toMatch(message);
});

test("isadoc's own output is never pinned", async () => {
  const box = new Sandbox({ "A.thy": theory("A", BODY) });
  await box.ok("tex -O out A.thy");
  expect(await box.fails("pin out")).toContain("isadoc wrote this file");
});
