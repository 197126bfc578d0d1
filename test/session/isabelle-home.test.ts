// Finding the user's Isabelle, and what the user has registered with it.
import fs from "node:fs";
import { expect, test } from "vitest";
import { BINARY, printedTexts, theory } from "../helpers.js";
import { isabelle, newUser } from "./installed.js";

const USER = "home/.isabelle/Isabelle2025";

async function setting(box, name, env = {}) {
  const { stdout } = await box.ok(`getenv -b ${name}`, { env });
  return stdout.trim();
}

function link(box, name, target) {
  fs.mkdirSync(box.path("bin"), { recursive: true });
  fs.symlinkSync(target, box.path(name));
}

test("a link on the PATH leads to Isabelle, whose facts can then be quoted", async () => {
  const box = newUser({ ...isabelle("far"), "A.thy": theory("A", "text ‹@{thm weather}›") });
  link(box, "bin/isabelle", box.path("far/bin/isabelle"));
  await box.ok("tex --strict -O out A.thy");
  expect(printedTexts(box.read("out/A.tex"))).toEqual(["Sunny"]);
  expect((await box.ok("version")).stdout).toBe("Isabelle2025\n");
  expect((await box.run("doctor")).stdout).toContain("far (Isabelle2025, found by isadoc)");
});

test.each([
  ['exec "ROOT/home/my prover/bin/isabelle" "$@"', "home/my prover"],
  ['exec $HOME/prover/bin/isabelle "$@"', "home/prover"],
])("the wrapper %s leads to it too", async (line, home) => {
  const box = newUser({ ...isabelle(home), ...isabelle("home/Isabelle2099") });
  box.write({ "bin/isabelle": `#!/bin/sh\n${line.replace("ROOT", box.root)}\n` });
  expect(await setting(box, "ISABELLE_HOME")).toBe(box.path(home));
});

test("isadoc on the PATH is passed over, and the newest in the usual places wins", async () => {
  const newest = "home/Applications/Isabelle2098-1.app";
  const box = newUser({
    ...isabelle("home/Isabelle2098"),
    ...isabelle(newest),
    "home/Isabelle2099/notes.txt": "",
  });
  link(box, "bin/isabelle", BINARY);
  expect(await setting(box, "ISABELLE_HOME")).toBe(box.path(newest));
});

test("a setting chooses one or turns the search off, also from etc/settings", async () => {
  const box = newUser(isabelle("home/Isabelle2099"));
  expect(await setting(box, "ISABELLE_HOME", { ISABELLE_HOME: "/mine" })).toBe("/mine");
  expect(await setting(box, "ISABELLE_HOME", { ISADOC_FIND_ISABELLE: "false" })).toBe("");

  box.write({ "home/.isabelle/etc/settings": "ISADOC_FIND_ISABELLE=false" });
  expect(await setting(box, "ISABELLE_HOME")).toBe("");
  expect((await box.ok("version")).stdout).toMatch(/^isadoc \d/);
});

/** An archive with the entry Lib, and a session in work/ that imports it. */
const ARCHIVE = {
  ...isabelle("home/Isabelle2099"),
  "afp/etc/settings": 'AFP="$COMPONENT/thys"\necho chatter\ninit_component /no/such/jar',
  "afp/thys/ROOTS": "Lib",
  "afp/thys/Lib/ROOT": "session Lib = HOL + theories L",
  "afp/thys/Lib/L.thy": theory("L", 'consts Installed :: bool lemma l: "Installed" sorry'),
  "work/ROOT": "session S = Lib + theories A",
  "work/A.thy": theory("A", "text ‹@{thm l}›", "Lib.L"),
};

test.each([
  ["etc/components", "ROOT/afp"],
  ["etc/settings", "init_component ROOT/afp/thys"],
  ["ROOTS", "ROOT/afp/thys"],
])("the archive is found through %s of Isabelle's user", async (file, text) => {
  const box = newUser(ARCHIVE);
  box.write({ [`${USER}/${file}`]: text.replace("ROOT", box.root) });
  expect((await box.ok("tex --strict -O out work")).stderr).toBe("");
  expect(printedTexts(box.read("out/A.tex"))).toEqual(["Installed"]);
});

test("a working copy wins over the installed archive", async () => {
  const box = newUser({
    ...ARCHIVE,
    "work/ROOT": "session Lib in lib = HOL + theories L session S = Lib + theories A",
    "work/lib/L.thy": theory("L", 'consts Edited :: bool lemma l: "Edited" sorry'),
  });
  box.write({ [`${USER}/ROOTS`]: box.path("afp/thys") });
  await box.ok("tex -O out work/A.thy");
  expect(printedTexts(box.read("out/A.tex"))).toEqual(["Edited"]);
});

test("Isabelle's user settings lie beneath ours, and our output stays apart", async () => {
  const box = newUser({
    ...isabelle("home/Isabelle2099"),
    [`${USER}/etc/settings`]: "ONE=theirs TWO=theirs THREE=theirs",
    "home/.isabelle/etc/settings": "ONE=ours",
  });
  const values = await setting(box, "ONE TWO THREE ISABELLE_BROWSER_INFO", { TWO: "given" });
  const site = box.path("home/.isabelle/browser_info");
  expect(values.split("\n")).toEqual(["ours", "given", "theirs", site]);
});

test("Isabelle's user settings run again only when a file that they read has changed", async () => {
  const box = newUser({
    ...isabelle("home/Isabelle2099"),
    [`${USER}/etc/settings`]: 'echo run >> "$HOME/runs"\n. "$HOME/more"',
    "home/more": "ONE=first",
  });
  expect(await setting(box, "ONE")).toBe("first");
  expect(await setting(box, "ONE")).toBe("first");
  expect(box.read("home/runs")).toBe("run\n");

  box.write({ "home/more": "ONE=second" });
  expect(await setting(box, "ONE")).toBe("second");
});

test("settings of Isabelle's that fail here stop nothing, and doctor says so", async () => {
  const box = newUser({ ...isabelle("home/Isabelle2099"), [`${USER}/etc/settings`]: "\nif then" });
  expect((await box.ok("version")).stderr).toBe("");
  expect((await box.run("doctor")).stderr).toMatch(/settings are left out: .*etc\/settings:2:/);
});

test("components -u registers a directory once, and -x takes it out", async () => {
  const list = "home/.isabelle/etc/components";
  const box = newUser({ ...ARCHIVE, [list]: "# mine\n" });
  await box.ok("components -u afp/thys");
  expect((await box.ok("components -u afp/thys -l")).stdout).toContain(box.path("afp/thys"));
  expect(box.read(list)).toBe(`# mine\n${box.path("afp/thys")}\n`);
  await box.ok("tex --strict -O out work");

  await box.ok("components -x afp/thys");
  expect(box.read(list)).toBe("# mine\n");
  expect(await box.fails("components -u home")).toContain("is not a component");
});
