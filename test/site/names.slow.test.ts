// Names in a browser: where they link, what they show, who uses them, and how they are found.
import { beforeAll, describe, expect, test } from "vitest";
import { Sandbox, theory } from "../helpers.js";
import { textOf, visit } from "./browser.js";

const BASE = `section ‹Counting things›
text ‹The pigeonhole principle is not needed.\\footnote{Not yet.}›
datatype 'a tree = Leaf | Node "'a tree" "'a tree"
definition weight :: "nat ⇒ nat" where "weight n = n + 1"
lemma weight_pos_too: "0 < weight 1" by (simp add: weight_def)
lemma weight_pos:
  assumes "n > 0"
  shows "n > 1 ⟹ weight n > 0"
  by (simp add: weight_def)
lemma bound: "∀weight. weight = weight" by simp
lemma fixed: fixes weight :: nat shows "weight = weight" by simp
lemma long:
      "${"n + ".repeat(30)}n = m" oops`;

const box = new Sandbox({
  "Base/ROOT": "session Base = HOL + theories Lower",
  "Base/Lower.thy": theory("Lower", BASE),
  "Top/ROOT": "session Top = Base + theories Upper",
  "Top/Upper.thy": theory(
    "Upper",
    'lemma again: "weight 2 > 0" by (rule weight_pos)\nlemma "weight 3 = 4" oops',
    "Base.Lower",
  ),
});
const LOWER = box.path("site/Unsorted/Base/Lower.html");
const UPPER = box.path("site/Unsorted/Top/Upper.html");

// Two runs, for the uses must reach a page that was written before them.
beforeAll(async () => {
  await box.ok("html -O site Base");
  await box.ok("html -O site -d Base Top");
});

const peek = (page) => expect.poll(() => textOf(page, "#peek"), { timeout: 20_000 });

describe("a name", () => {
  test("shows its type or its statement on hover and on focus", () =>
    visit(UPPER, async (page) => {
      await page.hover('.source a:text-is("weight")');
      await peek(page).toBe("weight :: nat ⇒ nat");
      await page.hover("h1");
      await page.locator("#peek").waitFor({ state: "hidden" });

      await page.focus('.source a:text-is("weight_pos")');
      await peek(page).toBe('lemma weight_pos:\n  assumes "n > 0"\n  shows "n > 1 ⟹ weight n > 0"');
      await page.keyboard.press("Escape");
      expect(await page.locator("#peek").isVisible()).toBe(false);
    }));

  test("lists its uses where it is declared, in all sessions", () =>
    visit(LOWER, async (page) => {
      await page.click('a.d:text-is("weight")');
      await peek(page).toMatch(/Lower: weight_pos_too, weight_pos\nUpper: again, lemma in line 5$/);

      await page.click("#peek >> text=lemma in line 5");
      await page.waitForURL(/Upper\.html#/);
      expect(await textOf(page, ".l:has(:target)")).toContain("weight 3 = 4");
    }));

  test("is a link that can be seen, unless it is a variable", () =>
    visit(LOWER, async (page) => {
      const links = (line) => page.locator(".l", { hasText: line }).locator('a:text-is("weight")');
      expect(await links("lemma bound").count()).toBe(0);
      expect(await links("lemma fixed").count()).toBe(0);
      const decoration = (link) => getComputedStyle(link).textDecorationLine;
      expect(await links("lemma weight_pos_too").evaluate(decoration)).toBe("underline");
    }));
});

test("a footnote shows on hover", () =>
  visit(LOWER, async (page) => {
    await page.hover("a.peek");
    await peek(page).toBe("1 Not yet.");
  }));

test("a line that wraps on a phone stays indented", () => {
  const check = async (page) => {
    const term = page.locator(".s", { hasText: "n + n + n" });
    const lefts = await term.evaluate((span) => [...span.getClientRects()].map(({ left }) => left));
    expect(lefts.length).toBeGreaterThan(2);
    expect(Math.min(...lefts)).toBe(lefts[0]);
  };
  return visit(LOWER, check, { viewport: { width: 360, height: 640 } });
});

test("the search finds names, statements in ASCII, headings and prose", () =>
  visit(box.path("site/search.html?q=weight_pos"), async (page) => {
    const found = () => expect.poll(() => page.locator("#results a").allInnerTexts());
    await found().toEqual(["weight_pos", "weight_pos_too"]);

    await page.fill("#query", "==> weight");
    await found().toEqual(["weight_pos"]);
    await page.fill("#query", "Node");
    await expect.poll(() => textOf(page, "#results")).toContain("'a tree ⇒ 'a tree ⇒ 'a tree");
    await page.fill("#query", "counting");
    await found().toEqual(["1 Counting things"]);

    await page.fill("#query", "pigeonhole");
    await expect.poll(() => textOf(page, "#results p")).toContain("The pigeonhole principle");
    await page.click("#results a");
    expect(await textOf(page, ":target")).toContain("pigeonhole");
  }));
