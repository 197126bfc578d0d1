// Input that is too large or too deep gets a clear error or a plain result, and never a crash.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { Sandbox, latexOf, printedTexts, theory } from "../helpers.js";

const lines = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join("\n");
const nest = (depth, open, inner, close) => open.repeat(depth) + inner + close.repeat(depth);
const translate = (body) => latexOf(theory("A", body));

describe("nesting", () => {
  test.each([
    ["prose", 100, `text ‹${nest(5000, "\\<^emph>‹", "", "›")}›`],
    ["railroad diagrams", 100, `text ‹\\<^rail>‹${"(".repeat(5000)}››`],
    ["contexts", 1000, "context begin ".repeat(1001)],
    ["proofs", 1000, `lemma "x" proof - ${"{ ".repeat(1000)}`],
  ])("of %s ends at %i", (_, limit, body) => {
    expect(() => translate(body)).toThrow(`nested more than ${limit} deep`);
  });

  test("of comments has no limit", () => {
    expect(translate(nest(100_000, "(* ", "", "*) "))).toContain("\\end{isabellebody}");
  });

  test("a huge term prints as written", () => {
    expect(translate(`text ‹@{term "${nest(9000, "(", "x", ")")}"}›`)).not.toContain("\\isafree");
  });
});

describe("files and sessions", () => {
  test("a file's size", async () => {
    const box = new Sandbox({ "A.thy": "" });
    fs.truncateSync(box.path("A.thy"), 40 << 20);
    expect(await box.fails("tex -O out A.thy")).toContain("larger than 8 MB");
  });

  test("a cycle of imports", async () => {
    const box = new Sandbox({ "A.thy": theory("A", "", "B"), "B.thy": theory("B", "", "A") });
    expect(await box.fails("tex -O out A.thy")).toMatch(/B\.thy:2:11: error: .*A → B → A/);
  });

  /** T0 imports T1, and so on. */
  function chainOfImports(length) {
    const box = new Sandbox();
    for (let at = 0; at < length; at++) {
      const imported = at + 1 < length ? `T${at + 1}` : "Main";
      box.write({ [`T${at}.thy`]: theory(`T${at}`, "text ‹@{term x}›", imported) });
    }
    return box;
  }

  test("the depth of imports", async () => {
    await chainOfImports(990).ok("tex -O out T0.thy");
    const stderr = await chainOfImports(1010).fails("tex -O out T0.thy");
    expect(stderr).toContain("nested more than 1000 deep");
  });

  test("parent sessions", async () => {
    const box = new Sandbox({ ROOT: lines(110, (at) => `session S${at} = S${at + 1} +`) });
    expect(await box.fails("tex -O out .")).toMatch(/ROOT:1:9: error: .*more than 100 ancestors/);
  });
});

describe("declarations", () => {
  const doubledFacts = lines(60, (at) => `lemmas a${at + 1} = a${at}(1) a${at}(1)`);
  const doubledTypes = lines(60, (at) => `type_synonym t${at + 1} = "t${at} × t${at}"`);
  const aliases = lines(9000, (at) => `lemmas a${at + 1} = a${at}`);

  test.each([
    ["facts", `lemma a0: "x" and "y" sorry ${doubledFacts} text ‹@{thm a60}›`],
    ["types", `type_synonym t0 = nat ${doubledTypes} consts c :: t60 text ‹@{typeof c}›`],
    ["aliases", `lemma a0: "x" sorry ${aliases} text ‹@{thm a9000}›`],
  ])("%s that unfold without bound stay unresolved, and spoil nothing after them", (_, body) => {
    const box = new Sandbox({ "A.thy": theory("A", `${body} text ‹@{term "a&b"}›`) });
    const [loaded] = box.load("A.thy")[0].theories;

    const causes = loaded.document().quotations.map(({ unresolved }) => unresolved?.cause);
    expect(causes).toEqual(["limit", undefined]);
    expect(printedTexts(loaded.latex())[1]).toBe("a \\<and> b");
  });

  test("of many facts with one name, each use means its own", () => {
    const round = (at) => `lemma l: "g${at}" sorry
      locale L${at} begin lemma l: "i${at}" sorry text ‹@{thm l}› end
      text ‹@{thm l} @{thm L0.l}›`;
    const printed = printedTexts(translate(lines(50, round))).join("\n");

    // The variable g0 prints as ?g0.0.
    expect(printed.replace(/\?|\.0/g, "")).toBe(lines(50, (at) => `i${at}\ng${at} i0`));
  });
});

test("a diagnostic does not quote an endless line", () => {
  const box = new Sandbox({ "A.thy": theory("A", `text ‹${"∀".repeat(6000)}@{value x}›`) });
  box.load("A.thy")[0].theories[0].latex();
  expect(box.diagnostics).toMatchObject([{ line: 4, column: 6007, excerpt: undefined }]);
});
