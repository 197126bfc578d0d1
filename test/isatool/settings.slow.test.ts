import { expect, test } from "vitest";
import { configuredUser } from "./helpers.js";

test("a build uses the settings' TeX programs and the components' sessions", async () => {
  const { stderr } = await configuredUser().ok("build --batch -v A.thy");
  expect(stderr).toContain("-output-comment=a b");
  expect(stderr).not.toContain("warning");
});
