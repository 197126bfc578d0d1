// `isadoc export`: sources that a publisher can build, and that give nothing away.
import { expect, test } from "vitest";
import { Sandbox, session } from "../helpers.js";
import { pdflatex } from "../latex/pdflatex.js";

/** A secret in each way of hiding one. */
const BODY = `text ‹Public \\cite{k}.›
(*<*)text ‹SECRET›(*>*)
(* SECRET *)
text %invisible ‹SECRET›
text %draft ‹SECRET›
lemma [SECRET]: "x" by SECRET
lemmas SECRET = x`;

const FILES = session(BODY, {
  preamble: "\\isadroptag{draft}",
  options:
    'document_variants = "document:outline=/proof", isadoc_hide = "attributes:outline=lemmas"',
  rootBody: "\\input{session}\\bibliographystyle{plain}\\bibliography{root}",
  files: { "root.bib": "@misc{k, title = {Findable}}" },
});

test.each(["out", "out.zip"])(
  "%s builds with plain pdflatex and holds nothing hidden",
  async (output) => {
    const box = new Sandbox(FILES);
    await box.ok(`export --variant outline -o isadoc_line_numbers -O ${output}`);
    if (output.endsWith(".zip")) await box.exec(["unzip", output, "-d", "out"]);

    const filesWith = (text) =>
      box.list("out").filter((name) => box.read(`out/${name}`).includes(text));
    expect(filesWith("SECRET")).toEqual([]);
    expect(filesWith(box.root)).toEqual([]);

    expect(await pdflatex(box, "root", "out")).toMatchObject({ status: 0 });
    expect(box.text("out/root.pdf")).toMatch(/Public.*9 lemma.*proof.*Findable/);
  },
);

test("a document that needs lualatex is exported with a warning", async () => {
  const box = new Sandbox(session("text ‹A snowman: ☃›"));
  const { stderr } = await box.ok("export -O out");
  expect(stderr).toMatch(
    /A\.thy:4:\d+: warning: the export builds with lualatex, but not with pdflatex/,
  );
  expect(box.has("out/A.tex")).toBe(true);
});

test("a folder of the user's is not overwritten", async () => {
  const box = new Sandbox({ ...FILES, "out/root.tex": "mine" });
  expect(await box.fails("export -O out")).toContain("would replace out/root.tex");
});
