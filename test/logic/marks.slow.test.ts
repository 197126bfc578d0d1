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
