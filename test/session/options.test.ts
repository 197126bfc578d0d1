// Where options come from, what they imply, and names that look misspelt.
import { expect, test } from "vitest";
import { Sandbox, session, theory } from "../helpers.js";
import { isabelle } from "./installed.js";

test.each([
  ["document_heading_prefix", "\\isamarkupsection{"],
  ['document_heading_prefix = "my"', "\\mysection{"],
  ["document_build = lipics", "\\section{"],
])("with [%s], a heading is %s", (options, macro) => {
  const [{ theories }] = new Sandbox(session("section ‹x›", { options })).load(".");
  expect(theories[0].latex()).toContain(macro);
});

test("an option without a standard value needs one", async () => {
  const box = new Sandbox(session("", { options: "document_variants" }));
  expect(await box.fails("check")).toMatch(/ROOT:2:12: error: option document_variants needs a/);
});

test("options shows preferences, then ISABELLE_BUILD_OPTIONS, then its arguments", async () => {
  const box = new Sandbox({
    ...isabelle("prover"),
    "user/etc/preferences": '(* generated *)\ndocument_tags = "a"\njedit_font = "x" (* unknown *)',
  });
  const env = { ISABELLE_BUILD_OPTIONS: "document_tags=b", ISABELLE_HOME: box.path("prover") };
  const shown = async (flags) => (await box.ok(`options ${flags}`, { env })).stdout;
  expect(await shown("-g document_tags")).toBe("a\n");
  expect(await shown("-b -g document_tags")).toBe("b\n");
  expect(await shown("-b -g document_tags document_tags=c")).toBe("c\n");
  expect(await shown("-g editor_delay")).toBe("0.5\n");

  const forBuild = await shown("-l -t build");
  expect(forBuild).toContain('option profiling : string = ""\noption threads : int = 0\n');
  expect(forBuild).not.toContain("document_tags");
  expect(await box.fails("options -g document_tag")).toContain("did you mean document_tags");
});

test("a bad value in ISABELLE_BUILD_OPTIONS is said to be there", async () => {
  const env = { ISABELLE_BUILD_OPTIONS: "document=docx" };
  const stderr = await new Sandbox(session("")).fails("build -n", { env });
  expect(stderr).toContain('in ISABELLE_BUILD_OPTIONS, option document cannot be "docx"');
});

function warnings(files, request = {}, home = undefined) {
  const box = new Sandbox({ "A.thy": theory("A", ""), ...files });
  box.env.ISABELLE_HOME = home && box.path(home);
  box.load(".", request);
  return box.diagnostics.map(({ line, message, hint }) => `${line}: ${message}; ${hint}`);
}

test("a slip in the name of an option, a session or an import gets its near match", () => {
  const files = {
    ROOT: `session S = HLO +
      options [document_ouput = "out", timeout = 9, some_option_of_2030]
      sessions "HOL-Libary" LTL theories A`,
    "A.thy": theory("A", "", 'Mian Bsae "HOL-Library.Multset" LTL.Rewriting'),
    "Base.thy": theory("Base", ""),
  };
  const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
  expect(warnings(files, { options: { isadoc_color: "true" } })).toEqual(
    matching(
      /isadoc has no option isadoc_color; did you mean isadoc_colour/,
      /^1: cannot find the session HLO; did you mean HOL\?/,
      /^2: .* document_ouput; did you mean document_output\?/,
      /^3: .* HOL-Libary; did you mean HOL-Library\?/,
      /Mian; did you mean Main\?/,
      /Bsae; did you mean Base\?/,
      /Multset; did you mean HOL-Library.Multiset\?/,
      /LTL.Rewriting; name the directory/,
    ),
  );
});

test("with Isabelle at hand, any option that it would refuse is reported", () => {
  const ROOT = "session S = HOL + options [editor_delay = 1, made_up] theories A";
  expect(warnings({ ...isabelle("prover"), ROOT }, {}, "prover")).toEqual([
    "1: your Isabelle has no option made_up, and would refuse it; it has no effect",
  ]);
});

test("a second parent is sent to the clause sessions", async () => {
  const box = new Sandbox({ ROOT: 'session S = HOL + "HOL-Library" + theories A' });
  expect(await box.fails("check")).toMatch(/1:19: .* one parent[^]*sessions "HOL-Library"/);
});

test("the hint names document = false where that is the cause", async () => {
  const box = new Sandbox(session("", { options: "document = false" }));
  box.edit("ROOT", "session S", "session Base in base = HOL + session S");
  expect(await box.fails("build .")).toMatch(/S has document = false; .* -o document=pdf/);
});
