// A real browser, which starts on first use. vitest runs this anew before each slow test file.
import { pathToFileURL } from "node:url";
import { afterAll, expect } from "vitest";

let browser;

afterAll(() => browser?.close());

/**
 * Opens a file, which may be followed by a query, and gives the page to `use`. Fails the test on
 * an error in a script, a request to the web, or if a script of the user's has run.
 */
export async function visit(address, use, options = {}) {
  const { launchChromium } = await import("../chromium.js"); // most files need no browser
  browser ??= await launchChromium();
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
