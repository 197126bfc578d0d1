// What isadoc_colour and isadoc_notation make of the terms in a theory's own text.
import { expect, test } from "vitest";
import { readBack } from "../../src/latex/escape.js";
import { latexOf, theory } from "../helpers.js";

const LEN = `fun len :: "nat list ⇒ nat" where "len [] = 0" | "len (x # xs) = Suc (len xs)"`;
const NOTATION = `notation (latex output) len ("|_|")`;

/** Each variable with its role, in order. */
function roles(body, imports) {
  const latex = latexOf(theory("A", body, imports), { options: { isadoc_colour: "true" } });
  const variables = latex.matchAll(
    /\\isa(free|bound|skolem|var|tfree)\{((?:[^{}]|\{[^{}]*\})*)\}/g,
  );
  return [...variables].map(([, role, name]) => `${role}:${readBack(name)}`).join(" ");
}

test.each([
  ['lemma "∀x. rev x = y" ..', "bound:x bound:x free:y"],
  ['lemma "(λrev. rev) = rev" ..', "bound:rev bound:rev"],
  [`lemma fixes rev :: "'a list" shows "rev = []" ..`, "free:rev tfree:'a free:rev"],
  ['definition d where "d n = Suc n"\nlemma "d = e" ..', "free:d free:d free:n free:n free:e"],
  ['locale l = fixes p assumes "p 0" begin lemma "p z" .. end', "free:p free:p free:p free:z"],
  [
    'lemma "P" proof fix a show "a" .. next show "a ∧ ?thesis" .. qed',
    "free:P skolem:a skolem:a free:a var:?thesis",
  ],
  ['lemma "a ― ‹note› ∧\n b" ..', "free:a free:b"],
  ['lemma "x = = y" ..', ""],
])("the variables of %j", (body, expected) => expect(roles(body)).toBe(expected));

test("a name that a missing import may declare is not called a variable", () => {
  expect(roles('lemma "foreign x" ..', "Main Elsewhere.Unknown")).toBe("free:x");
});

/** The quoted texts of a theory as they are shown. */
function quoted(body, options = { isadoc_notation: "true" }) {
  const latex = latexOf(theory("A", body), { options });
  const texts = latex.matchAll(/\{\\isachardoublequoteopen\}([^]*?)\{\\isachardoublequoteclose\}/g);
  return [...texts].map(([, text]) => readBack(text));
}

test("definitions and theorems get their notation, and proofs do not", () => {
  const proof = 'lemma "len (a @ b) = c" proof have "len a = 0" sorry qed';
  const body = `${LEN}\ntext ‹Prose.›\n${NOTATION}\n${proof}`;
  expect(quoted(body).slice(1)).toEqual([
    "|[]| = 0",
    "|x # xs| = Suc |xs|",
    "|_|",
    "|a @ b| = c",
    "len a = 0",
  ]);
  expect(quoted(body, {})).toContain("len (a @ b) = c");
});

test("notation that comes later does not reach back", () => {
  const body = `${LEN}\nlemma "len a = 0" ..\n${NOTATION}`;
  expect(quoted(body).slice(1, -1)).toEqual([
    "len [] = 0",
    "len (x # xs) = Suc (len xs)",
    "len a = 0",
  ]);
});

test.each(["len a = = 0", "len a = True"])("%s is not exact, and stays as written", (term) => {
  expect(quoted(`${LEN}\n${NOTATION}\nlemma "${term}" ..`).at(-1)).toBe(term);
});
