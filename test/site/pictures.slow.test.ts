// What only TeX can set, with and without leave to run it.
import { expect, test } from "vitest";
import { brokenLinks } from "../../bench/links.js";
import { Sandbox, session } from "../helpers.js";

const PICTURES = String.raw`text ‹\def\side{40}
\begin{picture}(\side,20)\put(0,0){\framebox(\side,20){\boxed @{term x}}}\end{picture}
\includegraphics[width=.5\textwidth]{photo}›
text ‹\begin{picture}(9,9)\nosuchmacro\end{picture}›
text ‹$\buildrel a \over b$›`;

const PAGE = "site/Unsorted/S/A.html";

function sandbox() {
  const options = { preamble: "\\newcommand{\\boxed}{in}", files: { "photo.png": "pixels" } };
  return new Sandbox(session(PICTURES, options));
}

test("without --pictures no program runs, and the page says what it lacks", async () => {
  const box = sandbox();
  await box.ok("html -O site", { env: { PATH: "" } });
  expect(box.read(PAGE).match(/\w+ in the PDF/g)).toEqual([
    "picture in the PDF",
    "picture in the PDF",
    "formula in the PDF",
  ]);
  expect(box.read(PAGE)).toContain('<img src="pictures/photo.png" alt="photo" style="width:50%">');
  expect(box.read("site/Unsorted/S/pictures/photo.png")).toBe("pixels");
});

test("a picture that pdflatex refuses for its characters is drawn by lualatex", async () => {
  const latex = String.raw`\begin{picture}(40,20)\put(0,0){a\input{sign}}\end{picture}`;
  const box = new Sandbox(session(`text ‹${latex}›`, { files: { "sign.tex": "☃" } }));
  expect((await box.ok("html --pictures -O site")).stderr).toBe("");
  const [, file] = /<img class="tex" src="([^"]*)"[^>]*width:4\.20em/.exec(box.read(PAGE));
  expect(box.read(`site/Unsorted/S/${file}`)).toMatch(/<svg[^>]* width="41\.8/);
});

test("--pictures draws with the preamble, past a bad picture, and only once", async () => {
  const box = sandbox();
  const { stderr } = await box.ok("html --pictures -O site");
  expect(stderr).toMatch(/A\.thy:7:1: warning: TeX could not draw.*Undefined control sequence/);

  const images = [
    ...box.read(PAGE).matchAll(/<img class="tex" src="([^"]*)"[^>]*width:([\d.]+)em/g),
  ];
  expect(images).toHaveLength(2);
  const [, file, width] = images[0];
  expect(width).toBe("4.20");
  expect(box.read(`site/Unsorted/S/${file}`)).toMatch(/<svg[^>]* width="41\.8/);
  expect(brokenLinks(box.path("site")).broken).toEqual([]);

  // The other two come from the cache, so TeX is not needed.
  box.edit("A.thy", String.raw`\begin{picture}(9,9)\nosuchmacro\end{picture}`, "");
  expect((await box.ok("html --pictures -O site", { env: { PATH: "" } })).stderr).toBe("");
  expect(box.read(PAGE)).toContain(file);

  // After a change to the preamble they do not, and what was drawn before goes.
  box.edit("document/root.tex", "{in}", "{out}");
  const missing = await box.ok("html --pictures -O site", { env: { PATH: "" } });
  expect(missing.stderr).toContain("warning: the program pdflatex is not installed");
  expect(box.list("site/Unsorted/S/pictures")).toEqual(["photo.png"]);
});
