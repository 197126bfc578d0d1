import { expect, test } from "vitest";
import { Sandbox, theory } from "../helpers.js";

test("unresolved antiquotations are counted, highlighted with --draft and refused with --strict", async () => {
  const box = new Sandbox({ "A.thy": theory("A", 'text ‹So @{value "1 + 1"}.›') });
  const { stderr } = await box.ok("build --draft A.thy");
  expect(stderr).toMatch(
    /A\.thy:4:10: warning: @\{value "1 \+ 1"\} prints as its source[^]*1 unresolved antiquotation/,
  );
  expect(box.text("output/document.pdf")).toMatch(/@\{value 1 \+ 1 ?\}/);
  expect(box.read("output/document/isabelletags.sty")).toContain("\\isadocdraft");
  expect(await box.fails("build --strict A.thy")).toContain("--strict");
  expect(await box.fails("tex --strict -O out A.thy")).toContain("--strict");
});

test("a text that is printed as written looks like any other, and --draft highlights it", async () => {
  const body = 'text ‹So @{term "sorted_by f"} and @{term [display] "long_name  ⊞ b"}.›';
  const box = new Sandbox({ "A.thy": theory("A", body, "Main Absent.Thing") });
  const { stderr } = await box.ok("build --strict --draft A.thy");
  expect(stderr).toContain("2 antiquotations printed as written");
  expect(box.text("output/document.pdf")).toMatch(/So sorted.by f and long.name/);
  expect(box.read("output/document/A.tex").match(/\\isaaswritten\{/g)).toHaveLength(2);
});
