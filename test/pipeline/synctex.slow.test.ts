import fs from "node:fs";
import zlib from "node:zlib";
import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";
import { PDF, paper } from "./paper.js";

test("SyncTeX leads from a theory's line to the page and back", async () => {
  const box = new Sandbox(paper({ second: "\\newpage Far\naway." }));
  const synctex = async (...args) => (await box.exec(["synctex", ...args])).stdout;
  // TeX records real paths, which differ from ours if the session is reached through a link.
  fs.symlinkSync(".", box.path("link"));
  await box.ok("build -O link/output");

  const data = zlib.gunzipSync(fs.readFileSync(box.path("output/document.synctex.gz")));
  expect(data.toString()).toContain(`:${box.path("document/root.tex")}\n`);

  const place = await synctex("view", "-i", `7:0:${box.path("B.thy")}`, "-o", PDF);
  const field = (name) => new RegExp(`^${name}:(.*)`, "m").exec(place)[1];
  expect(field("Page")).toBe("2");

  const source = await synctex("edit", "-o", `2:${field("x")}:${field("y")}:${PDF}`);
  expect(source).toMatch(/Input:.*B\.thy\nLine:[67]/);
});
