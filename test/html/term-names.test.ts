// Which names in a term may be links.
import { expect, test } from "vitest";
import { namesInTerm } from "../../src/html/term-names.js";
import { encodeSymbols } from "../../src/syntax/symbols.js";

/** A type has a colon in front. */
function names(term) {
  return namesInTerm(encodeSymbols(`"${term}"`), false)
    .map(({ name, space }) => (space === "constant" ? name : `:${name}`))
    .join(" ");
}

test.each([
  ["f x + List.map ?g 'a", "f x List.map"],
  ["(∀size. P size) ∧ size xs", "P size xs"],
  ["λ(a, b) c. f a b c d", "f d"],
  ["ALL x y. x = y & z", "z"],
  ["∑i∈set xs. f i", "set xs f"],
  ["∃x::nat list. P (x::int) y", ":nat :list P :int y"],
  ["{f x | x. P x} ∪ {y ∈ A. Q y} ∪ x", "f P A Q x"],
  ["let a = f a; (b, c) = a in g a b c", "f a g"],
  ["do { x ← get; put x }", "get put"],
  ["[f x. x ← xs, P x]", "f xs P"],
  ["MY n. n < m", "m"],
  ["case t of Leaf ⇒ a", "t Leaf a"],
  ["{1..n} = ''text'' ∧ CARD(bit) = 1.5", "n CARD :bit"],
  ["x⇩1 = αs", "x\\<^sub>1 \\<alpha>s"],
])("%s", (term, expected) => expect(names(term)).toBe(expected));
