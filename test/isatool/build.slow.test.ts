// The command lines of today's `isabelle build` and `isabelle document`.
import { expect, test } from "vitest";
import { Sandbox, rootTex, session, theory } from "../helpers.js";
import { isabelle } from "../session/installed.js";

const TWO = {
  ...session("text ‹First.›", { options: 'document_variants = "paper"', at: "one" }),
  ROOTS: "one\ntwo",
  "two/ROOT": `session T = S + theories B document_files "root.tex"
    session Plain in plain = HOL + theories P`,
  "two/B.thy": theory("B", "text ‹Second.›"),
  "two/plain/P.thy": theory("P", ""),
  "two/document/root.tex": rootTex(),
};

const lines = (box, ...files) => files.map((file) => `${box.path(file)}\n`).join("");

test("ROOT wins over -o, each session has its own output, and -P presents all", async () => {
  const box = new Sandbox(TWO);
  const flags = "-b -j1 -o document_variants=other -P site -D .";
  const { stdout } = await box.ok(`build ${flags}`);
  expect(stdout).toBe(lines(box, "one/output/paper.pdf", "two/output/other.pdf"));
  expect(box.list("site/Unsorted")).toEqual(expect.arrayContaining(["Plain", "S", "T"]));
  expect(box.text("site/Unsorted/T/other.pdf")).toContain("Second.");

  await box.ok("build -n -P again -d . S");
  expect(box.text("again/Unsorted/S/paper.pdf")).toContain("First.");
});

test("sessions that name one document_output do not replace each other's", async () => {
  const box = new Sandbox(TWO);
  const { stdout } = await box.ok(`build -o document_output=${box.path("all")} -d . S T`);
  expect(stdout).toBe(lines(box, "all/S/paper.pdf", "all/T/document.pdf"));
});

test("standing options count unless a PATH is given, and -c builds afresh", async () => {
  const box = new Sandbox({ ...session(""), "user/etc/preferences": 'document_output = "kept"' });
  box.edit("A.thy", "begin", "begin text ‹x›");
  box.env.ISABELLE_BUILD_OPTIONS = "document_variants=set";
  expect((await box.ok("build --batch")).stdout).toBe(lines(box, "kept/set.pdf"));
  expect((await box.ok("build --batch .")).stdout).toBe(lines(box, "output/document.pdf"));

  expect((await box.ok("build --batch -v S")).stderr).not.toContain("running");
  expect((await box.ok("build --batch -vc S")).stderr).toContain("running pdflatex");
});

test("document -P writes only the PDF, -S only the sources, and -O both", async () => {
  const box = new Sandbox(TWO);
  await box.ok("document -P pdf -d . S");
  expect(box.list("pdf")).toEqual(["paper.pdf"]);

  await box.ok("document -S tex -o document_variants=a:b=/proof -d . T");
  expect(box.list("tex")).toEqual(["a", "b"]);
  expect(box.read("tex/b/isabelletags.sty")).toContain("\\isafoldtag{proof}");

  await box.ok("document -O both -d . T");
  expect(box.text("both/document.pdf")).toContain("Second.");
  expect(box.has("both/document/B.tex")).toBe(true);

  expect(await box.fails("document -S two -d . T")).toContain("which it did not write");
  expect(await box.fails("document -d . Plain")).toContain("has no document");
  expect(await box.fails("document -n x -d . S", {}, 2)).toContain("go with a DIR");
});

test("a figure that has the variant's name is not taken for a script's result", async () => {
  const files = { build: "#!/bin/sh\necho made > root.pdf\n", "outline.pdf": "figure" };
  const box = new Sandbox(session("", { options: "document_variants = outline", files }));
  await box.ok("build .");
  expect(box.read("output/outline.pdf")).toBe("made\n");

  box.write({ "document/build": "#!/bin/sh\n" });
  expect(await box.fails("build .")).toContain("the build script made no root.pdf");
});

test("a class named through an unset setting comes from Isabelle, or else TeX Live", async () => {
  const box = new Sandbox({
    ...session("", { options: "document_build = lipics" }),
    ...isabelle("prover"),
    "prover/contrib/demo-1.2/demo.cls": "bundled",
    "prover/contrib/lipics-3/authors/lipics-v2021.cls": "implied",
  });
  const clause = 'document_files (in "$ISABELLE_DEMO_HOME") "demo.cls" "article.cls"';
  box.write({ ROOT: box.read("ROOT") + clause });
  expect(await box.fails("document -S out S")).toMatch(
    /ROOT:5:43: error: cannot find demo.cls: the setting ISABELLE_DEMO_HOME is not set/,
  );

  await box.ok("document -S out S", { env: { ISABELLE_HOME: box.path("prover") } });
  expect(box.read("out/document/demo.cls")).toBe("bundled");
  expect(box.read("out/document/lipics-v2021.cls")).toBe("implied");
  expect(box.read("out/document/article.cls")).toContain("\\ProvidesClass{article}");
});
