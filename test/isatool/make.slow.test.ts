import { expect, test } from "vitest";
import { Sandbox, session, theory } from "../helpers.js";
import { INFO, rootMlSession } from "./helpers.js";

test("mkdir and make give a PDF, and make runs again only after a change", async () => {
  const box = new Sandbox();
  const pdf = `${INFO}/HOL/Foo/document.pdf`;
  await box.ok("mkdir Foo");
  await box.ok("make");
  expect(box.text(pdf)).toContain("trivial");

  const unchanged = await box.ok("make");
  expect(unchanged.stdout).not.toContain("document.pdf");

  box.edit("Foo/Foo.thy", "trivial", "changed");
  await box.ok("make Foo");
  expect(box.text(pdf)).toContain("changed");

  await box.ok("document -o pdf Foo");
  expect(box.text("document.pdf")).toContain("changed");
  expect(await box.fails("make nonsense")).toContain("make failed");
});

test("mkdir takes -b, -P, -q, a logic, and a name that needs quoting", async () => {
  const box = new Sandbox({ "Mine.thy": theory("Mine", "text ‹Kept.›", "ZF") });
  const { stdout } = await box.ok(["mkdir", "-b", "-P", "-q", "ZF", "My 100% & more"]);
  expect(stdout).toBe("");

  await box.ok("make");
  expect(box.text(`${INFO}/ZF/My 100% & more/document.pdf`)).toMatch(/My 100% & more.*Kept\./);
});

test("absent images and logics do not stop make", async () => {
  const IsaMakefile = `\
OUT = $(ISABELLE_OUTPUT)
all: $(OUT)/HOL-Word $(OUT)/HOLCF $(ISABELLE_HOME)/src/HOL/Library/X.thy
\t$(ISATOOL) usedir -d pdf $(OUT)/HOL-Word Foo
$(OUT)/HOL-Word:
\tcd $(ISABELLE_HOME)/src/HOL && $(ISABELLE_TOOL) make HOL-Word
`;
  const box = new Sandbox({ ...rootMlSession(), IsaMakefile });
  await box.ok("make");
  expect(box.has(`${INFO}/HOL-Word/Foo/document.pdf`)).toBe(true);
});

test("make builds a ROOT session", async () => {
  const { stdout } = await new Sandbox(session("")).ok("make");
  expect(stdout).toContain("output/document.pdf");
});
