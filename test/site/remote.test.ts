// Links from a site to a library on the web.
import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";
import { ARCHIVE } from "./archive.js";

test("-P links to what is not built", async () => {
  const box = new Sandbox(ARCHIVE);
  await box.ok("html -O alone -P https://example.org/lib thys/Top");
  expect(box.read("alone/Two_../Top<b>/index.thy.html")).toContain(
    'href="https://example.org/lib/One/Base/Lower.html"',
  );
});
