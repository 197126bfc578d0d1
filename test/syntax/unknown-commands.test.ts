import { describe, expect, test } from "vitest";
import { Sandbox, theory } from "../helpers.js";
import { translated } from "../document/fixtures.js";

function warnings(body, imports) {
  const box = new Sandbox({ "A.thy": theory("A", body, imports) });
  box.load("A.thy")[0].theories[0].latex();
  return box.diagnostics.filter(({ code }) => code === "unknown-command");
}

function unknownWords(body) {
  return warnings(body).map(({ message }) => message.split(" ")[0]);
}

describe("a word that stands where only a command can", () => {
  test.each([
    ["after begin", "novel x"],
    ["after a context's begin", "context begin novel x end"],
    ["after a text", "text ‹a› novel"],
    ["after done", 'lemma "A" apply simp done novel'],
    ["after two methods", 'lemma "A" by (induct x) auto novel'],
    ["after a method with a suffix", 'lemma "A" apply (rule a)+ novel done'],
    ["after a tagged proof", 'lemma "A" by %visible simp auto novel'],
    ["as a second method with arguments", 'lemma "A" by simp\nnovel f'],
    ["as a second method in a paragraph of its own", 'lemma "A"\n  by simp\n\nnovel'],
    ["after qed", 'lemma "A" proof - show "A" sorry qed\nnovel x: "B" by simp'],
    ["after then", 'lemma "A" proof - have "B" sorry then novel "A" sorry qed'],
    ["after a definition", 'definition "c = 1" novel c'],
    ["after equations", 'fun f where "f 0 = 1" | "f n = 2"\nnovel f'],
    ["after a statement", 'lemma "A"\n  novel (simp)'],
  ])("%s", (_, body) => {
    expect(unknownWords(body)).toEqual(["novel"]);
  });

  test.each([
    ["a second method on its own line", 'lemma "A"\n  by (induct x)\n    auto'],
    ["one with a suffix", 'lemma "A"\nby (induct x)\nauto+'],
    ["the method of qed", 'lemma "A" proof - qed\n  auto'],
    ["a proposition that is a name", 'lemma "A"\n  True\n  (is ?B) sorry'],
    ["a premise", 'inductive p where "p x" if "q x"\n  r'],
    ["named equations in the old form", 'primrec\n  a: "f 0 = 1"\n  b: "f (Suc n) = 2"'],
    ["facts that are spelt like a command", "lemmas all = a\n\nlemma1 lemma2"],
    ["a target and an option", 'text (in l) ‹a›\nvalue [code] "1"\nterm (latex) x'],
  ])("but not %s", (_, body) => {
    expect(unknownWords(body)).toEqual([]);
  });

  test("ends the proof before it, and its own proof is one again", () => {
    const latex = translated('lemma "A" by simp\n\nnovel b: "B" by simp');
    const proofs = latex.match(/\\isatagproof[^]*?\\endisatagproof/g);
    expect(proofs).toHaveLength(2);
    expect(proofs.join()).not.toContain("novel");
    expect(latex).toContain("\\isakeywordONE{novel}");
  });

  test("is reported once, at its place, with the nearest command", () => {
    const body = "lemmas a = b\n\ntxet ‹One.›\ntxet ‹Two.›\n\nlema c: True by simp";
    expect(warnings(body)).toMatchObject([
      { line: 6, column: 1, hint: expect.stringMatching(/did you mean .*text/) },
      { line: 9, column: 1, hint: expect.stringMatching(/did you mean lemma/) },
    ]);
  });

  test("may come from an import that is missing", () => {
    expect(warnings("novel x", "Nowhere.Thing")[0].hint).toContain("-d");
  });
});
