import fs from "node:fs";
import zlib from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Sandbox, rootTex, theory, until } from "./helpers.js";

const PDF = "output/document.pdf";
const passes = ({ stderr }) => stderr.match(/^running pdflatex/gm)?.length ?? 0;

function project({
  first = "One.",
  second = "Two.",
  preamble = "",
  title = "Book",
  section = "Start",
  tags = "document",
  extra = true,
} = {}) {
  return {
    ROOT: `session S = HOL + options [document_variants = "${tags}"] theories B document_files "root.tex" "root.bib"${extra ? ' "extra.tex"' : ""}`,
    "A.thy": theory("A", `section ‹${section}\\label{a}›\ntext ‹${first}›\nlemma "x" by simp`),
    "B.thy": theory("B", `section ‹Later›\n\ntext ‹${second} See \\ref{a}.›`, "A"),
    "document/root.tex": rootTex(
      `\\usepackage{pdfsetup}${preamble}`,
      "\\tableofcontents\\input{session}\\InputIfFileExists{extra}{}{}\\bibliographystyle{plain}\\bibliography{root}",
    ),
    "document/root.bib": `@book{k, author = {W}, title = {${title}}, publisher = {P}, year = 1}`,
    "document/extra.tex": "Extra.",
  };
}

/** A PDF without its identifier, which depends on the directory. */
const content = (box, name) =>
  fs.readFileSync(box.path(name), "latin1").replace(/\/ID \[.*?\]/, "");

test("an edit takes one pass, and no change takes none", async () => {
  const box = new Sandbox(project());
  await box.ok("build");
  expect(passes(await box.ok("build -v"))).toBe(0);
  box.edit("A.thy", "lemma", "(* only a comment *)lemma");
  expect(passes(await box.ok("build -v"))).toBe(0);
  for (const word of ["Uno.", "Een.", "Eins."]) {
    box.write(project({ first: word }));
    box.result = await box.ok("build -v");
    expect(passes(box.result)).toBe(1);
  }
  expect(box.result.stderr).toContain("-fmt=");
  expect(box.text(PDF)).toContain("Eins.");
  fs.rmSync(box.path(PDF));
  await box.ok("build");
  expect(box.has(PDF)).toBe(true);
});

/** Builds three times, by when the preamble is cached if it can be. */
async function warmed(preamble, files = {}) {
  const box = new Sandbox(files);
  for (const first of ["One \\word.", "Two \\word.", "Three \\word."]) {
    box.write(project({ preamble, first }));
    box.result = await box.ok("build -v");
  }
  return box;
}

test("a file that the cached preamble has read elsewhere is followed", async () => {
  const box = await warmed("\\input{../../shared}", { "shared.tex": "\\def\\word{before}" });
  expect(box.result.stderr).toContain("-fmt=");
  box.write({ "shared.tex": "\\def\\word{after}" });
  await box.ok("build");
  expect(box.text(PDF)).toContain("Three after");
});

test("a preamble that writes to the PDF is not cached", async () => {
  const box = await warmed("\\def\\word{}\\pdfinfo{/Mine(kept)}");
  expect(box.result.stderr).not.toContain("-fmt=");
  expect(content(box, PDF)).toContain("/Mine(kept)");
});

test("incremental and cold builds agree over random edits, failures included", async () => {
  const edits = fc.constantFrom(
    { first: "\\cite{k}" },
    { first: "Plain." },
    { first: "\\broken" },
    { second: "\\newpage\\section{New}" },
    { second: "Short." },
    { title: "Other" },
    { section: "Renamed" },
    { preamble: "\\renewcommand{\\thesection}{\\Alph{section}}" },
    { tags: "document=/proof" },
    { extra: false },
  );
  const box = new Sandbox();
  let state = { first: "\\cite{k}" };
  const statuses = [];
  for (const [step, edit] of [
    {},
    ...fc.sample(edits, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: 10 }),
  ].entries()) {
    box.write(project((state = { ...state, ...edit })));
    const [warm, cold] = await Promise.all([
      box.run("build"),
      box.run(`build --batch -O cold${step}`),
    ]);
    expect(warm.status).toBe(cold.status);
    if (warm.status === 0)
      expect(
        content(box, PDF) === content(box, `cold${step}/document.pdf`),
        JSON.stringify(state),
      ).toBe(true);
    statuses.push(warm.status);
  }
  expect(statuses.join("")).toMatch(/10/);
});

describe("accidents lose nothing", () => {
  async function mishap(cause) {
    const box = new Sandbox(project());
    await box.ok("build");
    box.write({ ...project({ first: "After \\cite{k}." }), "output/document/notes.txt": "mine" });
    await cause(box);
    expect(box.text(PDF)).toMatch(/One\.|After/);
    await box.ok("build");
    expect(box.text(PDF)).toContain("After [1].");
    expect(box.read("output/document/notes.txt")).toBe("mine");
  }

  test("kill -9", () =>
    mishap(async (box) => {
      for (const runs of [1, 2]) {
        const child = box.start("build -v");
        await until(() => child.log.split("running").length > runs);
        child.kill("SIGKILL");
        await child.ended;
      }
    }));

  test("a corrupt cache", () =>
    mishap((box) => {
      const cached = fs
        .readdirSync(box.path("output/.isadoc"), { recursive: true })
        .map((name) => box.path(`output/.isadoc/${name}`));
      for (const file of [
        ...cached.filter((each) => fs.statSync(each).isFile()),
        box.path("output/document/root.aux"),
      ])
        fs.writeFileSync(file, "{\\garbage");
    }));

  test("a disk that takes no more", () =>
    mishap(async (box) => {
      const { status, stderr } = await box.exec([
        "bash",
        "-c",
        'trap "" XFSZ; ulimit -f 1; exec "$@"',
        "-",
        process.execPath,
        `${import.meta.dirname}/../dist/isadoc.cjs`,
        "build",
      ]);
      expect([status, stderr]).toEqual([1, expect.stringMatching(/error: EFBIG/)]);
    }));

  test("two builds at once", () =>
    mishap((box) => Promise.all([box.ok("build"), box.ok("build")])));
});

test("--only typesets one theory with the references of the whole", async () => {
  const box = new Sandbox(project());
  await box.ok("build");
  expect(passes(await box.ok("build -v --only B"))).toBe(1);
  expect(box.text("output/document.only.pdf")).toContain("Two. See 1.");
  expect(box.text("output/document.only.pdf")).not.toContain("One.");
  expect(box.text(PDF)).toContain("One.");
  expect(await box.fails("build --only C", {}, 2)).toContain("no theory C");
});

test("SyncTeX leads from a theory's line to the page and back", async () => {
  const box = new Sandbox(project({ second: "\\newpage Far\naway." }));
  await box.ok("build");
  expect(
    zlib.gunzipSync(fs.readFileSync(box.path("output/document.synctex.gz"))).toString(),
  ).toContain(`:${box.path("document/root.tex")}\n`);
  const { stdout } = await box.exec([
    "synctex",
    "view",
    "-i",
    `7:0:${box.path("B.thy")}`,
    "-o",
    PDF,
  ]);
  const [page, x, y] = ["Page", "x", "y"].map(
    (key) => new RegExp(`^${key}:(.*)`, "m").exec(stdout)[1],
  );
  expect(page).toBe("2");
  expect((await box.exec(["synctex", "edit", "-o", `${page}:${x}:${y}:${PDF}`])).stdout).toMatch(
    /Input:.*B\.thy\nLine:[67]/,
  );
});

test("watch follows saves, atomic ones too, and survives errors and missing files", async () => {
  const box = new Sandbox(project());
  const child = box.start("watch -v");
  const after = async (change, outcome) => {
    child.log = "";
    change();
    await until(() => child.log.includes(`${outcome}; watching`));
  };
  const save = (second) => {
    box.write({ "B.tmp": project({ second })["B.thy"] });
    fs.renameSync(box.path("B.tmp"), box.path("B.thy"));
  };
  try {
    await after(() => undefined, "built");
    await after(() => save("Saved."), "built");
    await after(() => save("Twice."), "built");
    expect(child.log.match(/^running.*/gm)).toEqual([expect.stringContaining("(started ahead)")]);
    expect(box.text(PDF)).toContain("Twice. See 1.");
    await after(() => box.edit("A.thy", "One.", "Earlier."), "built");
    expect(box.text(PDF)).toMatch(/Earlier\..*Twice\./);
    await after(() => save("\\oops"), "failed");
    await after(() => (save("Mended."), box.edit("ROOT", "theories B", "theories B C")), "failed");
    await after(() => box.write({ "C.thy": theory("C", "text ‹Third.›") }), "built");
    expect(box.text(PDF)).toMatch(/Mended\..*Third\./);
  } finally {
    child.kill();
    await child.ended;
  }
});
