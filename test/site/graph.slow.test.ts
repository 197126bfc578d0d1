// The interactive graph, in a browser.
import fs from "node:fs";
import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";
import { EVIL, SESSIONS } from "./archive.js";
import { visit } from "./browser.js";

/** Waits until the canvas shows the nodes of these labels, which are given sorted. */
async function expectNodes(page, expected) {
  const labels = async () => {
    const texts = await page.locator("#canvas .node").allTextContents();
    return texts.map((text) => text.trim()).sort();
  };
  await expect.poll(labels, { timeout: 20_000 }).toEqual(expected);
}

test("folds sessions, collapses, zooms, exports and opens a theory", async () => {
  const box = new Sandbox(SESSIONS);
  await box.ok("html -O site thys");

  await visit(box.path("site/graph.html?session=Top%3Cb%3E"), async (page) => {
    await expectNodes(page, ["[Base]", "[HOL]", "[Pure]", "[Tools]", "index"]);
    await page.click("#sessions >> text=Base");
    await expectNodes(page, ["Lower", "[HOL]", "[Pure]", "[Tools]", "index"]);

    await page.click(".node:has-text('Lower')", { modifiers: ["Shift"] });
    await page.click("#predecessors");
    await expectNodes(page, ["Lower", "[predecessors of Lower]", "index"]);
    await page.click("#successors");
    await expectNodes(page, ["Lower", "[predecessors of Lower]", "[successors of Lower]"]);

    const width = async () => (await page.locator("#canvas svg").boundingBox()).width;
    const widthBefore = await width();
    await page.click("#zoom-in");
    expect(await width()).toBeGreaterThan(widthBefore);

    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#export")]);
    expect(fs.readFileSync(await download.path(), "utf8")).toMatch(/^<svg[^]*successors of Lower/);

    await page.click(".node:has-text('successors of Lower')");
    await expectNodes(page, ["Lower", "[predecessors of Lower]", "index"]);
    await page.click("#reset");
    await expectNodes(page, ["Lower", "[HOL]", "[Pure]", "[Tools]", "index"]);

    await page.click(".node text:text-is('Lower')");
    await page.waitForURL(/Lower\.html$/);
  });
});

test("opens from `browser` with a thousand theories", async () => {
  // Twenty sessions, in which every theory descends from the first.
  const entries = Array.from({ length: 1000 }, (_, index) => {
    const name = index === 0 ? EVIL : `T${index}`;
    const parents = `n${Math.floor(index / 2)} n${Math.floor(index / 3)}`;
    return `"${name}" n${index} "S${index % 20}" + "" > ${parents} ;`;
  });
  const box = new Sandbox({ "big.graph": entries.join("\n") });
  const { stdout } = await box.ok("browser big.graph", { env: { BROWSER: "true" } });

  await visit(box.path(stdout.trim()), async (page) => {
    await expect.poll(() => page.locator("#canvas .node").count(), { timeout: 120_000 }).toBe(1000);
    await page.selectOption("#node", "n0");
    await page.click("#successors");
    await expectNodes(page, [EVIL, `[successors of ${EVIL}]`]);
  });
});
