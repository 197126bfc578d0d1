import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { brokenLinks } from "../bench/links.js";
import { findProgram } from "../src/driver/process.js";
import { encodeSymbols } from "../src/syntax/symbols.js";
import { Sandbox, rootTex, theory } from "./helpers.js";

const EVIL = "</script><img src=x onerror=window.hacked=1>";
const CODE = 'definition double⇩2 :: "nat ⇒ nat" where "double⇩2 n = n⇘a⇙ + n"';

const ARCHIVE = {
  "thys/ROOTS": "Base\nTop\n",
  "thys/Base/ROOT": `chapter One session Base = HOL + description "Basics ${EVIL}" theories Lower document_files "root.tex" "root.bib"`,
  "thys/Base/README.html": `<h1>Read me</h1><script>window.hacked=1</script><img src="http://example.org/x.png"><a href="gone.html">gone</a>`,
  "thys/Base/document/root.tex": rootTex(
    "\\usepackage{pdfsetup}\\newcommand{\\tool}{\\textsc{Tool}}",
  ),
  "thys/Base/document/root.bib":
    '@string{p = "Press"} @book{k, author = {M{\\"u}ller, A.}, title = {Findable}, publisher = p}',
  "thys/Base/helper.ML": `fun f x = "${EVIL}"`,
  "thys/Base/Lower.thy": theory(
    "Lower",
    `section ‹First \\emph{part}\\label{sec:first}›
text ‹\\tool{} has $x^2$, see \\cite{k} and \\ref{sec:last}. ${EVIL} \\href{javascript:alert(1)}{link}

  \\<^item> an item with @{term "a&b"}›
${CODE}
definition twice where "twice f = f ∘ f"
lemma twice_id: "twice id = id"
  by (simp add: unfolding_word)
lemma evil: "${EVIL}"
  by second_proof
section ‹Last\\label{sec:last}›
ML_file "helper.ML"`,
  ),
  "thys/Top/ROOT": 'chapter "Two/.." session "Top<b>" = Base + theories index',
  "thys/Top/index.thy": theory(
    "index",
    'lemma again: "twice id = id" by (rule twice_id)',
    "Base.Lower",
  ),
  "metadata/topics": "Logic\n  Basics\nMathematics\n",
  "metadata/releases": "afp-Base-2020-05-01.tar.gz\n",
  "metadata/release-dates": "2019 = 2019-06-01\n2020 = 2020-04-01\n",
  "metadata/metadata": `[Base]
title = The Base ${EVIL}
author = A. Writer <http://example.org/a>, B. Other <mailto:private@example.org>
date = 2020-05-01
topic = Logic/Basics
notify = private@example.org
abstract = It has <b>bold</b> text,
  $x^2$ and ${EVIL}<script>window.hacked=1</script>
extra-history = Change history: none yet
`,
};

let browser;
let box;

beforeAll(async () => {
  const executablePath = [process.env.CHROMIUM, "chromium", "chromium-browser", "google-chrome"]
    .map((name) => name && findProgram(name, process.env))
    .find(Boolean);
  browser = await chromium.launch({
    executablePath,
    args: ["--disable-background-networking", "--disable-component-update"],
  });
  box = new Sandbox(ARCHIVE);
  await box.ok("build --batch thys/Base");
  await box.ok("html -O site thys");
});
afterAll(() => browser.close());

/** Opens a file, and fails the test on a script error, a foreign request or a script of the user's. */
async function visit(file, use, options = {}) {
  const page = await browser.newPage(options);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  await page.route(/^https?:/, (route) => (problems.push(route.request().url()), route.abort()));
  const [name, query = ""] = file.split(/(?=\?)/);
  await page.goto(pathToFileURL(box.path(name)).href + query);
  await use(page);
  expect([problems, await page.evaluate("window.hacked")]).toEqual([[], undefined]);
  await page.close();
}

const LOWER = "site/One/Base/Lower.html";
const textOf = (page, selector = "body") => page.locator(selector).innerText();

test("no link is broken, and no address for notification is published", () => {
  expect(brokenLinks(box.path("site")).broken).toEqual([]);
  const files = fs
    .readdirSync(box.path("site"), { recursive: true })
    .filter(
      (name) => fs.statSync(box.path(`site/${name}`)).isFile() && !name.startsWith(".isadoc"),
    );
  expect(files.filter((name) => box.read(`site/${name}`).includes("private@"))).toEqual([]);
  box.write({ "broken/a.html": '<a href="b.html"></a><a href="#x"></a>' });
  expect(brokenLinks(box.path("broken")).broken).toHaveLength(2);
});

test("the index leads to sessions, their READMEs and PDFs, and ML files", () =>
  visit("site/index.html", async (page) => {
    expect(await textOf(page)).toContain(`Basics ${EVIL}`);
    await page.click("text=Base");
    expect(await textOf(page)).toMatch(/document\.pdf[^]*Read me/);
    await page.click("text=Lower");
    await page.click("text=helper.ML");
    expect(await textOf(page)).toContain(EVIL);
  }));

test("prose is typeset, and the user's text stays text", () =>
  visit(LOWER, async (page) => {
    expect(await textOf(page, "h2#section-1 em")).toBe("part");
    expect(await page.locator(".prose .katex").count()).toBe(1);
    expect(await textOf(page, ".prose li code")).toBe("a ∧ b");
    expect(await textOf(page)).toMatch(
      /Tool has[^]*see \[1\] and last[^]*A\. Müller\. Findable\. Press\./,
    );
    expect((await textOf(page)).split(EVIL)).toHaveLength(3);
    expect(await page.locator("a[href^=javascript]").count()).toBe(0);
  }));

test("proofs fold one by one and all at once", () =>
  visit(LOWER, async (page) => {
    const shown = async () => (await textOf(page, ".source")).match(/unfolding_word|second_proof/g);
    await page.locator(".fold").first().click();
    expect(await shown()).toEqual(["second_proof"]);
    await page.click("#fold-all");
    expect(await shown()).toBe(null);
    await page.click("#fold-all");
    expect(await shown()).toHaveLength(2);
  }));

test("copied code is the source", () =>
  visit(LOWER, async (page) => {
    const copied = await page.evaluate(
      "getSelection().selectAllChildren(document.querySelector('.source')), getSelection().toString()",
    );
    expect(encodeSymbols(copied)).toContain(encodeSymbols(CODE));
  }));

test("uses link to declarations, and theories to their neighbours", () =>
  visit(LOWER, async (page) => {
    await page.click("aside >> text=index");
    for (const [text, anchor] of [
      ["twice_id", "fact-twice_id"],
      ["twice", "constant-twice"],
    ]) {
      await page.click(`.source a:text-is("${text}")`);
      expect(page.url()).toMatch(new RegExp(`One/Base/Lower\\.html#${anchor}$`));
      await page.goBack();
    }
  }));

test("it is readable on a phone, light or dark", () =>
  visit(
    LOWER,
    async (page) => {
      const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(360);
      expect(await background()).toBe("rgb(27, 29, 32)");
      await page.click("#theme");
      expect(await background()).toBe("rgb(255, 255, 255)");
    },
    { viewport: { width: 360, height: 640 }, colorScheme: "dark" },
  ));

test("search finds names and statements in every session", () =>
  visit("site/search.html?q=twice_id", async (page) => {
    const names = () => page.locator("#results a").allInnerTexts();
    await expect.poll(names).toEqual(["twice_id"]);
    await page.fill("#query", "twice = id");
    await expect.poll(async () => (await names()).sort()).toEqual(["again", "twice_id"]);
    await page.fill("#query", "onerror");
    await expect.poll(() => textOf(page, "#results")).toContain(EVIL);
    await page.click("#results a");
    expect(page.url()).toMatch(/#fact-evil$/);
  }));

describe("the graph", () => {
  const labels = (page) =>
    page
      .locator("#canvas .node")
      .allTextContents()
      .then((all) => all.map((text) => text.trim()).sort());

  test("folds sessions, collapses, zooms, exports and opens a theory", () =>
    visit("site/graph.html?session=Top%3Cb%3E", async (page) => {
      const expectNodes = (nodes) =>
        expect.poll(() => labels(page), { timeout: 20_000 }).toEqual(nodes);
      await expectNodes(["[Base]", "[HOL]", "[Pure]", "[Tools]", "index"]);
      await page.click("#sessions >> text=Base");
      await expectNodes(["Lower", "[HOL]", "[Pure]", "[Tools]", "index"]);
      await page.click(".node:has-text('Lower')", { modifiers: ["Shift"] });
      await page.click("#predecessors");
      await expectNodes(["Lower", "[predecessors of Lower]", "index"]);
      await page.click("#successors");
      await expectNodes(["Lower", "[predecessors of Lower]", "[successors of Lower]"]);
      const width = async () => (await page.locator("#canvas svg").boundingBox()).width;
      const before = await width();
      await page.click("#zoom-in");
      expect(await width()).toBeGreaterThan(before);
      const [download] = await Promise.all([page.waitForEvent("download"), page.click("#export")]);
      expect(fs.readFileSync(await download.path(), "utf8")).toMatch(
        /^<svg[^]*successors of Lower/,
      );
      await page.click(".node text:text-is('Lower')");
      await page.waitForURL(/Lower\.html$/);
    }));

  test("opens from `browser` with a thousand theories", async () => {
    const entries = Array.from(
      { length: 1000 },
      (_, at) =>
        `"${at === 0 ? EVIL : `T${at}`}" n${at} "S${at % 20}" + "" > n${at >> 1} n${Math.floor(at / 3)} ;`,
    );
    box.write({ "big.graph": entries.join("\n") });
    const { stdout } = await box.ok("browser big.graph", { env: { BROWSER: "true" } });
    await visit(stdout.trim(), async (page) => {
      await expect
        .poll(() => page.locator("#canvas .node").count(), { timeout: 120_000 })
        .toBe(1000);
      await page.selectOption("#node", "n0");
      await page.click("#successors");
      await expect
        .poll(() => labels(page), { timeout: 20_000 })
        .toEqual([EVIL, `[successors of ${EVIL}]`]);
    });
  });
});

describe("metadata", () => {
  test("gives an index by topic and entry pages", () =>
    visit("site/topics.html", async (page) => {
      expect(await textOf(page, "main")).toMatch(/Logic\s+Basics\s+The Base <\/script>/);
      await page.click("main a");
      expect(await textOf(page, "main")).toMatch(
        /A\. Writer, B\. Other[^]*bold text[^]*Change history\s+none yet[^]*2020-05-01, for Isabelle 2020/,
      );
      expect(await page.locator("dd b, dd .katex").count()).toBe(2);
    }));

  test("in TOML", async () => {
    const toml = new Sandbox({
      ...Object.fromEntries(Object.entries(ARCHIVE).filter(([name]) => name.startsWith("thys"))),
      "metadata/topics.toml": "[Logic]\n[Logic.classification]\nid = 1\n[Logic.Basics]\n",
      "metadata/authors.toml":
        '[w]\nname = "A. Writer"\n[w.homepages]\nhome = "http://example.org/a"\n',
      "metadata/entries/Base.toml":
        'title = "In TOML"\ndate = 2020-05-01\ntopics = ["Logic/Basics"]\nabstract = "Text"\n[authors.w]\nhomepage = "home"\n[notify]\nw = "private"\n',
    });
    await toml.ok("html -O site thys");
    expect(toml.read("site/entries/Base.html")).toMatch(
      /In TOML[^]*href="http:\/\/example\.org\/a">A\. Writer[^]*2020-05-01/,
    );
    toml.edit("metadata/entries/Base.toml", 'abstract = "Text"', "abstract = Text");
    expect(await toml.fails("html -O site thys")).toMatch(/Base\.toml:4:\d+: error/);
  });

  test.each([
    [
      "Logic/Basics",
      "Logic/Basic",
      /metadata:5:9: error: unknown topic Logic\/Basic[^]*did you mean Logic\/Basics/,
    ],
    ["date = ", "date ", /metadata:4:1: error: this line is malformed/],
  ])("a fault is an error at its place", async (from, to, message) => {
    const faulty = new Sandbox(ARCHIVE);
    faulty.edit("metadata/metadata", from, to);
    expect(await faulty.fails("html -O site thys")).toMatch(message);
  });
});

test("-P links to what is not built, and browser_info adds to the user's library", async () => {
  await box.ok("html -O alone -P https://example.org/lib thys/Top");
  expect(box.read("alone/Two_../Top<b>/index.thy.html")).toContain(
    'href="https://example.org/lib/One/Base/Lower.html"',
  );
  await box.ok("build --batch -o browser_info thys/Base");
  expect(box.list("user/browser_info/One/Base")).toEqual(
    expect.arrayContaining(["Lower.html", "document.pdf"]),
  );
});
