import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";
import { rootMlSession } from "./helpers.js";

test("a real Isabelle's heaps and logs are left alone", async () => {
  const box = new Sandbox({
    ...rootMlSession(),
    "heaps/Foo": "a real image",
    "heaps/log/Foo.gz": "a real log",
  });
  await box.ok("usedir -b HOL Foo", { cwd: "Foo", env: { ISABELLE_OUTPUT: box.path("heaps") } });

  expect(box.list("heaps")).toEqual(["Foo", "log"]);
  expect(box.read("heaps/Foo")).toBe("a real image");
  expect(box.read("heaps/log/Foo.gz")).toBe("a real log");
});
