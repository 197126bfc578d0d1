// A theory as a whole, from its source to LaTeX.
import { expect, test } from "vitest";
import { readLineMap } from "../../src/latex/line-map.js";
import { Sandbox, latexOf, theory } from "../helpers.js";
import { translated, withoutLineMap } from "./fixtures.js";

test("a whole theory", () => {
  const text = 'theory A imports Main begin\n\nlemma x_1: "⊤"\n  by simp\n\ntext ‹Done.›\nend\n';
  expect(withoutLineMap(latexOf(text))).toMatchSnapshot();
});

test("hidden regions nest, and comments vanish", () => {
  const latex = translated('lemma one(*<*)two (*<*)three(*>*) four(*>*): "x" (* five *) ..');
  expect(latex).toContain("\\ one{\\isacharcolon}");
  expect(latex).not.toMatch(/two|three|four|five/);
});

test("the line map leads back to the theory", () => {
  const latex = latexOf(theory("A", 'text ‹one\ntwo›\n\nlemma "a\nthree"\n  by four'));
  const lines = latex.split("\n");
  const map = readLineMap(Buffer.from(latex));
  const sourceLineOf = (word) => map.sourceLine(lines.findIndex((line) => line.includes(word)) + 1);

  expect(["one", "two", "three", "four"].map(sourceLineOf)).toEqual([4, 5, 8, 9]);
  expect(map.file).toMatch(/A\.thy$/);
});

test.each([
  ["text ‹open", /A\.thy:4:6: error: this cartouche is never closed/],
  ['lemma "⇒⇒" "x', /A\.thy:4:12: error: this string is never closed/],
  ["text ‹@{term x›", /A\.thy:4:7: error: this antiquotation is never closed/],
  ["text\nlemma", /A\.thy:4:1: error: text has no text/],
])("%j is an error at its place", async (text, message) => {
  expect(await new Sandbox({ "A.thy": theory("A", text) }).fails("tex -O out A.thy")).toMatch(
    message,
  );
});
