import { expect, test } from "vitest";
import { Sandbox, printedTexts, theory } from "./helpers.js";

const names = ({ theories }) =>
  theories.map(({ name, inDocument }) => (inDocument ? name : `(${name})`)).join(" ");
const empty = (...specs) =>
  Object.fromEntries(
    specs.map(([file, imports]) => [`${file}.thy`, theory(file.split("/").at(-1), "", imports)]),
  );

test("the whole grammar of ROOT", () => {
  const box = new Sandbox({
    ROOT: `chapter_definition Demo (main) description "d"
      chapter Demo
      session Base-1 (fast slow) in "base" = HOL + description {* old *} theories B files "x"
      session "Top" in top = Base-1 +
        description ‹new›
        options [timeout = 1.5, document_output, show_question_marks = false]
        sessions HOL-Library
        directories "sub"
        theories [document = false] Hidden
        theories Last (global) "sub/Deep"
        document_theories Base-1.B
        document_files (in "../shared") "root.tex"
        document_files "a.bib"
        export_files (in "code") [1] "*:**" export_classpath`,
    ...empty(
      ["base/B"],
      ["top/Hidden", '"Base-1.B"'],
      ["top/Last", "Second Deep"],
      ["top/Second", "Hidden"],
      ["top/sub/Deep", '"HOL-Library.Multiset"'],
    ),
  });
  const [base, top] = box.load(".");
  expect(base).toMatchObject({
    name: "Base-1",
    chapter: "Demo",
    groups: ["fast", "slow"],
    description: "old",
  });
  expect(top).toMatchObject({
    parent: "Base-1",
    description: "new",
    options: { document_output: "output" },
    documentFiles: [{ directory: box.path("shared") }, { name: "a.bib" }],
  });
  expect(names(top)).toBe("(Hidden) Second Deep Last B");
  expect(box.diagnostics).toEqual([]);
});

test("a tree gives each session a directory, and session.tex lists only its own shown theories", async () => {
  const box = new Sandbox({
    ROOTS: "# entries\none\ntwo\n",
    "one/ROOT": "session One = HOL + theories A",
    "two/ROOT": "session Two = One + theories [document = false] H theories B",
    ...empty(["one/A"], ["two/B", '"../one/A" H'], ["two/H", "One.A"]),
  });
  await box.ok("tex -O out .");
  expect(box.list("out/Two")).toEqual(["B.tex", "session.tex"]);
  expect(box.read("out/Two/session.tex")).toBe("\\input{B.tex}\n");
  await box.ok("tex --shard 2/2 -O half .");
  expect(box.list("half")).toEqual(["Two"]);
  expect((await box.ok("tex -O alone two")).stderr).toBe("");
});

test("threads give the same files as one", async () => {
  const sessions = Array.from({ length: 16 }, (_, at) => `S${at}`);
  const box = new Sandbox({ ROOTS: sessions.join("\n") });
  for (const name of sessions)
    box.write({
      [`${name}/ROOT`]: `session ${name} = HOL + theories A`,
      [`${name}/A.thy`]: theory("A", name === "S3" ? '"' : `text ‹${name}›`),
    });
  for (const jobs of [1, 2])
    expect(await box.fails(`tex -j${jobs} -O out${jobs} .`)).toContain("S3/A.thy:4:1: error");
  expect(box.read("out2/S15/A.tex")).toBe(box.read("out1/S15/A.tex"));
});

test("a missing import is one warning that names -d", async () => {
  const box = new Sandbox({
    "s/ROOT": "session S = Lib + theories A B",
    "lib/ROOT": "session Lib = HOL + theories L",
    ...empty(["s/A", "Lib.L"], ["s/B", "Lib.L"], ["lib/L"]),
  });
  const { stderr } = await box.ok("tex -O out s");
  expect(stderr.match(/warning/g)).toHaveLength(1);
  expect(stderr).toMatch(/A\.thy:2:11: warning: cannot find the imported theory Lib\.L[^]*-d/);
  expect((await box.ok("tex -d lib -O out s")).stderr).toBe("");
});

test("a global theory of an imported session needs no qualifier", () => {
  const box = new Sandbox({
    ROOT: "session L in lib = HOL + theories G (global) Plain session S in s = HOL + sessions L theories A",
    ...empty(["lib/G"], ["lib/Plain"], ["s/A", "G Plain"]),
  });
  box.load("s");
  expect(box.diagnostics.map(({ message }) => message)).toEqual([
    "cannot find the imported theory Plain",
  ]);
});

test("a lone theory takes the options of its ROOT, and -o wins", () => {
  const box = new Sandbox({
    ROOT: "session S = HOL + options [show_question_marks = false] theories A",
    "A.thy": theory("A", 'lemma l: "P" sorry text ‹@{thm l}›'),
  });
  const printed = (options) => printedTexts(box.load("A.thy", { options })[0].theories[0].latex());
  expect([printed({}), printed({ show_question_marks: "true" })]).toEqual([["P"], ["?P"]]);
});

test("ROOT.ML is followed, and other ML is skipped with a note", () => {
  const box = new Sandbox({
    "ROOT.ML":
      '(* use_thy "No"; *)\nval x = 1;\nno_document use_thys ["H1", "~~/src/HOL/Library/Multiset"];\nreset show_question_marks;\nwith_path "lib" time_use_thy "L";\nuse "more.ML";',
    "more.ML": '(no_document use_thy "H2"; use_thy "A")',
    "A.thy": theory("A", 'lemma l: "P" sorry text {* @{thm l} *}', "L Multiset"),
    ...empty(["H1"], ["H2"], ["lib/L"]),
  });
  const [session] = box.load(".");
  expect(names(session)).toBe("(H1) L (H2) A");
  expect(printedTexts(session.theories[3].latex())).toEqual(["P"]);
  expect(box.diagnostics).toMatchObject([{ code: "skipped-ml", line: 2 }]);
});

test.each([
  [
    "session S = HOL + theorys A",
    /ROOT:1:19: error: expected session or chapter, but found theorys[^]*did you mean theories/,
  ],
  ["session S = HOL +\n\u00a0 theories A", /ROOT:2:1: error: .* the invisible character U\+00A0/],
  ["session S HOL", /ROOT:1:11: error: expected "="/],
  [
    "session S = HOL + options [names_short = 3]",
    /ROOT:1:42: error: option names_short cannot be "3"/,
  ],
  [
    "session S = HOL +\n theories Aa",
    /ROOT:2:11: error: cannot find the theory Aa[^]*did you mean A\?/,
  ],
  ['session "../S" = HOL +', /ROOT:1:9: error: .* cannot name a session/],
])("%j is an error at its place", async (root, message) => {
  expect(await new Sandbox({ ROOT: root, ...empty(["A"]) }).fails("tex -O out .")).toMatch(message);
});

test("bad usage ends with status 2, also as JSON", async () => {
  const box = new Sandbox();
  for (const args of ["tex .", "build -j0", "build --shard 3/2", "build -o names_short=2", "biuld"])
    expect(await box.fails(args, {}, 2)).toContain("error");
  expect(JSON.parse((await box.run("tex --json")).stdout)).toMatchObject({
    ok: false,
    diagnostics: [{ code: "usage" }],
  });
});
