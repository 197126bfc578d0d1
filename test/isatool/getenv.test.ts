import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";
import { configuredUser } from "./helpers.js";

test("shows the user's settings and the components'", async () => {
  const box = configuredUser();
  const { stdout } = await box.ok("getenv ISABELLE_LOGIC LISTED UNSET");
  expect(stdout).toBe(`ISABELLE_LOGIC=ZF\nLISTED=${box.path("user/listed")}\nUNSET=\n`);
});

test("-a shows the defaults too", async () => {
  const { stdout } = await configuredUser().ok("getenv -a");
  expect(stdout).toMatch(/^ISABELLE_BIBTEX=bibtex$/m);
});

test("a broken settings file is an error at its line", async () => {
  const box = new Sandbox({ "user/etc/settings": "A=1\nif then\n" });
  expect(await box.fails("getenv A")).toMatch(/etc\/settings:2:1: error/);
});
