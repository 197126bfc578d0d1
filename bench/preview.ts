// Measures the live preview: from a save to the edited page on the screen of a real browser.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright-core";
import { launchChromium } from "../test/chromium.js";
import type { Author } from "./author.js";
import { BINARY } from "./run.js";

/** Half of a usual screen, beside the editor. */
const WINDOW = { width: 960, height: 1000 };

/** In ms. */
const PATIENCE = 600_000;

/**
 * Runs in the page. Notes when each picture has reached the screen, which is after the frame that
 * follows its arrival, and resolves `sighting` once a picture in view turns out to hold `sentence`.
 * Its text is added later than its pixels, and is not waited for by a reader.
 */
const WATCH_FOR = `(sentence) => {
  const times = new WeakMap();
  const afterFrame = () => new Promise((resolve) =>
    requestAnimationFrame(() => setTimeout(() => resolve(Date.now()))));

  window.sighting = new Promise((resolve) => {
    const look = () => {
      for (const picture of document.querySelectorAll(".picture")) {
        const { top, bottom } = picture.getBoundingClientRect();
        if (bottom <= 0 || top >= innerHeight) continue;
        if (!times.has(picture)) times.set(picture, afterFrame());
        if (picture.textContent.replace(/\\s/g, "").includes(sentence)) resolve(times.get(picture));
      }
    };
    new MutationObserver(look).observe(document.body, { childList: true, subtree: true });
    addEventListener("scroll", look, true);
  });
}`;

async function untilBuilt(page: Page): Promise<void> {
  const ended = page.locator("[data-state=built], [data-state=failed]");
  if ((await ended.getAttribute("data-state")) === "built") return;
  throw new Error(`a measured build failed:\n${await page.locator("#errors").innerText()}`);
}

/** Returns the seconds until the edit is drawn, once its build is over. */
async function timeEdit(page: Page, author: Author): Promise<number> {
  const sentence = author.nextSentence.replace(/\s/g, "");
  await page.evaluate(`(${WATCH_FOR})(${JSON.stringify(sentence)})`);

  const saved = Date.now();
  author.edit();
  const drawn = await Promise.race([
    page.evaluate<number>("window.sighting"),
    sleep(PATIENCE, undefined, { ref: false }),
  ]);
  if (drawn === undefined) throw new Error("the edited page has not come into view");

  await untilBuilt(page);
  return (drawn - saved) / 1000;
}

/**
 * The seconds from the save of a second edit until the page with its sentence is drawn. The author
 * types for `pause` seconds before each save.
 */
export async function editInPreview(
  buildArguments: string[],
  author: Author,
  pause: number,
): Promise<number> {
  const browser = await launchChromium();
  const command = [BINARY, "watch", "--serve", "--port", "0", ...buildArguments];
  const watcher = spawn(process.execPath, command, { stdio: ["ignore", "pipe", "ignore"] });
  const closed = once(watcher, "close");
  try {
    const [said] = await Promise.race([once(watcher.stdout, "data"), closed]);
    const [url] = String(said).split("\n");
    if (!url.startsWith("http")) throw new Error("watch --serve has not started");

    const page = await browser.newPage({ viewport: WINDOW });
    page.setDefaultTimeout(PATIENCE);
    await page.goto(url);
    await untilBuilt(page);
    await page.locator(".text").first().waitFor();

    await timeEdit(page, author);
    await sleep(1000 * pause);
    return await timeEdit(page, author);
  } finally {
    watcher.kill();
    await Promise.all([closed, browser.close()]);
  }
}
