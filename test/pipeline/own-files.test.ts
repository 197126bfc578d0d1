// No command replaces a file that the user has written.
import fs from "node:fs";
import { expect, test } from "vitest";
import { Sandbox, rootTex, session } from "../helpers.js";

test.each(["tex", "yxml"])("tex replaces its own .%s files, and no others", async (format) => {
  const box = new Sandbox(session(""));
  const command = format === "tex" ? "tex -O out" : "tex -O out --format yxml";
  await box.ok(command);
  await box.ok(command);

  box.write({ [`out/A.${format}`]: "My chapter." });
  expect(await box.fails(command)).toContain(`out/A.${format} would be replaced`);
  expect(box.read(`out/A.${format}`)).toBe("My chapter.");
});

test("a link does not hide that TeX would run in the user's own directory", async () => {
  const box = new Sandbox(session(""));
  fs.symlinkSync(".", box.path("link"));
  expect(await box.fails("build -O link")).toContain("would replace link/document/root.tex");
  expect(box.list("document")).toEqual(["root.tex"]);
  expect(box.read("document/root.tex")).toBe(rootTex());
});

test("a document does not replace the figure that has its name", async () => {
  const options = 'document_variants = "figure"';
  const box = new Sandbox(session("", { options, files: { "figure.pdf": "mine" } }));
  expect(await box.fails("build -O document")).toContain("would replace document/figure.pdf");
  expect(box.read("document/figure.pdf")).toBe("mine");
});
