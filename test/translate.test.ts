import { describe, expect, test } from "vitest";
import { readLineMap } from "../src/latex/line-map.js";
import { encodeSymbols } from "../src/syntax/symbols.js";
import { Sandbox, latexOf, theory } from "./helpers.js";

const body = (latex) => latex.split("\\endinput")[0];
const inside = (text, imports, request) =>
  body(latexOf(theory("A", text, imports), request)).replaceAll("{\\kern0pt}", "");

/** Each region as `tag[its words]`, without the theory's own. */
function regions(text, request) {
  const { regions } = new Sandbox({ "A.thy": theory("A", text) })
    .load("A.thy", request)[0]
    .theories[0].document();
  const words = ({ body }) =>
    body
      .flatMap((piece) =>
        piece.kind === "command" ? [piece.text] : piece.kind === "markup" ? [piece.command] : [],
      )
      .join(" ");
  return regions
    .filter((region) => region.tag !== "theory" && words(region) !== "")
    .map((region) => `${region.tag ?? ""}[${words(region)}]`)
    .join(" ");
}

test("a whole theory", () => {
  expect(
    body(
      latexOf('theory A imports Main begin\n\nlemma x_1: "⊤"\n  by simp\n\ntext ‹Done.›\nend\n'),
    ),
  ).toMatchSnapshot();
});

describe("tags", () => {
  test.each([
    [
      'lemma "x" proof - { have "y" .. } txt ‹t› thm a show "x" by b qed value "1"',
      "[lemma] proof[proof { have .. } txt thm show by qed] [value]",
    ],
    ['lemma "x" oops notepad begin fix x end', "[lemma] proof[oops] [notepad] proof[fix] [end]"],
    [
      'lemma %a "x" by simp lemma "y" proof %b show "y" by %c simp qed',
      "a[lemma by] [lemma] b[proof show] c[by] b[qed]",
    ],
    [
      'lemma\\<^marker>‹tag a› "x" by simp lemma\\<^marker>‹tag (proof) b› "x" by simp',
      "a[lemma] proof[by] b[lemma by]",
    ],
    ["section ‹s› ML ‹1› context begin end", "document[section] ML[ML] [context end]"],
  ])("%s", (text, expected) => expect(regions(text)).toBe(expected));

  test("document_tags gives defaults", () => {
    expect(
      regions('theorem "x" by a lemma "y" by b', {
        options: { document_tags: "theorem%main,rest" },
      }),
    ).toBe("main[theorem] proof[by] rest[lemma] proof[by]");
  });
});

test("hidden regions nest, and comments vanish", () => {
  const latex = inside('lemma one(*<*)two (*<*)three(*>*) four(*>*): "x" (* five *) ..');
  expect(latex).toContain("\\ one{\\isacharcolon}");
  expect(latex).not.toMatch(/two|three|four|five/);
});

describe("keywords", () => {
  test("depend on imports", () => {
    expect(inside("domain d = D", "HOLCF")).toContain("\\isakeywordONE{domain}");
    expect(inside('lemma "x" using domain by simp')).toContain("\\ domain\\ ");
  });

  test("come from headers, with their kinds and tags", () => {
    const latex = latexOf(
      'theory A imports Main keywords "hush" :: thy_decl % "ML" and "given" :: prf_asm and "via" begin hush x via y given z end',
    );
    expect(latex).toMatch(
      /\\isatagML\n\\isakeywordONE\{hush\}[^]*\\isakeywordTWO\{via\}[^]*\\isakeywordTHREE\{given\}/,
    );
  });

  test("of an absent archive entry are still known", () =>
    expect(inside("atom_decl name", "Nominal2.Nominal2")).toContain(
      "\\isakeywordONE{atom{\\isacharunderscore}decl}",
    ));

  test("follow the release", () => {
    const old = latexOf(
      'header {* Old *}\ntheory A = Main + List:\nconstdefs define :: nat -- {* note *}\n  "define == 0";\nlemma consider: "x" by (simp add: define)\nend',
    );
    expect(old).toMatch(
      /\\isamarkupheader\{Old[^]*\\isakeywordONE\{constdefs\}\\isamarkupfalse%\n\\ define[^]*\\isamarkupcmt\{note[^]*\\ consider/,
    );
    expect(inside("text ‹new› lemma types: ‹x› using defs by simp")).not.toMatch(
      /isakeyword\w+\{(types|defs)/,
    );
  });
});

describe("prose", () => {
  test.each([
    ["\\<^emph>‹a \\<^bold>‹b››\\<^footnote>‹c›", "\\emph{a \\textbf{b}}\\footnote{c}"],
    ['@{text "a⇩1"} ‹b\n   c›', "\\isa{a\\isactrlsub {\\isadigit{1}}} \\isa{b\\ c}"],
    [
      "@{text [display, indent = 1] ‹a\nb›}",
      "%\n\\begin{isabelle}%\n\\ a\\isanewline\n\\ b%\n\\end{isabelle}",
    ],
    [
      "\\<^verbatim>‹a_› \\<^ML>‹f› \\<^file>‹a/b›",
      "\\isatt{a{\\char`\\_}} \\isatt{f} \\isatt{a/\\discretionary{}{}{}b}",
    ],
    [
      "\\<^theory_text>‹lemma x› @{command qed} @{method simp}",
      "\\isa{\\isakeywordONE{lemma}\\ x} \\isacommand{qed} \\isa{simp}",
    ],
    ["\\<^url>‹http://a/%b#c}›", "\\url{http://a/\\%b\\#c\\%7D}"],
    [
      '@{cite ‹p.~1› a and "b:c"} \\<^citep>‹‹x› in d› \\<^cite>‹e using citeauthor›',
      "\\cite[p.~1]{a,b:c} \\citep[x]{d} \\citeauthor{e}",
    ],
    [
      "@{index_def ‹a!›} @{ML_ref f}",
      '\\index{a"!@a"!|isaindexdef} \\index{f@\\isatt{f} (ML)|isaindexref}\\isatt{f}',
    ],
    [
      "\\<^medskip> \\<^latex>‹\\x› \\<^cancel>‹y› @{}",
      "\\medskip \\x %\n\\isamarkupcancel{y} @{}",
    ],
    [
      "a\n\n  \\<^item> b\n  c\n\n    \\<^enum> d\n\n  \\<^item> e\n\n\nf",
      "a\n\n%\n\\begin{itemize}%\n\\item b\nc\n\n%\n\\begin{enumerate}%\n\\item d%\n\\end{enumerate}\n\n\\item e%\n\\end{itemize}\n\nf",
    ],
    [
      "\\<^rail>‹r: 'a' (b + ',')?›",
      "\\rail@begin{3}{\\isa{r}}\n\\rail@term{\\isa{a}}[]\n\\rail@bar\n\\rail@nextbar{1}\n\\rail@plus\n\\rail@nont{\\isa{b}}[]\n\\rail@nextplus{2}\n\\rail@cterm{",
    ],
  ])("%j", (text, expected) => expect(inside(`text ‹${text}›`)).toContain(expected));
});

test("the line map leads back to the theory", () => {
  const latex = latexOf(theory("A", 'text ‹one\ntwo›\n\nlemma "a\nthree"\n  by four'));
  const lines = latex.split("\n");
  const map = readLineMap(latex);
  expect(
    ["one", "two", "three", "four"].map((word) =>
      map.sourceLine(lines.findIndex((line) => line.includes(word)) + 1),
    ),
  ).toEqual([4, 5, 8, 9]);
  expect(map.file).toMatch(/A\.thy$/);
});

test.each([
  ["text ‹open", /A\.thy:4:6: error: this cartouche is never closed/],
  ['lemma "⇒⇒" "x', /A\.thy:4:12: error: this string is never closed/],
  ["text ‹@{term x›", /A\.thy:4:7: error: this antiquotation is never closed/],
  ["text\nlemma", /A\.thy:4:1: error: text has no text/],
])("%j is an error at its place", async (text, message) => {
  expect(await new Sandbox({ "A.thy": theory("A", text) }).fails("tex -O out A.thy")).toMatch(
    message,
  );
});

describe("files as people save them", () => {
  const files = {
    ROOT: 'session S = HOL + description "é"\n  theories A\n',
    "A.thy": encodeSymbols(
      theory("A", '(* é *)\ntext ‹Café @{term "a∧b"}›\nlemma "∀x.\n x" by simp'),
    ),
  };
  const translated = (save) => {
    const [{ description, theories }] = new Sandbox(
      Object.fromEntries(
        Object.entries(files).map(([name, text]) => [`é dir/${name}`, save(text)]),
      ),
    ).load("é dir");
    return description + body(theories[0].latex());
  };

  test.each([
    ["a byte-order mark", (text) => `\ufeff${text}`],
    ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE without a mark", (text) => Buffer.from(text, "utf16le").swap16()],
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["CR", (text) => text.replaceAll("\n", "\r")],
    ["no final newline", (text) => text.trimEnd()],
    [
      "Unicode symbols",
      (text) =>
        text.replaceAll("\\<forall>", "∀").replaceAll("\\<open>", "‹").replaceAll("\\<close>", "›"),
    ],
  ])("%s", (_, save) => expect(translated(save)).toBe(translated((text) => text)));

  test("another code page is a warning, and Latin-1 is none", () => {
    const box = new Sandbox({
      "A.thy": Buffer.from(theory("A", "text {* Grüße,\n  \xcb\xe8\xf1\xe0 *}"), "latin1"),
    });
    box.load("A.thy")[0].theories[0].latex();
    expect(box.diagnostics).toMatchObject([
      { severity: "warning", code: "encoding", line: 5, column: 3 },
    ]);
  });

  test("a binary file is named as such", async () =>
    expect(
      await new Sandbox({ "A.thy": Buffer.from([1, 2, 3, 0]) }).fails("tex -O out A.thy"),
    ).toContain("not a text file"));
});

test("the markup tree holds the theory's text, and converts to XML and back", async () => {
  const text = theory("A", 'lemma "a < b" by simp');
  const box = new Sandbox({ "A.thy": text });
  await box.ok("tex --format yxml -O out A.thy");
  const { stdout: xml } = await box.ok("yxml out/A.yxml");
  expect(xml).toContain(
    '<command name="by" kind="qed" line="4" tag="proof"><keyword1>by</keyword1>',
  );
  expect(
    xml
      .replace(/<[^>]*>/g, "")
      .replaceAll("&quot;", '"')
      .replace("&lt;", "<"),
  ).toBe(text);
  expect((await box.ok("yxml", { input: xml })).stdout).toBe(box.read("out/A.yxml"));
  expect(await box.fails("yxml", { input: "<a>\n<b></a>" })).toMatch(
    /stdin:2:4: error: this end closes nothing/,
  );
});
