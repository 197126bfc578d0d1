// A site that is written again after its sources have changed.
import { expect, test } from "vitest";
import { Sandbox, theory } from "../helpers.js";

test("the pages and graph nodes of what is gone are removed, and nothing else", async () => {
  const box = new Sandbox({
    ROOT: "session S = HOL + theories A",
    "A.thy": theory("A", "", "Old"),
    "Old.thy": theory("Old", 'ML_file "old.ML"'),
    "old.ML": "",
  });
  await box.ok("html -O site");
  expect(box.list("site/Unsorted/S/files")).toEqual(["old.ML.html"]);
  expect(box.read("site/assets/graph-data.js")).toContain("S.Old");

  box.write({ "A.thy": theory("A", ""), "site/Unsorted/S/Mine.html": "mine" });
  await box.ok("html -O site");
  expect(box.list("site/Unsorted/S").filter((name) => name.endsWith(".html"))).toEqual([
    "A.html",
    "Mine.html",
    "index.html",
  ]);
  expect(box.list("site/Unsorted/S/files")).toEqual([]);
  expect(box.read("site/assets/graph-data.js")).not.toContain("S.Old");

  box.edit("ROOT", "session", "chapter Moved session");
  await box.ok("html -O site");
  expect(box.has("site/Unsorted/S/A.html")).toBe(false);
  expect(box.read("site/index.html").match(/\w+\/S\/index/g)).toEqual(["Moved/S/index"]);
});
