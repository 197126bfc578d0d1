// The outer lexer: which tokens a text has, and that they add up to it.
import fc from "fast-check";
import { expect, test } from "vitest";
import { BOOTSTRAP, Keywords } from "../../src/syntax/keywords.js";
import { tokenize } from "../../src/syntax/lexer.js";
import { FRAGMENTS, RUNS, soup } from "./fuzz.js";

const KEYWORDS = new Keywords(BOOTSTRAP);

test.each([
  ["(* a (* b *) c *)x", "comment name"],
  ['{* a *}`b`"c\\"d"', "verbatim backquote string"],
  ["\\<open>a\\<open>b\\<close>\\<close>\\<^term>\\<open>x\\<close>", "cartouche control"],
  ["-- {* a *}\\<comment> \\<open>b\\<close>\\<^cancel>\\<open>c\\<close>", "remark remark remark"],
  [
    "x\\<^sub>1.\\<alpha>' ?y.1 'a 1.5 ==> \\<forall>",
    "name blank variable blank variable blank number blank symbolic blank symbolic",
  ],
  ["text texts", "command blank name"],
  ['(*) *)"open', "comment unclosed"],
  ["-1.5 -1", "number blank symbolic number"],
])("%s", (text, kinds) => {
  const tokens = tokenize(text, KEYWORDS);
  expect(tokens.map(({ kind }) => kind).join(" ")).toBe(kinds);
});

test("it loses nothing", () => {
  const anyText = fc.oneof(soup(FRAGMENTS), fc.string({ unit: "binary" }));
  const addsUp = (text) => {
    const tokens = tokenize(text, KEYWORDS);
    expect(tokens.map((token) => token.text).join("")).toBe(text);
  };
  fc.assert(fc.property(anyText, addsUp), RUNS);
});
