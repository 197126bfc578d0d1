import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { Sandbox, theory } from "../helpers.js";

/** A theory with one command of each kind, and the pins that the first release wrote for it. */
const FIRST_RELEASE = path.join(import.meta.dirname, "../fixtures/first-release");

function quotationsIn(box) {
  const [{ theories }] = box.load("A.thy");
  return theories[0].document().quotations;
}

describe("pins of the first release", () => {
  function staleAfter(from, to) {
    const read = (name) => [name, fs.readFileSync(path.join(FIRST_RELEASE, name), "utf8")];
    const box = new Sandbox(Object.fromEntries(["A.thy", "isadoc.pins.yaml"].map(read)));
    box.edit("A.thy", from, to);
    const stale = quotationsIn(box).filter(({ pinned }) => pinned === undefined);
    return stale.map(({ source }) => source);
  }

  test("all hold, whatever the layout", () => {
    expect(staleAfter('"seed = 7"', '\n  "seed =  7"')).toEqual([]);
  });

  test.each([
    ["is_node:", "is_fork:", ["@{thm tree.induct}", "@{datatype tree}", '@{value "weight Leaf"}']],
    ['"nat tree list"', '"int tree list"', ['@{typeof "[] :: forest"}']],
    ["abscissa :: nat", "abscissa :: int", ["@{typeof abscissa}"]],
    ["seed = 7", "seed = 6", ["@{thm seeded}", "@{thm turned}"]],
    ["m + m", "m * m", ["@{thm double_def}"]],
    ["3 * ", "4 * ", ["@{abbrev triple}"]],
    ["Leaf = 0", "Leaf = 1", ["@{thm height.simps}"]],
    ["5::nat", "6::nat", ['@{value "weight Leaf"}']],
    ["> limit", "< limit", ["@{thm tall.induct}"]],
    ["P 11", "P 10", ["@{subgoals}", "@{thm bounded}"]],
    ["P 14", "P 10", ["@{thm inner}", "@{subgoals}"]],
    ["n > 15", "n > 10", ["@{thm turned}"]],
    ["n < 16", "n < 10", ["@{thm small.small}"]],
    ["m < 17", "m < 10", ["@{thm smaller_def}"]],
    ["least \\<le> x", "least < x", ["@{thm least}"]],
    ["small 18", "small 10", ["@{typeof origin}"]],
    ["20::nat", "10::nat", ["@{thm A.shy_def}"]],
    ["undefined 21", "undefined 10", ["@{thm zero_point_ext_def}"]],
  ])("they go stale when %s becomes %s", (from, to, sources) => {
    expect(staleAfter(from, to)).toEqual(sources);
  });
});

describe("the key of a declaration", () => {
  const BODY = `locale L = fixes n assumes "n > 0" begin
    context assumes "n > 1" begin lemma l: "f x y = n" by simp end
    text ‹@{thm l}› end`;
  const keyOf = (body) =>
    quotationsIn(new Sandbox({ "A.thy": theory("A", body) }))[0].basis.keys().l;

  test.each([
    ["f x y", "f xy"],
    ["l:", "l [symmetric]:"],
    ["n > 0", "n > 5"],
    ["n > 1", "n > 5"],
  ])("changes when %s becomes %s", (from, to) => {
    expect(keyOf(BODY.replace(from, to))).not.toBe(keyOf(BODY));
  });

  test.each([
    ['"f x y = n"', "‹f x\n y=n›"],
    ["lemma l:", "theorem l [simp]:"],
    ["by simp", "by auto"],
  ])("stays when %s becomes %s", (from, to) => {
    expect(keyOf(BODY)).toHaveLength(12);
    expect(keyOf(BODY.replace(from, to))).toBe(keyOf(BODY));
  });
});
