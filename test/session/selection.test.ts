// Selecting sessions with the flags of today's Isabelle.
import { expect, test } from "vitest";
import { Sandbox, theory } from "../helpers.js";

const box = new Sandbox({
  "afp/thys/ROOT": "chapter_definition Archive (AFP)",
  "afp/thys/ROOTS": "Base\nMore",
  "afp/thys/Base/ROOT": 'chapter Archive session Base = HOL + theories B document_files "root.tex"',
  "afp/thys/Base/B.thy": theory("B", ""),
  "afp/thys/More/ROOT": `
    session Child (slow) in child = Base +
    session User in user = HOL + sessions Child
    session Apart in apart = HOL +`,
  "broken/ROOT": "session Lost = = HOL",
});

test.each([
  ["-d afp/thys User", "Base Child User"],
  ["-d afp/thys -b User", "User"],
  ["-D afp/thys/More", "Base Child User Apart"],
  ["-d afp/thys -a -x Child", "Base Apart"],
  ["-D afp/thys -X slow", "Base Apart"],
  ["-d afp/thys -g slow", "Base Child"],
  ["-d afp/thys -g AFP", "Base"],
  ["-d afp/thys -B Child", "Base Child User"],
  ["-d afp/thys -R User", "Base Child"],
  ["-d $TREE/thys Base", "Base"],
])("sessions %s", async (flags, names) => {
  const { stdout } = await box.ok(`sessions ${flags}`, { env: { TREE: box.path("afp") } });
  expect(stdout.trim().split("\n").join(" ")).toBe(`Pure HOL ${names}`);
});

test.each([
  ["-d afp/thys Chlid", /no session, file or directory Chlid\n.*did you mean Child/],
  ["-D afp/thys -x Nothing", /no session, file or directory Nothing/],
  ["-d $NOWHERE Base", /the setting NOWHERE is not set/],
  ["-d broken Lost", /ROOT:1:16: error/],
])("sessions %s fails", async (flags, message) => {
  expect(await box.fails(`sessions ${flags}`)).toMatch(message);
});

test("an empty group is a warning", async () => {
  const { stderr } = await box.ok("sessions -d afp/thys -g slwo");
  expect(stderr).toMatch(/no session is in the group slwo\n.*did you mean slow/);
});

test("build -n -l lists a session's files and writes nothing", async () => {
  const { stdout } = await box.ok("build -nl -A afp Base");
  const files = ["B.thy", "document/root.tex"].map((name) => box.path(`afp/thys/Base/${name}`));
  expect(stdout).toBe(`Session Archive/Base (AFP)\n  ${files.join("\n  ")}\n`);
  expect(box.has("afp/thys/Base/output")).toBe(false);
});

test.each(["-b HOL", "-bv -o threads=2 -N -S -k word HOL-Library", "-R -b -d afp/thys User"])(
  "build %s, which is meant for heaps, has nothing to do",
  async (flags) => {
    const { stdout, stderr } = await box.ok(`build ${flags}`);
    expect(stdout).toBe("");
    expect(stderr).toContain("no selected session has a document");
  },
);
