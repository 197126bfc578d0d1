import { expect, test } from "vitest";
import { Sandbox, latexOf, theory } from "../helpers.js";

const IN_ML = `syntax "_magic" :: "'a ⇒ 'a" ("MAGIC _")
parse_translation ‹[(\\<^syntax_const>‹_magic›, K hd)]›`;

test("only a doubted text is marked", () => {
  const latex = latexOf(theory("A", `${IN_ML} text ‹@{term "MAGIC x"} @{term y}›`));
  expect(latex).toContain("\\isa{\\isaaswritten{MAGIC\\ x}} \\isa{\\isafree{y}}");
});

test("a marked text is counted, listed with its cause, and refused by --exact alone", async () => {
  const box = new Sandbox({ "A.thy": theory("A", `${IN_ML}\ntext ‹@{term "MAGIC x"}›`) });
  const { stderr } = await box.ok("tex --strict -O out A.thy");
  expect(stderr).toContain("1 antiquotation printed as written");
  expect(await box.fails("tex --exact -O out A.thy")).toContain("--exact");

  const { stdout } = await box.ok("check --json A.thy");
  expect(stdout).toMatch(/"code": ?"as-written"[^]*"cause": ?"ML notation"/);
});
