// Whole builds, from a session's files to the text of its documents.
import fs from "node:fs";
import { expect, test } from "vitest";
import { BIB, PDF, built } from "../driver/built.js";
import { Sandbox, rootTex, session } from "../helpers.js";

test("variants, references, a bibliography of any name and an index", async () => {
  const body = String.raw`section ‹One\label{s}›
    text ‹See \ref{s} and \cite{key}.\index{zebra}›
    lemma "x" by method_word
    ML ‹ml_word›
    text %invisible ‹secret \oops{›
    text %own ‹tagged›`;
  const rootBody = String.raw`\tableofcontents\input{session}
    \bibliographystyle{plain}\bibliography{other}\printindex`;
  const files = { "other.bib": BIB, "root_short.tex": rootTex("", "Short \\input{session}") };
  const box = await built(
    session(body, {
      preamble: "\\usepackage{makeidx}\\makeindex",
      rootBody,
      files,
      options: 'document_variants = "document:short=/proof,-ML,-own"',
    }),
  );

  expect(box.result.stdout).toBe(`${box.path(PDF)}\n${box.path("output/short.pdf")}\n`);
  expect(box.text(PDF)).toMatch(
    /Contents 1 One.*See 1 and \[1\].*method_word.*ml_word.*tagged.*Findable.*zebra/,
  );
  expect(box.text(PDF)).not.toContain("secret");
  expect(box.text("output/short.pdf")).toMatch(/^Short.*proof/);
  expect(box.text("output/short.pdf")).not.toMatch(/method_word|ml_word|tagged/);
});

test.each(["", "\\usepackage[latin1]{inputenc}"])(
  "Latin-1 sources with the preamble %j",
  async (preamble) => {
    const rootBody = "Café \\input{session}";
    const files = session("text \\<open>Müller\\<close>", { preamble, rootBody });
    const encoded = Object.entries(files).map(([name, text]) => [
      name,
      Buffer.from(text, "latin1"),
    ]);

    const box = await built(Object.fromEntries(encoded));
    expect(box.text(PDF)).toMatch(/Café.*Müller/);
  },
);

test("the graph and the logo are drawn for PDF and for PostScript", async () => {
  const files = session("", {
    options: 'document_logo = "Demo"',
    preamble: "\\usepackage{graphicx}",
    rootBody: "\\includegraphics{session_graph}\\includegraphics{isabelle_logo}",
  });
  const box = await built(files);
  expect(box.text(PDF)).toMatch(/\[Pure\].*\[HOL\].* A.*Isabelle Demo/);
  await box.ok("build --batch --format ps");
  expect(box.read("output/document.ps")).toContain("(Demo) show");
});

test("paths and names with spaces, accents and TeX's own characters", async () => {
  const box = new Sandbox();
  await box.ok(["mkroot", "-n", "R&D_100%", "-A", "Zoë & co", "é dir #1"]);
  await box.ok(["build", "é dir #1"]);
  expect(box.text("é dir #1/output/document.pdf")).toMatch(/R&D_100% Zoë & co/);

  fs.renameSync(box.path("é dir #1/R_D_100_.thy"), box.path("é dir #1/a b%é.thy"));
  await box.ok(["build", "--batch", "-O", "lone", "é dir #1/a b%é.thy"]);
  expect(box.text("lone/document.pdf")).toContain("trivial");
  expect(await box.fails(["mkroot", "é dir #1"])).toContain("declared here already");
});

test("the user's document/ is never the work directory", async () => {
  const box = new Sandbox(session(""));
  expect(await box.fails("build -O .")).toContain("would replace document/root.tex");
  expect(box.list("document")).toEqual(["root.tex"]);
});

test("the other sessions go on", async () => {
  const box = new Sandbox({
    ROOTS: "bad\ngood\nplain",
    ...session("text ‹\\oops›", { at: "bad" }),
    ...session("", { at: "good" }),
    "plain/ROOT": "session Plain = HOL +",
  });
  box.edit("good/ROOT", "session S", "session Good");
  expect(await box.fails("build -j2 -O out")).toContain("1 of 2 sessions built; failed: S");
  expect(box.has("out/Good/document.pdf")).toBe(true);
});
