import fs from "node:fs";
import zlib from "node:zlib";
import { expect, test } from "vitest";
import { Sandbox, until } from "../helpers.js";
import { dumped, rootMlSession } from "./helpers.js";

test.each([
  ["dvi", "\xf7"],
  ["dvi.gz", "\xf7"],
  ["ps", "%!PS"],
  ["ps.gz", "%!PS"],
  ["pdf", "%PDF"],
])("-o %s gives a file of that format", async (format, magic) => {
  const box = await dumped();
  const isDefault = format === "dvi";
  await box.ok(isDefault ? "document dump" : `document -o${format} dump`);

  const stored = fs.readFileSync(box.path(`document.${format}`));
  const bytes = format.endsWith("gz") ? zlib.gunzipSync(stored) : stored;
  expect(bytes.toString("latin1", 0, magic.length)).toBe(magic);
});

test("-n, -t, -v, and -c removes only what was generated", async () => {
  const box = await dumped();
  box.write({ "dump/mine.tex": "mine", "dump/figure.pdf": "mine" });
  const { stderr } = await box.ok("document -c -v -n brief -t /proof,+ML -o pdf dump");

  expect(stderr).toContain("running pdflatex");
  expect(box.text("brief.pdf")).not.toContain("method_word");
  expect(box.list("dump")).toEqual(["figure.pdf", "mine.tex", "root.tex"]);
});

test("a session's own document/ is translated elsewhere, and --open shows the result", async () => {
  const box = new Sandbox({ ...rootMlSession(), viewer: '#!/bin/sh\necho "$@" > "$0.log"\n' });
  const env = { PDF_VIEWER: `${box.path("viewer")} --flag` };
  await box.ok("document -c -o pdf --open", { cwd: "Foo", env });
  expect(box.text("Foo/document.pdf")).toContain("Prose");
  expect(box.list("Foo/document")).toEqual(["root.tex"]);

  const viewerArguments = `--flag ${box.path("Foo/document.pdf")}\n`;
  await until(() => box.has("viewer.log") && box.read("viewer.log") === viewerArguments);
});

test("an IsaMakefile takes over", async () => {
  const box = await dumped("\\input{made}", {
    "Foo/document/IsaMakefile": "pdf:\n\techo Made > made.tex\n\t$(ISATOOL) latex -o pdf\n",
  });
  await box.ok("document -o pdf dump");
  expect(box.text("document.pdf")).toContain("Made");
});
