import fs from "node:fs";
import { expect, test } from "vitest";
import { Sandbox, latexOf, printedTexts, theory } from "./helpers.js";

const lines = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join("\n");

test("nesting", () => {
  expect(() =>
    latexOf(theory("A", `text ‹${"\\<^emph>‹".repeat(5000)}${"›".repeat(5000)}›`)),
  ).toThrow(/nested more than 100 deep/);
  expect(() => latexOf(theory("A", `text ‹\\<^rail>‹${"(".repeat(5000)}››`))).toThrow(
    /nested more than 100 deep/,
  );
  expect(latexOf(theory("A", `${"(* ".repeat(100_000)}${"*) ".repeat(100_000)}`))).toContain(
    "\\end{isabellebody}",
  );
});

test("a huge term prints as written", () =>
  expect(
    latexOf(theory("A", `text ‹@{term "${"(".repeat(9000)}x${")".repeat(9000)}"}›`)),
  ).not.toContain("\\isafree"));

test("file size", async () => {
  const box = new Sandbox({ "A.thy": "" });
  fs.truncateSync(box.path("A.thy"), 40 << 20);
  expect(await box.fails("tex -O out A.thy")).toContain("larger than 32 MB");
});

test("import cycles and depth", async () => {
  expect(
    await new Sandbox({ "A.thy": theory("A", "", "B"), "B.thy": theory("B", "", "A") }).fails(
      "tex -O out A.thy",
    ),
  ).toMatch(/B\.thy:2:11: error: .*A → B → A/);
  const chain = (length) =>
    new Sandbox(
      Object.fromEntries(
        Array.from({ length }, (_, at) => [
          `T${at}.thy`,
          theory(`T${at}`, "text ‹@{term x}›", at + 1 < length ? `T${at + 1}` : "Main"),
        ]),
      ),
    );
  await chain(990).ok("tex -O out T0.thy");
  expect(await chain(1010).fails("tex -O out T0.thy")).toContain("nested more than 1000 deep");
});

test.each([
  ["contexts", "context begin ".repeat(1001)],
  ["proofs", `lemma "x" proof - ${"{ ".repeat(1000)}`],
])("%s", (_, body) => {
  expect(() => latexOf(theory("A", body))).toThrow(/nested more than 1000 deep/);
});

test("parent sessions", async () => {
  const box = new Sandbox({ ROOT: lines(110, (at) => `session S${at} = S${at + 1} +`) });
  expect(await box.fails("tex -O out .")).toMatch(/ROOT:1:9: error: .*more than 100 ancestors/);
});

test.each([
  [
    "facts",
    `lemma a0: "x" and "y" sorry ${lines(60, (at) => `lemmas a${at + 1} = a${at}(1) a${at}(1)`)}`,
    "thm a60",
  ],
  [
    "types",
    `type_synonym t0 = nat ${lines(60, (at) => `type_synonym t${at + 1} = "t${at} × t${at}"`)} consts c :: t60`,
    "typeof c",
  ],
  [
    "aliases",
    `lemma a0: "x" sorry ${lines(9000, (at) => `lemmas a${at + 1} = a${at}`)}`,
    "thm a9000",
  ],
])(
  "%s that unfold without bound stay unresolved, and spoil nothing after them",
  (_, declarations, use) => {
    const [
      {
        theories: [loaded],
      },
    ] = new Sandbox({
      "A.thy": theory("A", `${declarations} text ‹@{${use}}› text ‹@{term "a&b"}›`),
    }).load("A.thy");
    expect(loaded.document().quotations.map(({ unresolved }) => unresolved?.cause)).toEqual([
      "limit",
      undefined,
    ]);
    expect(printedTexts(loaded.latex())[1]).toBe("a \\<and> b");
  },
);

test("of many facts with one name, each use means its own", () => {
  const body = lines(
    50,
    (at) =>
      `lemma l: "g${at}" sorry locale L${at} begin lemma l: "i${at}" sorry text ‹@{thm l}› end text ‹@{thm l} @{thm L0.l}›`,
  );
  expect(
    printedTexts(latexOf(theory("A", body)))
      .join("\n")
      .replace(/\?|\.0/g, ""),
  ).toBe(lines(50, (at) => `i${at}\ng${at} i0`));
});

test("a diagnostic does not quote an endless line", () => {
  const box = new Sandbox({ "A.thy": theory("A", `text ‹${"∀".repeat(6000)}@{value x}›`) });
  box.load("A.thy")[0].theories[0].latex();
  expect(box.diagnostics).toMatchObject([{ line: 4, column: 6007, excerpt: undefined }]);
});
