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

const TOOL = `val first = \\<^binding>‹K› val second = Binding.name "made_in_ml" val t = "list"`;

test.each([
  ["ML_file ‹tool.ML›", "made_in_ml", true],
  ["ML_file ‹tool.ML›", "K", true],
  ["ML_file ‹tool.ML›", "long_list", false],
  ["ML_file ‹absent.ML›", "K", false],
  ["setup ‹define @{binding c}›", "c", true],
  ["typedecl tree setup ‹derive \\<^type_name>‹tree››", "show_tree", true],
  ["consts even_n :: bool code_pred even_n .", "even_n_i_o", true],
  ["class pointed", "pointed_class", true],
  ["consts f :: bool code_pred f . hide_const f", "f", false],
])("after %s, that %s may be a constant is %s", (body, name, isMarked) => {
  const box = new Sandbox({
    "tool.ML": TOOL,
    "B.thy": theory("B", body),
    "A.thy": theory("A", `text ‹@{term ${name}}›`, "B"),
  });
  const { quotations } = box.load("A.thy")[0].theories.at(-1).document();
  expect(quotations[0].asWritten?.cause).toBe(isMarked ? "unknown command" : undefined);
});
