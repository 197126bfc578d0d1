// A real browser, which starts on first use. vitest runs this anew before each slow test file.
import { pathToFileURL } from "node:url";
import { afterAll, expect } from "vitest";
import { findProgram } from "../../src/driver/process.js";

const PROGRAMS = [process.env.CHROMIUM, "chromium", "chromium-browser", "google-chrome"];

let browser;

async function launch() {
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: PROGRAMS.map((name) => name && findProgram(name, process.env)).find(Boolean),
    args: ["--disable-background-networking", "--disable-component-update"],
  });
}

afterAll(() => browser?.close());

/**
 * Opens a file, which may be followed by a query, and gives the page to `use`. Fails the test on
 * an error in a script, a request to the web, or if a script of the user's has run.
 */
export async function visit(address, use, options = {}) {
  browser ??= await launch();
  const page = await browser.newPage(options);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  await page.route(/^https?:/, (route) => {
    problems.push(route.request().url());
    return route.abort();
  });

  const [file, query = ""] = address.split(/(?=\?)/);
  await page.goto(pathToFileURL(file).href + query);
  await use(page);

  expect(problems).toEqual([]);
  expect(await page.evaluate("window.hacked")).toBeUndefined();
  await page.close();
}

export function textOf(page, selector = "body") {
  return page.locator(selector).innerText();
}
