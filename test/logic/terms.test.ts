import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeSymbols } from "../../src/syntax/symbols.js";
import { latexOf, printedTexts, theory } from "../helpers.js";
import { testExamples } from "./examples.js";

function printed(body, imports) {
  return printedTexts(latexOf(theory("A", body, imports))).map(decodeSymbols);
}

describe("terms and types in prose", () => testExamples("terms.txt"));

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

test("a lone constant prints by its type where that matters", () => {
  const body = `consts blank :: 'a
    abbreviation nought :: nat where "nought ≡ blank"
    consts unit_nat :: nat
    abbreviation first where "first ≡ unit_nat"
    text ‹@{const blank} @{term blank} @{const unit_nat} @{term unit_nat} @{const Pure.type}›
    text ‹@{const [show_types] Groups.zero}›`;
  expect(printed(body)).toEqual(["blank blank first first TYPE('a)", "0::'a"]);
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
