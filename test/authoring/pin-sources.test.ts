// `pin --from-sources`: for a co-author who has neither Isabelle nor the other sessions.
import { expect, test } from "vitest";
import { chooseSourcePins } from "../../src/authoring/pin-sources.js";
import { Sandbox, printedTexts, theory } from "../helpers.js";
import { isabelle } from "../session/installed.js";

const PINS = "paper/isadoc.pins.yaml";

const BODY = `consts Own :: bool
lemma own: "Own" sorry
lemmas alias = library
text ‹@{thm weather}, @{thm library}, @{thm alias}, @{thm own}, @{thm [simplified] absent}.›`;

function author(files = {}) {
  return new Sandbox({
    ...isabelle("prover"),
    "lib/ROOT": "session Lib = HOL + theories L",
    "lib/L.thy": theory("L", 'consts Shelved :: bool lemma library: "Shelved" sorry'),
    "paper/ROOT": "session S = Lib + theories A",
    "paper/A.thy": theory("A", BODY, "Lib.L"),
    ...files,
  });
}

const withSources = (box, command) =>
  box.ok(`${command} -d lib paper`, { env: { ISABELLE_HOME: box.path("prover") } });

const pinnedSources = (box) =>
  [...box.read(PINS).matchAll(/source: '@\{(.*)\}'/g)].map((m) => m[1]);

test("what a co-author lacks is pinned with its origin, and nothing else", async () => {
  const box = author();
  await withSources(box, "pin --from-sources");
  expect(pinnedSources(box)).toEqual(["thm weather", "thm library", "thm alias"]);
  expect(box.read(PINS).match(/origin: sources/g)).toHaveLength(3);

  const [text] = printedTexts(box.load("paper")[0].theories[0].latex());
  expect(text).toMatch(/^Sunny, Shelved, Shelved, Own, UNRESOLVED/);
});

test("a guess is never pinned, nor is another use of its source", () => {
  const use = (source, start, asWritten) => {
    const body = [{ kind: "formal", parts: [{ text: "x" }], display: false }];
    return { source, start, body, asWritten };
  };
  const doubt = { message: "a translation in ML" };
  const here = [use("exact", 1), use("guess", 2, doubt), use("mixed", 3), use("mixed", 4, doubt)];

  const { printed, undecided } = chooseSourcePins(here, []);
  expect(printed.map(({ quotation }) => quotation.source)).toEqual(["exact"]);
  expect([...undecided]).toEqual(["guess", "mixed"]);
});

test("the sources win over such a pin, and pinning again follows them", async () => {
  const box = author();
  await withSources(box, "pin --from-sources");
  box.edit("prover/src/HOL/Main.thy", 'weather: "Sunny"', 'weather: "Sunny ⟹ Sunny"');
  await withSources(box, "tex -O out");
  expect(box.read("out/A.tex")).toContain("Longrightarrow");

  await withSources(box, "pin --from-sources");
  expect(box.read(PINS)).toContain("Longrightarrow");
});

test("Isabelle's pins stay, and a run without the sources loses none", async () => {
  const real = `version: 1
theories:
  A:
    # checked against the paper
    - source: '@{thm weather}'
      latex: real
`;
  const box = author({ [PINS]: real });
  await withSources(box, "pin --from-sources");
  await box.ok("pin --from-sources paper");
  expect(pinnedSources(box)).toEqual(["thm library", "thm alias", "thm weather"]);
  expect(box.read(PINS)).toContain("latex: real");
  expect(box.read(PINS)).toContain("# checked against the paper");
});
