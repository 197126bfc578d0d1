import fs from "node:fs";
import zlib from "node:zlib";
import { describe, expect, test } from "vitest";
import { Sandbox, rootTex, session, theory, until } from "./helpers.js";

const INFO = "user/browser_info";

function oldSession(at = "Foo", rootBody = undefined) {
  return {
    [`${at}/ROOT.ML`]: 'use_thy "A";',
    [`${at}/A.thy`]: theory(
      "A",
      'consts c :: nat notation (odd output) c ("ODD") lemma "x" by method_word text {* Prose @{term c}. *}',
    ),
    [`${at}/document/root.tex`]: rootTex("", rootBody),
  };
}

test.each("mkdir make usedir document latex browser getenv doc".split(" "))(
  "%s takes -? and --help",
  async (tool) => {
    for (const flag of ["-?", "--help"])
      expect((await new Sandbox().ok([tool, flag])).stdout).toContain(`Usage: isadoc ${tool}`);
  },
);

describe("mkdir and make", () => {
  test("give a PDF, and make runs again only after a change", async () => {
    const box = new Sandbox();
    await box.ok("mkdir Foo");
    await box.ok("make");
    expect(box.text(`${INFO}/HOL/Foo/document.pdf`)).toContain("trivial");
    expect((await box.ok("make")).stdout).not.toContain("document.pdf");
    box.edit("Foo/Foo.thy", "trivial", "changed");
    await box.ok("make Foo");
    expect(box.text(`${INFO}/HOL/Foo/document.pdf`)).toContain("changed");
    await box.ok("document -o pdf Foo");
    expect(box.text("document.pdf")).toContain("changed");
    expect(await box.fails("make nonsense")).toContain("make failed");
  });

  test("-b, -P, -q and a logic", async () => {
    const box = new Sandbox({ "Mine.thy": theory("Mine", "text ‹Kept.›", "ZF") });
    expect((await box.ok(["mkdir", "-b", "-P", "-q", "ZF", "My 100% & more"])).stdout).toBe("");
    await box.ok("make");
    expect(box.text(`${INFO}/ZF/My 100% & more/document.pdf`)).toMatch(/My 100% & more.*Kept\./);
  });

  test("-I, and nothing is overwritten", async () => {
    const box = new Sandbox({ "Foo/ROOT.ML": "mine", "Foo/T.thy": "" });
    expect((await box.ok("mkdir -I- Foo")).stdout).toContain(
      "Foo/ROOT.ML Foo/document/root.tex Foo/T.thy",
    );
    await box.ok("mkdir -I Other Foo");
    expect([box.list(), box.read("Foo/ROOT.ML")]).toEqual([["Foo", "Other"], "mine"]);
  });

  test("absent images and logics do not stop make", async () => {
    const makefile =
      "OUT = $(ISABELLE_OUTPUT)\nall: $(OUT)/HOL-Word $(OUT)/HOLCF $(ISABELLE_HOME)/src/HOL/Library/X.thy\n\t$(ISATOOL) usedir -d pdf $(OUT)/HOL-Word Foo\n" +
      "$(OUT)/HOL-Word:\n\tcd $(ISABELLE_HOME)/src/HOL && $(ISABELLE_TOOL) make HOL-Word\n";
    const box = new Sandbox({ ...oldSession(), IsaMakefile: makefile });
    await box.ok("make");
    expect(box.has(`${INFO}/HOL-Word/Foo/document.pdf`)).toBe(true);
  });

  test("make builds a ROOT session", async () =>
    expect((await new Sandbox(session("")).ok("make")).stdout).toContain("output/document.pdf"));
});

describe("usedir", () => {
  test("variants, modes, standing options, the prover's flags and the log", async () => {
    const box = new Sandbox(oldSession());
    const env = { ISABELLE_USEDIR_OPTIONS: "-d pdf -V gone=/ML -V outline=-ML" };
    const { stderr } = await box.ok(
      "usedir -V gone=- -Voutline=/proof -m odd -v true -M 1 -c true -p 2 -T 0 -t false -q 1 HOL Foo",
      { env },
    );
    expect(stderr).toContain("running pdflatex");
    expect(box.list(`${INFO}/HOL/Foo`).filter((name) => name.endsWith(".pdf"))).toEqual([
      "document.pdf",
      "outline.pdf",
    ]);
    expect(box.text(`${INFO}/HOL/Foo/outline.pdf`)).toMatch(/proof.*Prose ODD/);
    expect(
      zlib.gunzipSync(fs.readFileSync(box.path("user/isadoc/log/HOL-Foo.gz"))).toString(),
    ).toContain("No proof was checked");
  });

  test("-b makes a parent for other sessions; -f, -s, -r, -i, -P and -g", async () => {
    const box = new Sandbox({
      ...oldSession("Base"),
      "Kid/Other.ML": 'use_thy "K";',
      "Kid/K.thy": theory("K", "text {* @{term c} *}", "A"),
      "Kid/document/root.tex": rootTex(),
    });
    await box.ok("usedir -b -i true HOL Base", { cwd: "Base" });
    expect(
      (
        await box.ok(
          "usedir -f Other.ML -s Child -d dvi -g true -i true -P http://example.org/lib Base Kid",
        )
      ).stderr,
    ).toBe("");
    expect(box.list(`${INFO}/HOL/Base/Child`)).toEqual(
      expect.arrayContaining(["K.html", "document.dvi", "session.graph"]),
    );
    expect(box.has(`${INFO}/HOL/Base/Child/document/session_graph.eps`)).toBe(true);
    expect(box.read(`${INFO}/HOL/Base/Child/K.html`)).toContain('href="../A.html"');
    expect(box.read(`${INFO}/HOL/Base/Child/session.graph`)).toContain(
      "http://example.org/lib/HOL/HOL/Main.html",
    );
    await box.ok("usedir -r -f Other.ML -d pdf Base Kid");
    expect(box.has(`${INFO}/Kid/document.pdf`)).toBe(true);
  });

  test("a ROOT session, and a dump with and without document/", async () => {
    const box = new Sandbox(session("text ‹Dumped.›", { at: "S" }));
    await box.ok("usedir -D bare -C false HOL S");
    expect([box.has("S/bare/A.tex"), box.has("S/bare/root.tex"), box.has(INFO)]).toEqual([
      true,
      false,
      false,
    ]);
    await box.ok("usedir -d false -D generated HOL S");
    expect(
      await box.exec(["pdflatex", "-interaction=nonstopmode", "root"], { cwd: "S/generated" }),
    ).toMatchObject({ status: 0 });
    expect(box.text("S/generated/root.pdf")).toContain("Dumped.");
  });

  test("a real Isabelle's heaps and logs are left alone", async () => {
    const box = new Sandbox({
      ...oldSession(),
      "heaps/Foo": "a real image",
      "heaps/log/Foo.gz": "a real log",
    });
    await box.ok("usedir -b HOL Foo", { cwd: "Foo", env: { ISABELLE_OUTPUT: box.path("heaps") } });
    expect([box.list("heaps"), box.read("heaps/Foo"), box.read("heaps/log/Foo.gz")]).toEqual([
      ["Foo", "log"],
      "a real image",
      "a real log",
    ]);
  });
});

async function dumped(rootBody, more = {}) {
  const box = new Sandbox({ ...oldSession("Foo", rootBody), ...more });
  await box.ok("usedir -D ../dump HOL Foo");
  return box;
}

describe("document", () => {
  test.each([
    ["dvi", "\xf7"],
    ["dvi.gz", "\xf7"],
    ["ps", "%!PS"],
    ["ps.gz", "%!PS"],
    ["pdf", "%PDF"],
  ])("-o %s", async (format, magic) => {
    const box = await dumped();
    await box.ok(format === "dvi" ? "document dump" : `document -o${format} dump`);
    const bytes = fs.readFileSync(box.path(`document.${format}`));
    expect(
      (format.endsWith("gz") ? zlib.gunzipSync(bytes) : bytes).toString("latin1", 0, magic.length),
    ).toBe(magic);
  });

  test("-n, -t, -v, and -c removes only what was generated", async () => {
    const box = await dumped();
    box.write({ "dump/mine.tex": "mine", "dump/figure.pdf": "mine" });
    expect((await box.ok("document -c -v -n brief -t /proof,+ML -o pdf dump")).stderr).toContain(
      "running pdflatex",
    );
    expect(box.text("brief.pdf")).not.toContain("method_word");
    expect(box.list("dump")).toEqual(["figure.pdf", "mine.tex", "root.tex"]);
  });

  test("a session's own document/ is translated elsewhere, and --open shows the result", async () => {
    const box = new Sandbox({ ...oldSession(), viewer: '#!/bin/sh\necho "$@" > "$0.log"\n' });
    await box.ok("document -c -o pdf --open", {
      cwd: "Foo",
      env: { PDF_VIEWER: `${box.path("viewer")} --flag` },
    });
    expect([box.text("Foo/document.pdf"), box.list("Foo/document")]).toEqual([
      expect.stringContaining("Prose"),
      ["root.tex"],
    ]);
    await until(
      () =>
        box.has("viewer.log") &&
        box.read("viewer.log") === `--flag ${box.path("Foo/document.pdf")}\n`,
    );
  });

  test("an IsaMakefile takes over", async () => {
    const box = await dumped("\\input{made}", {
      "Foo/document/IsaMakefile": "pdf:\n\techo Made > made.tex\n\t$(ISATOOL) latex -o pdf\n",
    });
    await box.ok("document -o pdf dump");
    expect(box.text("document.pdf")).toContain("Made");
  });
});

describe("latex", () => {
  test("a broken dump is debugged step by step", async () => {
    const box = await dumped(
      "\\input{session}\\cite{k}\\index{zebra}\\bibliographystyle{plain}\\bibliography{root}\\printindex",
      { "Foo/document/root.bib": "@misc{k, title = {Findable}}" },
    );
    const latex = (format) => box.ok(`latex -o ${format}`, { cwd: "dump" });
    box.edit(
      "dump/root.tex",
      "\\begin{document}",
      "\\usepackage{makeidx}\\makeindex\\begin{document}",
    );
    box.edit("dump/A.tex", "Prose", "\\broken");
    expect(await box.fails("latex -o pdf", { cwd: "dump" })).toMatch(
      /A\.thy:4:\d+: error: undefined control sequence \\broken[^]*stopped at A\.tex:\d+/,
    );
    box.edit("dump/A.tex", "\\broken", "Mended");
    for (const format of ["pdf", "bbl", "idx", "pdf"]) await latex(format);
    expect(box.text("dump/root.pdf")).toMatch(/Mended.*Findable.*zebra/);
    expect(
      fs.readFileSync((await latex("png")).stdout.split("\n")[0]).toString("latin1", 1, 4),
    ).toBe("PNG");
  });

  test.each(["dvi", "dvi.gz", "ps", "ps.gz"])(
    "-o %s finds the style files itself",
    async (format) => {
      const box = new Sandbox({ "sub/paper.tex": rootTex("", "\\isa{x}") });
      await box.ok(`latex -o ${format} sub/paper.tex`);
      expect(fs.statSync(box.path(`sub/paper.${format}`)).size).toBeGreaterThan(100);
    },
  );

  test("sty keeps a changed file, and each of syms needs no package", async () => {
    const box = new Sandbox({ "isabelle.sty": "% mine" });
    await box.ok("latex -o sty");
    expect(box.read("isabelle.sty.orig")).toBe("% mine");
    const { stdout } = await box.ok("latex -o syms");
    expect(stdout).toMatch(/^\\<forall>$/m);
    box.write({ "root.tex": rootTex("", stdout.replace(/\\<(\w+)>/g, "{\\isasym$1}")) });
    expect(await box.exec(["pdflatex", "-interaction=nonstopmode", "root"])).toMatchObject({
      status: 0,
    });
  });
});

describe("browser", () => {
  const GRAPH =
    '"Base" b "lib" "" < m ;\n"Other" o "lib" "" ;\n"Mid (é)" m "own" + "m.html" ;\nTop t own "" > m o ;\n';

  test("draws each format, with directories folded", async () => {
    const box = new Sandbox({ g: GRAPH });
    for (const output of ["a.pdf", "b.ps", "c.svg"]) await box.ok(`browser -o ${output} g`);
    await box.exec(["ps2pdf", "b.ps"]);
    await box.exec(["ps2pdf", "-dEPSCrop", "a.eps", "e.pdf"]);
    expect(box.text("a.pdf")).toBe("[lib] Mid (é) Top ");
    for (const file of ["b.pdf", "e.pdf"]) expect(box.text(file)).toMatch(/\[lib\] Mid .* Top/);
    expect(box.read("c.svg").match(/C[\d.]+,/g)).toHaveLength(2);
    await box.ok("browser -c -o d.eps g");
    expect([box.has("g"), box.has("d.eps")]).toEqual([false, true]);
  });

  test("keeps a file that it cannot read", async () => {
    const box = new Sandbox({ g: '"a" "b"\n;' });
    expect(await box.fails("browser -c -o a.svg g")).toContain(
      "g:2:1: error: expected a directory",
    );
    expect(box.has("g")).toBe(true);
  });
});

describe("settings", () => {
  const configured = () =>
    new Sandbox({
      "user/etc/settings":
        'ISABELLE_LOGIC=ZF\nISABELLE_PDFLATEX="pdflatex -output-comment=\'a b\'"\ninit_components "$ISABELLE_HOME_USER" "$COMPONENT/list"\n',
      "user/list": "# none\nlisted\n",
      "user/listed/etc/settings": 'LISTED="$COMPONENT"',
      "user/etc/components": "../extra\n",
      "extra/etc/settings":
        'ISABELLE_TOOLS="$ISABELLE_TOOLS:$COMPONENT/tools"\nISABELLE_DOCS="$COMPONENT"\nisabelle_directory x\n',
      "extra/tools/greet":
        '#!/bin/sh\necho "$1 $("$ISABELLE_TOOL" getenv -b ISABELLE_LOGIC)"\nexit 3\n',
      "extra/guide.txt": "A guide.",
      "extra/ROOT": "session Extra = HOL + theories E",
      "extra/E.thy": theory("E", ""),
      "A.thy": theory("A", "", "Extra.E"),
    });

  test("getenv, components, tools and doc", async () => {
    const box = configured();
    expect((await box.ok("getenv ISABELLE_LOGIC LISTED UNSET")).stdout).toBe(
      `ISABELLE_LOGIC=ZF\nLISTED=${box.path("user/listed")}\nUNSET=\n`,
    );
    expect((await box.ok("getenv -a")).stdout).toMatch(/^ISABELLE_BIBTEX=bibtex$/m);
    expect(await box.run("greet hello")).toMatchObject({ status: 3, stdout: "hello ZF\n" });
    expect((await box.ok("doc")).stdout).toMatch(/^commands [^]*^guide /m);
    expect((await box.ok("doc guide")).stdout).toBe("A guide.\n");
    const { stderr } = await box.ok("build --batch -v A.thy");
    expect(stderr).toContain("-output-comment=a b");
    expect(stderr).not.toContain("warning");
  });

  test("a broken settings file is an error at its line", async () => {
    expect(await new Sandbox({ "user/etc/settings": "A=1\nif then\n" }).fails("getenv A")).toMatch(
      /etc\/settings:2:1: error/,
    );
  });

  test("process and console go to an installed Isabelle", async () => {
    const box = new Sandbox({ "real/bin/isabelle": '#!/bin/sh\necho "prover $*"\n' });
    expect(await box.fails("console", { env: { PATH: "/nowhere" } })).toContain(
      "needs an installed Isabelle",
    );
    expect(
      (await box.ok("process -e 1", { env: { ISABELLE_HOME: box.path("real") } })).stdout,
    ).toBe("prover process -e 1\n");
  });
});
