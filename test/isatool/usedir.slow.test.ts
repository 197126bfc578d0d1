import fs from "node:fs";
import zlib from "node:zlib";
import { expect, test } from "vitest";
import { Sandbox, rootTex, session, theory } from "../helpers.js";
import { INFO, plainPdflatex, rootMlSession } from "./helpers.js";

test("variants, modes, standing options, the prover's flags and the log", async () => {
  const box = new Sandbox(rootMlSession());
  const env = { ISABELLE_USEDIR_OPTIONS: "-d pdf -V gone=/ML -V outline=-ML" };
  const flags = "-V gone=- -Voutline=/proof -m odd -v true -M 1";
  const proverFlags = "-c true -p 2 -T 0 -t false -q 1";
  const { stderr } = await box.ok(`usedir ${flags} ${proverFlags} HOL Foo`, { env });
  expect(stderr).toContain("running pdflatex");

  const documents = box.list(`${INFO}/HOL/Foo`).filter((name) => name.endsWith(".pdf"));
  expect(documents).toEqual(["document.pdf", "outline.pdf"]);
  expect(box.text(`${INFO}/HOL/Foo/outline.pdf`)).toMatch(/proof.*Prose ODD/);

  const log = zlib.gunzipSync(fs.readFileSync(box.path("user/isadoc/log/HOL-Foo.gz")));
  expect(log.toString()).toContain("No proof was checked");
});

test("-b makes a parent for other sessions; -f, -s, -r, -i, -P and -g", async () => {
  const box = new Sandbox({
    ...rootMlSession("Base"),
    "Kid/Other.ML": 'use_thy "K";',
    "Kid/K.thy": theory("K", "text {* @{term c} *}", "A"),
    "Kid/document/root.tex": rootTex(),
  });
  await box.ok("usedir -b -i true HOL Base", { cwd: "Base" });
  const { stderr } = await box.ok(
    "usedir -f Other.ML -s Child -d dvi -g true -i true -P http://example.org/lib Base Kid",
  );
  expect(stderr).toBe("");

  const child = `${INFO}/HOL/Base/Child`;
  expect(box.list(child)).toEqual(
    expect.arrayContaining(["K.html", "document.dvi", "session.graph"]),
  );
  expect(box.has(`${child}/document/session_graph.eps`)).toBe(true);
  expect(box.read(`${child}/K.html`)).toContain('href="../A.html"');
  expect(box.read(`${child}/session.graph`)).toContain("http://example.org/lib/HOL/HOL/Main.html");

  await box.ok("usedir -r -f Other.ML -d pdf Base Kid");
  expect(box.has(`${INFO}/Kid/document.pdf`)).toBe(true);
});

test("a ROOT session, and a dump with and without document/", async () => {
  const box = new Sandbox(session("text ‹Dumped.›", { at: "S" }));
  await box.ok("usedir -D bare -C false HOL S");
  expect(box.has("S/bare/A.tex")).toBe(true);
  expect(box.has("S/bare/root.tex")).toBe(false);
  expect(box.has(INFO)).toBe(false);

  await box.ok("usedir -d false -D generated HOL S");
  expect(await plainPdflatex(box, "S/generated")).toMatchObject({ status: 0 });
  expect(box.text("S/generated/root.pdf")).toContain("Dumped.");
});

test("a warning is given once, however many steps meet it", async () => {
  const box = new Sandbox(rootMlSession());
  box.edit("Foo/A.thy", "@{term c}", "@{thm absent}");
  const { stdout } = await box.ok("usedir --json -D dump -i true HOL Foo");
  expect(JSON.parse(stdout).diagnostics.filter(({ code }) => code === "unresolved")).toHaveLength(
    1,
  );
});
