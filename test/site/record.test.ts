// A site's record is a stored format. record-0.1.0 is the .isadoc/site that release 0.1.0 wrote
// for examples/sorting, with one entry of metadata. Never write it anew: add one for a new format.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { expect, test } from "vitest";
import { readRecord, writeRecord } from "../../src/site/record.js";
import { Sandbox, theory } from "../helpers.js";

const RELEASED = fs.readFileSync(new URL("record-0.1.0", import.meta.url), "utf8");

/** The record and one page of that site. Its sources are gone. */
const OLD_SITE = { "site/.isadoc/site": RELEASED, "site/Examples/Sorting/index.html": "" };

const NEW_SESSION = {
  "New/ROOT": "session New = HOL + theories Fresh",
  "New/Fresh.thy": theory("Fresh", ""),
};

function contentOf(record) {
  return record.slice(record.indexOf("\n") + 1);
}

/** A record as release 0.1.0 would have written it, with this JSON. */
function withChecksum(json) {
  return `${createHash("sha1").update(json).digest("base64url")}\n${json}`;
}

test("a released record is read whole, and written with keys in place of its paths", () => {
  const box = new Sandbox(OLD_SITE);
  writeRecord(box.path("copy"), readRecord(box.path("site"), expect.unreachable));
  const expected = contentOf(RELEASED)
    .replace(/"topicsAt":\{.*?\},/, "")
    .replace(
      '"file":"/tmp/example.zOV8/sorting/Ordered.thy"',
      '"source":"dk6htpAbLDCiebXeAW4jS0WUpKc"',
    )
    .replace(
      '"file":"/tmp/example.zOV8/sorting/Insertion.thy"',
      '"source":"eY-0j-GS7Lj23r8xWRnIE8KJ0iI"',
    );
  expect(contentOf(box.read("copy/.isadoc/site"))).toBe(expected);
});

test("a new session links to the theories of a released site, and no path is kept", async () => {
  const box = new Sandbox({
    ...OLD_SITE,
    "sorting/ROOT": "session Sorting = HOL + theories Ordered",
    "sorting/Ordered.thy": theory("Ordered", ""),
    "New/ROOT": "session New = Sorting + theories Fresh",
    "New/Fresh.thy": 'theory Fresh imports "Sorting.Ordered" begin end',
  });
  const json = contentOf(RELEASED).replaceAll("/tmp/example.zOV8", box.root);
  fs.writeFileSync(box.path("site/.isadoc/site"), withChecksum(json));
  await box.ok("html -O site -d sorting New");
  expect(box.read("site/Unsorted/New/Fresh.html")).toContain("Examples/Sorting/Ordered.html");
  expect(box.read("site/.isadoc/site")).not.toContain(box.root);
});

test("a released site keeps its sessions, graph and metadata when a session is added", async () => {
  const box = new Sandbox({ ...OLD_SITE, ...NEW_SESSION });
  await box.ok("html -O site New");

  const library = box.read("site/index.html");
  expect(library).toContain('href="Unsorted/New/index.html"');
  expect(library).toContain('href="Examples/Sorting/index.html"');
  expect(library).toContain('href="Examples/Sorting/document.pdf"');
  expect(box.read("site/assets/search-sources.js")).toContain("Examples/Sorting/search.js");

  const graph = box.read("site/assets/graph-data.js");
  expect(graph).toContain('"id":"New.Fresh"');
  expect(graph).toContain('"label":"Insertion","parents":["Sorting.Ordered"],"group":"Sorting"');
  expect(graph).toContain('"path":"Examples/Sorting/Insertion.html"');

  expect(box.read("site/topics.html")).toMatch(/Computing[^]*Algorithms[^]*Insertion Sort/);
  const entry = box.read("site/entries/sorting.html");
  for (const detail of [
    '<dt>Authors</dt><dd><a href="https://example.org/author">Example Author</a></dd>',
    "<dt>Contributors</dt><dd>Example Contributor</dd>",
    "<dt>Date</dt><dd>2020-05-01</dd>",
    "<dt>Abstract</dt><dd>Sorts a <b>list</b>.</dd>",
    "<dt>Change history</dt><dd>none yet</dd>",
    "<dt>License</dt><dd>BSD</dd>",
    '<dt>Sessions</dt><dd><a href="../Examples/Sorting/index.html">Sorting</a>',
    "<li>2020-05-01, for Isabelle 2020</li>",
  ]) {
    expect(entry).toContain(detail);
  }
});

test("a recorded session whose pages were deleted leaves the index", async () => {
  const box = new Sandbox({ "site/.isadoc/site": RELEASED, ...NEW_SESSION });
  await box.ok("html -O site New");
  expect(box.read("site/index.html")).not.toContain("Sorting");
});

test("a damaged record is reported and kept, and the site goes on without it", async () => {
  const damaged = RELEASED.slice(0, -1);
  const box = new Sandbox({ ...OLD_SITE, ...NEW_SESSION, "site/.isadoc/site": damaged });
  const { stderr } = await box.ok("html -O site New");
  expect(stderr).toMatch(/\.isadoc\/site: warning: the site's record is damaged/);
  expect(box.read("site/.isadoc/site.damaged")).toBe(damaged);
  expect(box.read("site/index.html")).toContain('href="Unsorted/New/index.html"');
  expect((await box.ok("html -O site New")).stderr).toBe("");
});
