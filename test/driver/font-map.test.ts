import { expect, test } from "vitest";
import { shortened, usedMapPlainly } from "../../src/driver/font-map.js";
import { Sandbox } from "../helpers.js";

test("a short map has the first line for each font of a family, and those without a file", () => {
  const box = new Sandbox({ "family/a.pfb": "", "family/b.pfb": "" });
  const kept = ['a A "enc ReEncodeFont" <[x.enc <a.pfb', "b B <<b.pfb", "builtin Times-Roman"];
  const dropped = ["other Other <other.pfb", "other Second <a.pfb"];
  expect(shortened([...kept, ...dropped].join("\n"), [box.path("family")])).toBe(
    `${kept.join("\n")}\n`,
  );
});

test.each([
  ["plain.pdf", true],
  ["fonts.pdf", false],
  ["packed.pdf", false],
  ["own.map", false],
  ["font.600pk", false],
])("a pass that has read %s has used the map plainly: %s", (name, expected) => {
  const box = new Sandbox({ "plain.pdf": "", "fonts.pdf": "/FontFile", "packed.pdf": "/ObjStm" });
  const external = ["/tex/pdftex.map", "/tex/fontname/texfonts.map"];
  expect(usedMapPlainly({ read: [name], external }, box.root)).toBe(expected);
});
