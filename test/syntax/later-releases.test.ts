import { expect, test } from "vitest";
import { Distribution } from "../../src/session/distribution.js";
import { LATER_THEORIES } from "../../src/session/later-theories.js";
import { qualifiedName } from "../../src/session/theory.js";
import { Sandbox, theory } from "../helpers.js";

function translate(files) {
  const box = new Sandbox(files);
  if (box.has("home")) box.env.ISABELLE_HOME = box.path("home");
  const latex = box.load("A.thy")[0].theories[0].latex();
  return { latex, codes: box.diagnostics.map(({ code }) => code) };
}

test("every later theory builds on theories that are known", () => {
  const distribution = new Distribution();
  for (const [name, { imports }] of Object.entries(LATER_THEORIES)) {
    expect(distribution.theory(name).imports.map(qualifiedName)).toEqual(imports);
  }
});

test("a later theory is found, and brings its commands", () => {
  const imports = '"HOL-Library.Time_Functions" "HOL-Library.Discrete_Functions"';
  const { latex, codes } = translate({ "A.thy": theory("A", "time_fun rev", imports) });
  expect(codes).toEqual([]);
  expect(latex).toContain("\\isakeywordONE{time{\\isacharunderscore}{\\kern0pt}fun}");
});

const NEW_IN_PURE = "open_bundle b begin adhoc_overloading c ⇌ d end";

test("Pure's newest commands need no import", () => {
  const { latex, codes } = translate({ "A.thy": theory("A", NEW_IN_PURE) });
  expect(codes).toEqual([]);
  expect(latex).toContain("\\isakeywordONE{open{");
  expect(latex).toContain("\\isakeywordONE{adhoc{");
});

test("they also hold with the sources of an older Isabelle", () => {
  const { latex, codes } = translate({
    "home/ROOTS": "src/Pure\n",
    "home/src/Pure/ROOT": "session Pure = theories Pure (global)\n",
    "home/src/Pure/Pure.thy": 'theory Pure keywords "aged" :: diag and "end" :: thy_end begin end',
    "A.thy": theory("A", `aged\n${NEW_IN_PURE}`, "Pure"),
  });
  expect(codes).toEqual([]);
  expect(latex).toContain("\\isakeywordONE{open{");
});

test("in a text of unknown age, its place tells a command from a fact of the same name", () => {
  const body = 'lemma "A" supply [[simp_trace]] by (simp add: a def b)';
  const { latex } = translate({ "A.thy": theory("A", body) });
  expect(latex).toContain("\\isakeywordONE{supply}");
  expect(latex).toContain("a\\ def\\ b");
});
