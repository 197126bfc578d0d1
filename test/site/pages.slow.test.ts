// A whole site, with a built PDF, as a reader finds it in a browser.
import fs from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { brokenLinks } from "../../bench/links.js";
import { encodeSymbols } from "../../src/syntax/symbols.js";
import { Sandbox } from "../helpers.js";
import { ARCHIVE, CODE, EVIL } from "./archive.js";
import { textOf, visit } from "./browser.js";

const box = new Sandbox(ARCHIVE);
const LOWER = box.path("site/One/Base/Lower.html");

beforeAll(async () => {
  await box.ok("build --batch thys/Base");
  await box.ok("html -O site thys");
});

describe("the site", () => {
  test("has no broken link", () => {
    expect(brokenLinks(box.path("site")).broken).toEqual([]);

    // The check itself can fail.
    box.write({ "broken/a.html": '<a href="b.html"></a><a href="#x"></a>' });
    expect(brokenLinks(box.path("broken")).broken).toHaveLength(2);
  });

  test("publishes no address for notification", () => {
    const files = fs
      .readdirSync(box.path("site"), { recursive: true })
      .filter((name) => !name.startsWith(".isadoc"))
      .map((name) => box.path(`site/${name}`))
      .filter((file) => fs.statSync(file).isFile());
    expect(files.filter((file) => box.read(file).includes("private@"))).toEqual([]);
  });

  test("leads from its index to sessions, their READMEs and PDFs, and ML files", () =>
    visit(box.path("site/index.html"), async (page) => {
      expect(await textOf(page)).toContain(`Basics ${EVIL}`);

      await page.click("text=Base");
      expect(await textOf(page)).toMatch(/document\.pdf[^]*Read me/);

      await page.click("text=Lower");
      await page.click("text=helper.ML");
      expect(await textOf(page)).toContain(EVIL);
    }));

  test("has an index by topic, and a page for each entry", () =>
    visit(box.path("site/topics.html"), async (page) => {
      expect(await textOf(page, "main")).toMatch(/Logic\s+Basics\s+The Base <\/script>/);

      await page.click("main a");
      const entry = await textOf(page, "main");
      expect(entry).toMatch(/A\. Writer, B\. Other[^]*bold text[^]*Change history/);
      expect(entry).toMatch(/Change history\s+none yet[^]*2020-05-01, for Isabelle 2020/);
      expect(await page.locator("dd b, dd .katex").count()).toBe(2);
    }));

  test("finds names and statements in every session", () =>
    visit(box.path("site/search.html?q=twice_id"), async (page) => {
      const names = () => page.locator("#results a").allInnerTexts();
      await expect.poll(names).toEqual(["twice_id"]);

      await page.fill("#query", "twice = id");
      await expect.poll(async () => (await names()).sort()).toEqual(["again", "twice_id"]);

      await page.fill("#query", "onerror");
      await expect.poll(() => textOf(page, "#results")).toContain(EVIL);
      await page.click("#results a");
      expect(page.url()).toMatch(/#fact-evil$/);
    }));
});

describe("a theory's page", () => {
  test("typesets prose, and the user's text stays text", () =>
    visit(LOWER, async (page) => {
      expect(await textOf(page, "h2#section-1 em")).toBe("part");
      expect(await page.locator(".prose .katex").count()).toBe(1);
      expect(await textOf(page, ".prose li code")).toBe("a ∧ b");

      const text = await textOf(page);
      expect(text).toMatch(/Tool has[^]*see \[1\] and 2\.[^]*A\. Müller\. Findable\. Press\./);
      expect(text.split(EVIL)).toHaveLength(3);
      expect(await page.locator("a[href^=javascript]").count()).toBe(0);
    }));

  test("folds proofs one by one and all at once", () =>
    visit(LOWER, async (page) => {
      const shownProofs = async () =>
        (await textOf(page, ".source")).match(/unfolding_word|second_proof/g);

      await page.locator(".fold").first().click();
      expect(await shownProofs()).toEqual(["second_proof"]);
      await page.click("#fold-all");
      expect(await shownProofs()).toBe(null);
      await page.click("#fold-all");
      expect(await shownProofs()).toHaveLength(2);
    }));

  test("gives the source when its code is copied", () =>
    visit(LOWER, async (page) => {
      await page.evaluate("getSelection().selectAllChildren(document.querySelector('.source'))");
      const copied = await page.evaluate("getSelection().toString()");
      expect(encodeSymbols(copied)).toContain(encodeSymbols(CODE));
    }));

  test("links to its neighbours, and uses to their declarations", () =>
    visit(LOWER, async (page) => {
      await page.click("aside >> text=index");

      const anchors = { twice_id: "fact-twice_id", twice: "constant-twice" };
      for (const [name, anchor] of Object.entries(anchors)) {
        await page.click(`.source a:text-is("${name}")`);
        expect(page.url()).toMatch(new RegExp(`One/Base/Lower\\.html#${anchor}$`));
        await page.goBack();
      }
    }));

  test("is readable on a phone, light or dark", async () => {
    const phone = { viewport: { width: 360, height: 640 }, colorScheme: "dark" };
    const check = async (page) => {
      const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(360);
      expect(await background()).toBe("rgb(27, 29, 32)");
      await page.click("#theme");
      expect(await background()).toBe("rgb(255, 255, 255)");
    };
    await visit(LOWER, check, phone);
  });
});

test("browser_info adds a session and its document to the user's library", async () => {
  await box.ok("build --batch -o browser_info thys/Base");
  expect(box.list("user/browser_info/One/Base")).toEqual(
    expect.arrayContaining(["Lower.html", "document.pdf"]),
  );
});
