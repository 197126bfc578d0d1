import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeSymbols } from "../src/syntax/symbols.js";
import { Sandbox, latexOf, printedTexts, theory } from "./helpers.js";

const FIXTURE = path.join(import.meta.dirname, "fixtures/terms.txt");
const EXPECTATION = /^(@\{.*\}) {2}↦ {2}.*$/gm;

function printed(body, imports) {
  return printedTexts(latexOf(theory("A", body, imports))).map(decodeSymbols);
}

/** The case with what is printed today on its right sides. */
function answered(text) {
  const [
    {
      theories: [loaded],
    },
  ] = new Sandbox({
    "A.thy": theory("A", text.replace(/.*/, "").replace(EXPECTATION, "text ‹$1›")),
  }).load("A.thy");
  const causes = loaded.document().quotations.map(({ unresolved }) => unresolved?.cause);
  const answers = printedTexts(loaded.latex()).map((each, at) =>
    causes[at] ? `? ${causes[at]}` : decodeSymbols(each).replaceAll("\n", "⏎"),
  );
  return text.replace(EXPECTATION, (_, antiquotation) => `${antiquotation}  ↦  ${answers.shift()}`);
}

describe("antiquotations", () => {
  const [head, ...cases] = fs.readFileSync(FIXTURE, "utf8").split(/^(?=== )/m);
  if (process.env.UPDATE) fs.writeFileSync(FIXTURE, [head, ...cases.map(answered)].join(""));
  test.each(cases.map((text) => [text.slice(3, text.indexOf("\n")), text]))("%s", (_, text) =>
    expect(answered(text)).toBe(text),
  );
});

test("constants and variables are marked", () => {
  const latex = latexOf(
    theory("A", 'lemma l: "∀x. Suc x = y" sorry text ‹@{thm l} @{term z} @{typ "\'a list"}›'),
  );
  for (const macro of [
    "\\isabound{x}",
    "\\isaconst{Suc}",
    "\\isavar{{\\isacharquery}{\\kern0pt}y}",
    "\\isafree{z}",
    "\\isatconst{list}",
    "\\isatfree{",
  ])
    expect(latex).toContain(macro);
});

test("a subscript in notation takes the first symbol of its argument", () => {
  expect(latexOf(theory("A", 'consts at :: "nat ⇒ nat" ("T⇩_") text ‹@{term "at n"}›'))).toContain(
    "T\\isactrlsub n}",
  );
});

test("LaTeXsugar gives rules and its own notation", () => {
  const body =
    'lemma r: "P ⟹ Q ⟹ length xs = 0" sorry text ‹@{thm [mode=Rule] r [no_vars]}› text ‹@{thm [mode=IfThen] r [no_vars]}› text ‹@{term "x # xs"}›';
  const latex = latexOf(theory("A", body, '"HOL-Library.LaTeXsugar"'));
  expect(latex).toContain("\\inferrule{\\mbox{\\isafree{P}}\\\\\\ \\mbox{\\isafree{Q}}}");
  expect(
    printedTexts(latex)
      .slice(1)
      .map((text) => decodeSymbols(text).replace(/ +/g, " ")),
  ).toEqual(["If P and Q then |xs| = 0.", "x ⋅ xs"]);
});

test("first-order logics apply functions with brackets", () => {
  expect(printed('text ‹@{term "ALL x. P(x,y) --> Q(x)"}›', "FOL")).toEqual(["∀x. P(x, y) ⟶ Q(x)"]);
});

test("a name that an unseen import may declare gets no question mark", () => {
  expect(printed('lemma l: "sorted_by x" sorry text ‹@{thm l}›', "Absent.Thing")).toEqual([
    "sorted_by x",
  ]);
});

test("facts come from imports, from -d and from ISABELLE_HOME, the newest first", () => {
  const box = new Sandbox({
    "home/src/Pure/Pure.thy":
      'theory Pure keywords "lemma" :: thy_goal and "sorry" :: qed and "end" :: thy_end and ":" begin end',
    "home/src/Pure/ROOT": "session Pure = theories Pure (global)",
    "home/src/HOL/ROOT": "session HOL = Pure + theories Main (global)",
    "home/src/HOL/Main.thy": theory(
      "Main",
      'lemma standard: "PROP S" sorry lemma twin: "PROP Old" sorry',
      "Pure",
    ),
    "lib/ROOT": "session Lib = HOL + theories L",
    "lib/L.thy": theory("L", 'lemma twin: "PROP New" sorry'),
    "own/A.thy": theory(
      "A",
      "text ‹@{thm standard}› text ‹@{thm twin}› text ‹@{thm Main.twin}›",
      "Lib.L",
    ),
  });
  const [{ theories }] = box.load("own/A.thy", {
    directories: [box.path("lib")],
    environment: { ...box.env, ISABELLE_HOME: box.path("home") },
  });
  expect(printedTexts(theories[0].latex())).toEqual(["PROP ?S", "PROP ?New", "PROP ?Old"]);
});

test("printing a printed term changes nothing", () => {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("x", "y", "f", "0", "[]"),
      fc
        .tuple(
          tie("term"),
          fc.constantFrom("+", "*", "-", "=", "&", "|", "-->", "#", "@", "<", ",", ""),
          tie("term"),
        )
        .map((parts) => `(${parts.join(" ")})`),
      fc
        .tuple(fc.constantFrom("%x.", "ALL y.", "EX x.", "~", "if x then y else"), tie("term"))
        .map((parts) => `(${parts.join(" ")})`),
    ),
  }));
  const print = (terms) => printed(terms.map((each) => `text ‹@{term ‹${each}›}›`).join("\n"));
  const terms = fc.sample(term, { seed: 4, numRuns: 150 });
  const once = print(terms);
  expect(once.filter((each, at) => each !== terms[at]).length).toBeGreaterThan(50);
  expect(print(once)).toEqual(once);
});

test("unresolved antiquotations are counted, highlighted with --draft and refused with --strict", async () => {
  const box = new Sandbox({ "A.thy": theory("A", 'text ‹So @{value "1 + 1"}.›') });
  const { stderr } = await box.ok("build --draft A.thy");
  expect(stderr).toMatch(
    /A\.thy:4:10: warning: @\{value "1 \+ 1"\} prints as its source[^]*1 unresolved antiquotation/,
  );
  expect(box.text("output/document.pdf")).toMatch(/@\{value 1 \+ 1 ?\}/);
  expect(box.read("output/document/isabelletags.sty")).toContain("\\isadocdraft");
  expect(await box.fails("build --strict A.thy")).toContain("--strict");
  expect(await box.fails("tex --strict -O out A.thy")).toContain("--strict");
});
