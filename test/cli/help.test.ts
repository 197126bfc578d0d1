import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";

const TOOLS = ["mkdir", "make", "usedir", "document", "latex", "browser", "getenv", "doc"];

test.each(TOOLS)("%s takes -? and --help", async (tool) => {
  for (const flag of ["-?", "--help"]) {
    const { stdout } = await new Sandbox().ok([tool, flag]);
    expect(stdout).toContain(`Usage: isadoc ${tool}`);
  }
});
