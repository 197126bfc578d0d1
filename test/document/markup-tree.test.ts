// A theory's markup as YXML.
import { expect, test } from "vitest";
import { Sandbox, theory } from "../helpers.js";

test("the markup tree holds the theory's text, and converts to XML and back", async () => {
  const text = theory("A", 'lemma "a < b" by simp');
  const box = new Sandbox({ "A.thy": text });
  await box.ok("tex --format yxml -O out A.thy");
  const { stdout: xml } = await box.ok("yxml out/A.yxml");
  expect(xml).toContain(
    '<command name="by" kind="qed" line="4" tag="proof"><keyword1>by</keyword1>',
  );
  expect(
    xml
      .replace(/<[^>]*>/g, "")
      .replaceAll("&quot;", '"')
      .replace("&lt;", "<"),
  ).toBe(text);
  expect((await box.ok("yxml", { input: xml })).stdout).toBe(box.read("out/A.yxml"));
  expect(await box.fails("yxml", { input: "<a>\n<b></a>" })).toMatch(
    /stdin:2:4: error: this end closes nothing/,
  );
});
