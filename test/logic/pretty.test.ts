import { expect, test } from "vitest";
import { block, flatten, layOut } from "../../src/logic/terms/pretty.js";

const SPACE = { break: 1 };
const words = (text) =>
  text
    .split(" ")
    .flatMap((word) => [SPACE, { text: word }])
    .slice(1);
const shown = (runs) =>
  runs.map(({ text, role }) => (role === "indent" ? " ".repeat(text.length) : text)).join("");

test("a line takes as many words as fit", () => {
  expect(shown(layOut(block(2, ...words("one two three four")), 13))).toBe("one two three\n  four");
});

test("a block moves to a new line whole rather than break inside", () => {
  const doc = block(0, { text: "first" }, SPACE, block(0, ...words("a b c d")));
  expect(shown(layOut(doc, 10))).toBe("first\na b c d");
});

test("what follows a broken block starts a new line", () => {
  const doc = block(0, block(1, ...words("first second")), SPACE, { text: "x" });
  expect(shown(layOut(doc, 10))).toBe("first\n second\nx");
});

test("a forced break ends a short line, but not a flattened one", () => {
  const doc = block(0, { text: "a" }, { break: 1, forced: true }, { text: "b" });
  expect(shown(layOut(doc, 70))).toBe("a\nb");
  expect(shown(flatten(doc))).toBe("a b");
});
