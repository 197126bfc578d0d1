import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { diagnostic } from "../../../src/base/diagnostic.js";
import { Preview } from "../../../src/live/preview/preview.js";
import { launchChromium } from "../../chromium.js";
import { Sandbox, session, until } from "../../helpers.js";

const DIRECTORY = "a ü $(b)";
const THEORY = `${DIRECTORY}/A.thy`;

/** Eight pages. The text of page N stands in line 3 + N of the theory. */
const BODY = Array.from({ length: 8 }, (_, index) => {
  const link = index === 0 ? "\\hyperlink{page.3}{Onwards.}" : "";
  return `text ‹Sentence ${index + 1}. ${link}\\newpage›`;
}).join("\n");

/** In so short a document, the complete pass would otherwise overtake the provisional one. */
const SLOW_END = [
  "\\AtEndDocument{\\count2=0",
  "\\loop\\ifnum\\count2<2000000 \\advance\\count2 1 \\repeat}",
].join(" ");

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** `faults` collects errors in scripts, breaches of the content policy and outside requests. */
async function visit(url) {
  const page = await browser.newPage({ viewport: { width: 620, height: 500 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(90_000);

  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  await page.goto(url);

  const sheet = (number) => page.locator(`.sheet[data-page="${number}"]`);
  const shows = (number, text, kind = ":not(.provisional)") =>
    sheet(number).locator(`.picture${kind}`, { hasText: text }).waitFor();
  const state = (name) => page.locator(`[data-state=${name}]`).waitFor();
  return { page, faults, sheet, shows, state };
}

test("the page follows the edits of a theory, and leads back to its lines", async () => {
  const box = new Sandbox({
    ...session(BODY, { at: DIRECTORY, preamble: "\\usepackage{pdfsetup}" }),
    ROOTS: DIRECTORY,
    editor: '#!/bin/sh\necho "$1" > "$0.log"\n',
  });
  box.env.ISADOC_EDITOR = `${box.path("editor")} {file}:{line}`;
  const watcher = box.start("watch --port 0");
  onTestFinished(async () => {
    watcher.kill();
    await watcher.ended;
  });
  await until(() => /http:\S+\n/.test(watcher.log));
  const { page, faults, sheet, shows, state } = await visit(/http:\S+/.exec(watcher.log)[0]);

  const shownPage = () => page.locator("#page").inputValue();
  const scrolled = () => page.locator("#pages").evaluate(({ scrollTop }) => scrollTop);
  const opened = (line) =>
    until(
      () => box.has("editor.log") && box.read("editor.log") === `${box.path(THEORY)}:${line}\n`,
    );

  // Only what is near the view is drawn, and links lead on.
  await state("built");
  await shows(1, "Sentence 1.");
  expect(await sheet(6).locator("canvas").count()).toBe(0);
  await sheet(1).locator("a").click();
  await until(async () => (await shownPage()) === "3");

  // An edit out of view brings its page there.
  box.edit(THEORY, "Sentence 6.", "First edit.");
  await shows(6, "First edit.");
  await state("built");
  expect(await shownPage()).toBe("6");

  await sheet(6).getByText("First edit.").dblclick();
  await opened(9);

  // The next edit is shown before the document, which is held back here. Nothing moves.
  const place = await scrolled();
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(/\/document\?/, (route) => released.then(() => route.continue()));
  box.edit(THEORY, "First edit.", `Second edit.${SLOW_END}`);
  await shows(6, "Second edit.", ".provisional");
  release();
  await shows(6, "Second edit.");
  expect(await scrolled()).toBe(place);

  // An error lies over the last good page, as text. Both are there again after a reload.
  await state("built");
  box.edit(THEORY, SLOW_END, " <b>\\oops</b>");
  await state("failed");
  await page.reload();
  await page.locator("#errors", { hasText: "<b>\\oops</b>" }).waitFor();
  await shows(6, "Second edit.");
  expect(await scrolled()).toBe(place);
  box.write({ "editor.log": "" });
  await page.locator("#errors button").click();
  await opened(9);

  expect(faults).toEqual([]);
  watcher.kill();
  await state("disconnected");
});

/** One page with `text` on it. pdf.js does without the table of offsets. */
function pdfOf(text) {
  const content = `BT /F 12 Tf 20 170 Td (${text}) Tj ET`;
  return Buffer.from(`%PDF-1.4
    1 0 obj << /Type /Catalog /Pages 2 0 R >> endobj
    2 0 obj << /Type /Pages /Kids [3 0 R] /Count 1 >> endobj
    3 0 obj << /Type /Page /Parent 2 0 R /MediaBox [0 0 200 200] /Contents 4 0 R
      /Resources << /Font << /F << /Subtype /Type1 /BaseFont /Helvetica >> >> >> >> endobj
    4 0 obj << /Length ${content.length} >> stream\n${content}\nendstream endobj
    trailer << /Root 1 0 R >>`);
}

test("a failure takes provisional pages back, and a reload keeps what was chosen", async () => {
  const box = new Sandbox({ "document.pdf": pdfOf("Good"), "outline.pdf": pdfOf("Outline") });
  const document = box.path("document.pdf");
  const preview = new Preview();
  preview.onDocument(box.path("outline.pdf"));
  preview.onDocument(document);
  const { page, faults, sheet, shows } = await visit(await preview.listen(0));
  await shows(1, "Good");

  // They may lie past the end of the last document.
  for (const firstPage of [1, 2]) {
    preview.onStart();
    preview.onProvisional({ document, firstPage, pdf: pdfOf("Doomed") });
    await shows(firstPage, "Doomed", ".provisional");
    preview.onBuilt([], [diagnostic("error", "latex", "failed"), diagnostic("warning", "x", "Hm")]);
    await sheet(2).waitFor({ state: "detached" });
    await shows(1, "Good");
  }
  expect(await page.locator("aside").innerText()).toBe("error: failed");
  await page.getByText("1 warning").click();
  expect(await page.locator("#advice").innerText()).toBe("warning: Hm");

  const width = async () => (await sheet(1).boundingBox()).width;
  const fitted = await width();
  await page.locator("#zoom-out").click();
  await page.locator("#documents").selectOption(box.path("outline.pdf"));
  await shows(1, "Outline");
  await page.reload();
  await shows(1, "Outline");
  expect(await width()).toBeCloseTo(fitted / 1.2, -1);
  expect(faults).toEqual([]);
});
