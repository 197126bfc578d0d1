// Which words of a theory count as keywords.
import { expect, test } from "vitest";
import { latexOf } from "../helpers.js";
import { translated } from "./fixtures.js";

test("keywords depend on imports", () => {
  expect(translated("domain d = D", "HOLCF")).toContain("\\isakeywordONE{domain}");
  expect(translated('lemma "x" using domain by simp')).toContain("\\ domain\\ ");
});

test("keywords come from headers, with their kinds and tags", () => {
  const latex = latexOf(`theory A imports Main
    keywords "hush" :: thy_decl % "ML" and "given" :: prf_asm and "via"
    begin hush x via y given z end`);
  expect(latex).toMatch(
    /\\isatagML\n\\isakeywordONE\{hush\}[^]*\\isakeywordTWO\{via\}[^]*\\isakeywordTHREE\{given\}/,
  );
});

test("the keywords of an absent archive entry are still known", () => {
  const latex = translated("atom_decl name", "Nominal2.Nominal2");
  expect(latex).toContain("\\isakeywordONE{atom{\\isacharunderscore}decl}");
});

test("an old theory has the keywords of its release", () => {
  const lines = [
    "header {* Old *}",
    "theory A = Main + List:",
    "constdefs define :: nat -- {* note *}",
    '  "define == 0";',
    'lemma consider: "x" by (simp add: define)',
    "end",
  ];
  const inOrder = [
    /\\isamarkupheader\{Old/,
    /\\isakeywordONE\{constdefs\}\\isamarkupfalse%\n\\ define/,
    /\\isamarkupcmt\{note/,
    /\\ consider/,
  ];
  const expected = new RegExp(inOrder.map(({ source }) => source).join("[^]*"));
  expect(latexOf(lines.join("\n"))).toMatch(expected);
});

test("a new theory may use old keywords as names", () => {
  const latex = translated("text ‹new› lemma types: ‹x› using defs by simp");
  expect(latex).not.toMatch(/isakeyword\w+\{(types|defs)/);
});
