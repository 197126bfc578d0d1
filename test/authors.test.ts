import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { Sandbox, session, theory } from "./helpers.js";

const pdflatex = (box, file, cwd) =>
  box.exec(["pdflatex", "-interaction=nonstopmode", file], {
    cwd,
    env: { max_print_line: "1000" },
  });

describe("snippets", () => {
  const paper = (uses) =>
    `\\documentclass{article}\\usepackage[T1]{fontenc}\\input{snippets}\\begin{document}\n${uses}\n\\end{document}`;
  const BODY = `(*<*)definition hidden_def' :: nat where "hidden_def' = 0"(*>*)
lemma claim⇩1: "first
  second" by its_proof
text_raw ‹\\DefineSnippet{custom}{›
lemma "marked" oops
text_raw ‹}%EndSnippet›
lemma %shown "tagged" oops`;

  test("by name, with a proof, by lines and by marks", async () => {
    const names = [
      "{A.hidden_def'}",
      "{A.claim\\<^sub>1}",
      "[proof]{A.claim\\<^sub>1}",
      "{A:6}",
      "{A.custom}",
      "{A.shown}",
    ];
    const box = new Sandbox({
      "A.thy": theory("A", BODY),
      "p/paper.tex": paper(names.map((name) => `NEXT\\isasnippet${name}`).join("\n")),
    });
    for (const flags of ["", " --for p/paper.tex"]) {
      await box.ok(`snippets -O p A.thy${flags}`);
      expect(await pdflatex(box, "paper", "p")).toMatchObject({ status: 0 });
      expect(
        box
          .text("p/paper.pdf")
          .split("NEXT")
          .slice(1)
          .map((part) => part.match(/hidden|rst|second|its_proof|marked|tagged/g).join()),
      ).toEqual([
        "hidden,hidden",
        "rst,second",
        "rst,second,its_proof",
        "second,its_proof",
        "marked",
        "tagged",
      ]);
    }
  });

  test("the names of one command share its text", async () => {
    const box = new Sandbox({
      "A.thy": theory("A", "datatype tree = Leaf | Fork (left: tree) (right: tree)"),
      "paper.tex": paper("\\isasnippet{A.right}"),
    });
    await box.ok("snippets A.thy");
    expect(box.read("snippets.tex").match(/Fork\\ /g)).toHaveLength(1);
    expect(await pdflatex(box, "paper")).toMatchObject({ status: 0 });
    expect(box.text("paper.pdf")).toContain("datatype tree = Leaf");
  });

  test("an unknown name is an error with near matches", async () => {
    const box = new Sandbox({
      "A.thy": theory("A", BODY),
      "paper.tex": paper("\\isasnippet{A.cusstom}"),
    });
    await box.ok("snippets A.thy");
    expect(await pdflatex(box, "paper")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("no snippet A.cusstom; did you mean A.custom?"),
    });
    expect(await box.fails("snippets --for paper.tex A.thy")).toMatch(
      /paper\.tex:2:1: error: there is no snippet[^]*did you mean A\.custom/,
    );
    expect(await box.fails("snippets -O paper.tex A.thy")).toContain("isadoc did not write it");
  });
});

describe("looks", () => {
  const BODY = 'lemma first_fact: "∀x⇩1. P x⇩1 ⟶\n  Q" sorry\nlemma "R" using first_fact by simp';
  async function withLook(option) {
    const box = new Sandbox(
      session(BODY, {
        preamble:
          "\\usepackage{pdfsetup}\\isabellestyle{it}\\pdfcompresslevel0 \\pdfobjcompresslevel0",
      }),
    );
    await box.ok(["build", "--batch", ...(option ? ["-o", `isadoc_${option}`] : [])]);
    return {
      text: box.text("output/document.pdf"),
      raw: fs.readFileSync(box.path("output/document.pdf"), "latin1"),
    };
  }

  test("the default is Isabelle's", async () => {
    const { text, raw } = await withLook();
    expect(text).toMatch(/rst-fact ?: ∀/);
    expect(raw).not.toMatch(/ rg|\/Link|SFTT/);
  });

  test.each([
    ["colour", "raw", /0 0\.4 0\.59+ rg/],
    ["monospace", "raw", /SFTT/],
    ["literal", "text", /rst_fact ?: "∀/],
    ["line_numbers", "text", /4 lemma .* 5 Q .*6 lemma/],
    [
      "copyable",
      "text",
      /lemma first_fact ?: "\\<forall>x\\<\^sub>1\. P x\\<\^sub>1 \\<longrightarrow> Q" sorry/,
    ],
    ["links", "raw", /\/Subtype \/Link/],
  ])("%s", async (option, part, pattern) =>
    expect((await withLook(option))[part]).toMatch(pattern),
  );
});

describe("publishers' classes", () => {
  // The real class is not in TeX Live. This one clashes as it does, by loading comment.sty and hyperref itself.
  const LIPICS =
    "\\LoadClass{article}\\RequirePackage{comment,amssymb}\\RequirePackage[unicode,hidelinks]{hyperref}\\def\\author#1#2#3#4#5{\\def\\@author{#1}}" +
    "\\let\\authorrunning\\@gobble\\let\\Copyright\\@gobble\\let\\ccsdesc\\@gobble\\let\\keywords\\@gobble";

  test.each(["llncs", "acmart", "lipics", "ieeetran", "koma", "beamer"])("%s", async (template) => {
    const box = new Sandbox({ "texmf/lipics-v2021.cls": LIPICS });
    await box.ok(`mkroot --template ${template} -T Title -A Author Paper`);
    await box.ok("build --batch -o document_variants=document=/proof Paper", {
      env: { TEXINPUTS: `${box.path("texmf")}:` },
    });
    expect(box.text("Paper/output/document.pdf")).toMatch(/Title.*lemma trivial.*proof/);
  });
});

describe("export", () => {
  const BODY =
    'text ‹Public \\cite{k}.› (*<*)text ‹SECRET›(*>*) (* SECRET *) text %invisible ‹SECRET› text %draft ‹SECRET› lemma "x" by SECRET';
  const files = session(BODY, {
    preamble: "\\isadroptag{draft}",
    options: 'document_variants = "document:outline=/proof"',
    rootBody: "\\input{session}\\bibliographystyle{plain}\\bibliography{root}",
    files: { "root.bib": "@misc{k, title = {Findable}}" },
  });

  test.each(["out", "out.zip"])(
    "%s builds with plain pdflatex and holds nothing hidden",
    async (output) => {
      const box = new Sandbox(files);
      await box.ok(`export --variant outline -O ${output}`);
      if (output.endsWith(".zip")) await box.exec(["unzip", output, "-d", "out"]);
      const everything = box
        .list("out")
        .map((name) => box.read(`out/${name}`))
        .join();
      expect([everything.includes("SECRET"), everything.includes(box.root)]).toEqual([
        false,
        false,
      ]);
      expect(await pdflatex(box, "root", "out")).toMatchObject({ status: 0 });
      expect(box.text("out/root.pdf")).toMatch(/Public.*proof.*Findable/);
    },
  );

  test("a document that needs lualatex is exported with a warning", async () => {
    const box = new Sandbox(session("text ‹A snowman: ☃›"));
    expect((await box.ok("export -O out")).stderr).toMatch(
      /A\.thy:4:\d+: warning: the export builds with lualatex, but not with pdflatex/,
    );
    expect(box.has("out/A.tex")).toBe(true);
  });

  test("a folder of the user's is not overwritten", async () =>
    expect(
      await new Sandbox({ ...files, "out/root.tex": "mine" }).fails("export -O out"),
    ).toContain("would replace out/root.tex"));
});

describe("check", () => {
  async function findings(files) {
    const { stdout, status } = await new Sandbox(files).run("check --json", {
      env: { PATH: "/nowhere" },
    });
    const { ok, diagnostics } = JSON.parse(stdout);
    expect([status, ok]).toEqual(
      diagnostics.some(({ severity }) => severity === "error") ? [1, false] : [0, true],
    );
    return diagnostics.map(
      ({ severity, line, column, message }) => `${severity} ${line}:${column} ${message}`,
    );
  }

  test.each([
    ["text ‹a_b›", "error 4:8 a bare _ in prose"],
    ["section ‹No. #1›", "error 4:14 a bare # in prose"],
    ['lemma "x" ― ‹\\emph{R & D}› ..', "error 4:22 a bare & in prose"],
    ["text ‹\\emph{a›", "error 4:12 this { is never closed"],
    ["text ‹a}›", "error 4:8 this } closes nothing"],
    ["text ‹$x›", "error 4:7 this formula is never closed"],
    ["text ‹\\begin{itemize}›", "error 4:7 this \\begin{itemize} is never closed"],
    ["text ‹x› (*<*) text ‹y›", "warning 4:10 this (*<*) is never closed"],
    ['lemma "⨅A" ..', "error 4:8 \\<Sqinter> needs the LaTeX package stmaryrd"],
    ['lemma "\\<foral>" ..', "error 4:8 LaTeX has no definition of the symbol \\<foral>"],
    ["text ‹@{cite none}›", "warning 4:7 no bibliography of the document has the entry none"],
    ["text ‹@{thm none}›", "warning 4:7 @{thm none} prints as its source: the fact none is not"],
    ['lemma "x" sorry', "warning 4:11 this proof is not finished"],
  ])("%s", async (body, expected) =>
    expect(await findings(session(body))).toEqual([expect.stringContaining(expected)]),
  );

  test("files missing from document_files, and an empty document", async () => {
    expect(
      await findings({ ...session("", { rootBody: "\\input{intro}" }), "document/intro.tex": "" }),
    ).toEqual([
      expect.stringContaining("error 6:1 intro.tex is used, but document_files does not list it"),
      expect.stringContaining("shows nothing"),
    ]);
  });

  test("a theory that a macro of the document reads is checked", async () => {
    const files = session("text ‹a_b›", {
      preamble: "\\newcommand{\\theory}[1]{\\section{#1}\\input{#1.tex}}",
      rootBody: "\\theory{A}",
    });
    expect(await findings(files)).toEqual(["error 4:8 a bare _ in prose"]);
  });

  test("what LaTeX accepts is no finding", async () => {
    const body =
      "text ‹$a_b$ $$‹a›_b$$ \\(c_d\\) \\label{e_f} \\verb|#_{| \\_ \\& % g_h {\n\\begin{tabular}{ll}i & j\\end{tabular} \\beq k_l \\eeq ‹m_n› \\cite{o_p}›\n" +
      'text_raw ‹\\begin{quote}› lemma "□" .. text_raw ‹\\end{quote}› text %invisible ‹q_r›';
    const files = session(body, {
      preamble:
        "\\usepackage{latexsym}\\newcommand{\\beq}{\\begin{equation}}\n\\newcommand{\\eeq}{\\end{equation}}",
      files: { "b.bib": "@misc{o_p,}" },
    });
    expect(await findings(files)).toEqual([]);
    await new Sandbox(files).ok("build --batch");
  });
});
