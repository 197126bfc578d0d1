import { describe, expect, test } from "vitest";
import { quotationsOf, textOf } from "./examples.js";

describe("a certain mistake points at its place", () => {
  test.each([
    ["a ⊞ b", "no parse", "⊞"],
    ["f x ) y", "no parse", ")"],
    ["Suc (length xs) + Suc True", "no typing", "True"],
    ["x :: nat lisst", "unknown name", "lisst"],
    ["f (List.revv xs)", "unknown name", "List.revv"],
  ])("%s", (term, cause, culprit) => {
    const [{ asWritten, start, source }] = quotationsOf(`text ‹@{term "${term}"}›`);
    expect(asWritten).toMatchObject({ cause, certain: true });
    const { from, to } = asWritten.range;
    expect(source.slice(from - start, to - start)).toBe(culprit);
  });
});

describe("work on one term is bounded", () => {
  const doubling = (kind, first, next) =>
    Array.from({ length: 40 }, (_, at) => `${kind} ${at ? next(at, at - 1) : first}`).join("\n");

  test.each([
    ["many tokens", "", Array(400).fill("x").join(" + ")],
    ["a long number", "", "9".repeat(5000)],
    ["a long string", "", `''${"a".repeat(5000)}''`],
    [
      "rules without end",
      `syntax "_loop" :: "'a ⇒ 'a" ("LOOP _") translations "LOOP x" ⇀ "LOOP (LOOP x)"`,
      "LOOP a",
    ],
    [
      "abbreviations that double",
      doubling(
        "abbreviation",
        'a0 where "a0 ≡ True"',
        (n, m) => `a${n} where "a${n} ≡ a${m} ∧ a${m}"`,
      ),
      "a39",
    ],
    [
      "synonyms that double",
      doubling("type_synonym", "t0 = nat", (n, m) => `t${n} = "t${m} × t${m}"`),
      "x :: t39",
    ],
  ])("%s", (_, declarations, term) => {
    const [quotation] = quotationsOf(`${declarations}\ntext ‹@{term "${term}"}›`);
    expect(quotation.asWritten?.cause).toBe("limit");
    expect(textOf(quotation)).toBe(term);
  });

  test("readings that multiply", () => {
    const term = Array(30).fill("x").join(" ⋈ ");
    const declaration = `consts join :: "'a ⇒ 'a ⇒ 'a" ("_ ⋈ _" [0, 0] 0)`;
    const [{ asWritten }] = quotationsOf(`${declaration} text ‹@{term "${term}"}›`);
    expect(["ambiguous", "limit"]).toContain(asWritten.cause);
  });
});
