// How theory text looks in the PDF: by default, and with each of our own options.
import fs from "node:fs";
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { Sandbox, session } from "../helpers.js";

const BODY = 'lemma first_fact: "∀x⇩1. P x⇩1 ⟶\n  Q" sorry\nlemma "R" using first_fact by simp';
const UNCOMPRESSED = "\\pdfcompresslevel0 \\pdfobjcompresslevel0";

/** The `text` of the PDF, and its `code`, which shows colours, fonts and links. */
async function pdfWith(...flags) {
  const preamble = `\\usepackage{pdfsetup}\\isabellestyle{it}${UNCOMPRESSED}`;
  const box = new Sandbox(session(BODY, { preamble }));
  await box.ok(["build", "--batch", ...flags]);
  return {
    text: box.text("output/document.pdf"),
    code: fs.readFileSync(box.path("output/document.pdf"), "latin1"),
  };
}

test("the default is Isabelle's", async () => {
  const { text, code } = await pdfWith();
  expect(text).toMatch(/rst-fact ?: ∀/);
  expect(code).not.toMatch(/ rg|\/Link|LMMono/);
});

const SOURCE =
  /lemma first_fact ?: "\\<forall>x\\<\^sub>1\. P x\\<\^sub>1 \\<longrightarrow> Q" sorry/;

test.each([
  ["isadoc_colour", "code", /0 0\.4 0\.59+ rg/],
  ["isadoc_monospace", "code", /LMMono/],
  ["isadoc_literal", "text", /rst_fact ?: "∀/],
  ["isadoc_line_numbers", "text", /4 lemma .* 5 Q .*6 lemma/],
  ["isadoc_copyable", "text", SOURCE],
  ["isadoc_links", "code", /\/Subtype \/Link/],
])("%s", async (option, part, pattern) => {
  const pdf = await pdfWith("-o", option);
  expect(pdf[part]).toMatch(pattern);
});

test("isadoc_wrap hangs a long line under its own indentation, and leaves prose alone", async () => {
  const body = `lemma "P"\n      using ${"code ".repeat(30)}.\ntext ‹${"prose ".repeat(30)}›`;
  const box = new Sandbox(session(body, { preamble: "\\parindent0pt" }));
  await box.ok("build --batch -o isadoc_wrap");

  const xml = execFileSync("pdftotext", ["-bbox", box.path("output/document.pdf"), "-"]).toString();
  const edges = (word, side) =>
    [...xml.matchAll(new RegExp(`${side}="([\\d.]+)".*>${word}<`, "g"))].map(([, x]) => Number(x));
  const left = (word) => Math.min(...edges(word, "xMin"));
  expect(left("code")).toBeGreaterThan(left("using") + 10);
  expect(left("code")).toBeLessThan(left("using") + 25);
  // The text of the class article is 345pt wide.
  expect(left("prose")).toBeCloseTo(left("lemma"), 0);
  expect(Math.max(...edges("prose", "xMax")) - left("prose")).toBeCloseTo(343.7, 0);
});

test("a document may build scripts of its own on \\isascriptstyle", async () => {
  const preamble = [
    "\\renewcommand{\\isactrlsub}[1]{{\\isascriptstyle${}\\sb{(#1)}$}}",
    "\\renewcommand{\\isastylescript}{SMALL}",
  ].join("\n");
  const box = new Sandbox(session('lemma "x⇩α y⇩§ §" ..', { preamble }));
  await box.ok("build --batch");
  // A symbol that is text gets the font of scripts, and only inside one.
  expect(box.text("output/document.pdf")).toMatch(/x ?\(α\) y ?\(SMALL ?§\) §/);
});
