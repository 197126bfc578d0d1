import { expect, test } from "vitest";
import { latexOf, printedTexts, theory } from "../helpers.js";

function printed(body, imports) {
  return printedTexts(latexOf(theory("A", body, imports)));
}

test("the constants of later releases are no variables", () => {
  const body = `lemma a: "indexed_from (floor_log n) xs = []" sorry text ‹@{thm a}›`;
  expect(printed(body, '"HOL-Library.Discrete_Functions"')).toEqual([
    "indexed_from (floor_log ?n) ?xs = []",
  ]);
});

test("a theory that uses ∖ without declaring it has HOL's set difference", () => {
  const body = `lemma d: "A ∖ B ⊆ A - C" sorry text ‹@{thm d}›`;
  expect(printed(body)).toEqual(["?A \\<setminus> ?B \\<subseteq> ?A \\<setminus> ?C"]);
});

test("any other keeps the minus, and its own meaning of ∖", () => {
  const body = `consts cut :: "'a set ⇒ nat ⇒ 'a set" (infixl "∖" 65)
    lemma d: "A ∖ n ⊆ A - C" sorry text ‹@{thm d}›`;
  expect(printed(body)).toEqual(["?A \\<setminus> ?n \\<subseteq> ?A - ?C"]);
});

test.each([
  ["let_syntax", "Let a (λx. f x x)", "Let a (\\<lambda>x. f x x)"],
  ["update_syntax", "fun_upd f a b", "fun_upd f a b"],
  ["list_update_syntax", "list_update xs i x", "list_update xs i x"],
  ["tuple_syntax", "Pair a b", "Pair a b"],
])("unbundle no %s", (bundle, term, expected) => {
  const quote = `text ‹@{term "${term}"}›`;
  const [before, after] = printed(`${quote} unbundle no ${bundle} ${quote}`);
  expect(before).not.toBe(expected);
  expect(after).toBe(expected);
});
