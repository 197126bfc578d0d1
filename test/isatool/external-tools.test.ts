import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";
import { configuredUser } from "./helpers.js";

test("a tool in ISABELLE_TOOLS can call isadoc, and its exit status is passed on", async () => {
  const result = await configuredUser().run("greet hello");
  expect(result).toMatchObject({ status: 3, stdout: "hello ZF\n" });
});

test("process and console go to an installed Isabelle", async () => {
  const box = new Sandbox({ "real/bin/isabelle": '#!/bin/sh\necho "prover $*"\n' });
  const stderr = await box.fails("console", { env: { PATH: "/nowhere" } });
  expect(stderr).toContain("needs an installed Isabelle");

  const { stdout } = await box.ok("process -e 1", { env: { ISABELLE_HOME: box.path("real") } });
  expect(stdout).toBe("prover process -e 1\n");
});
