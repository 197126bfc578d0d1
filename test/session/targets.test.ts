// From the arguments of a command to the sessions and theories that it works on.
import { expect, test } from "vitest";
import { Sandbox, printedTexts, theory } from "../helpers.js";
import { emptyTheories } from "./fixtures.js";

test("each session of a tree gets a directory, and lists its own shown theories", async () => {
  const box = new Sandbox({
    ROOTS: "# entries\none\ntwo\n",
    "one/ROOT": "session One = HOL + theories A",
    "two/ROOT": "session Two = One + theories [document = false] H theories B",
    ...emptyTheories(["one/A"], ["two/B", '"../one/A" H'], ["two/H", "One.A"]),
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

test("a lone theory takes the options of its ROOT, and -o wins", () => {
  const box = new Sandbox({
    ROOT: "session S = HOL + options [show_question_marks = false] theories A",
    "A.thy": theory("A", 'lemma l: "P" sorry text ‹@{thm l}›'),
  });
  const printed = (options) => printedTexts(box.load("A.thy", { options })[0].theories[0].latex());
  expect([printed({}), printed({ show_question_marks: "true" })]).toEqual([["P"], ["?P"]]);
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
