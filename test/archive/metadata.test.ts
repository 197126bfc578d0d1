// The two formats of an archive's metadata, and their faults.
import { describe, expect, test } from "vitest";
import { Sandbox } from "../helpers.js";
import { INI_METADATA, SESSIONS } from "../site/archive.js";

const TOML_METADATA = {
  "metadata/topics.toml": `[Logic]
[Logic.classification]
id = 1
[Logic.Basics]
`,
  "metadata/authors.toml": `[w]
name = "A. Writer"
[w.homepages]
home = "http://example.org/a"
`,
  "metadata/entries/Base.toml": `title = "In TOML"
date = 2020-05-01
topics = ["Logic/Basics"]
abstract = "Text"
[authors.w]
homepage = "home"
[notify]
w = "private"
`,
};

describe("TOML", () => {
  test("gives an entry its page", async () => {
    const box = new Sandbox({ ...SESSIONS, ...TOML_METADATA });
    await box.ok("html -O site thys");
    expect(box.read("site/entries/Base.html")).toMatch(
      /In TOML[^]*href="http:\/\/example\.org\/a">A\. Writer[^]*2020-05-01/,
    );
  });

  test("bad syntax is an error at its place", async () => {
    const box = new Sandbox({ ...SESSIONS, ...TOML_METADATA });
    box.edit("metadata/entries/Base.toml", 'abstract = "Text"', "abstract = Text");
    expect(await box.fails("html -O site thys")).toMatch(/Base\.toml:4:\d+: error/);
  });
});

describe("INI", () => {
  test.each([
    {
      fault: "an unknown topic",
      edit: ["Logic/Basics", "Logic/Basic"],
      error: /metadata:5:9: error: unknown topic Logic\/Basic[^]*did you mean Logic\/Basics/,
    },
    {
      fault: "a field without =",
      edit: ["date = ", "date "],
      error: /metadata:4:1: error: this line is malformed/,
    },
  ])("$fault is an error at its place", async ({ edit, error }) => {
    const box = new Sandbox({ ...SESSIONS, ...INI_METADATA });
    box.edit("metadata/metadata", ...edit);
    expect(await box.fails("html -O site thys")).toMatch(error);
  });
});
