import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { symbolsStyle } from "../scripts/symbols-style.js";
import { InputError } from "../src/base/diagnostic.js";
import { Source } from "../src/base/source.js";
import { LOGIC_ANTIQUOTATIONS } from "../src/document/antiquotations-logic.js";
import { TEXT_ANTIQUOTATIONS } from "../src/document/antiquotations-text.js";
import { parseGraphFile } from "../src/graph/graph-file.js";
import { latexHtml } from "../src/html/latex-text.js";
import { parseBibliography } from "../src/latex/bibliography.js";
import { ProseLint } from "../src/check/latex-lint.js";
import { parseRoot } from "../src/session/root.js";
import { BOOTSTRAP, Keywords } from "../src/syntax/keywords.js";
import { tokenize } from "../src/syntax/lexer.js";
import { SYMBOLS } from "../src/syntax/symbol-table.js";
import { parseXml, parseYxml, toXml, toYxml } from "../src/syntax/yxml.js";
import { REPO, Sandbox, theory } from "./helpers.js";

const KEYWORDS = new Keywords(BOOTSTRAP);
const RUNS = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 400),
};
const soup = (words) =>
  fc
    .array(fc.constantFrom(...words, " ", " ", "\n"), { maxLength: 40 })
    .map((parts) => parts.join(""));
const FRAGMENTS =
  String.raw`" ${"`"} (* *) {* *} \<open> \<close> \<comment> \<^cancel> \<^sub> \<alpha> \< \ -- a.b 'a ?x 1.5 ( ) [ ] % : text theory é 𝒜`.split(
    " ",
  );

function refusesOrAccepts(read) {
  return (text) => {
    try {
      read(text);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.diagnostics[0]).toMatchObject({
        line: expect.any(Number),
        column: expect.any(Number),
        hint: expect.any(String),
      });
    }
  };
}

describe("the lexer", () => {
  test.each([
    ["(* a (* b *) c *)x", "comment name"],
    ['{* a *}`b`"c\\"d"', "verbatim backquote string"],
    ["\\<open>a\\<open>b\\<close>\\<close>\\<^term>\\<open>x\\<close>", "cartouche control"],
    [
      "-- {* a *}\\<comment> \\<open>b\\<close>\\<^cancel>\\<open>c\\<close>",
      "remark remark remark",
    ],
    [
      "x\\<^sub>1.\\<alpha>' ?y.1 'a 1.5 ==> \\<forall>",
      "name blank variable blank variable blank number blank symbolic blank symbolic",
    ],
    ["text texts", "command blank name"],
    ['(*) *)"open', "comment unclosed"],
  ])("%s", (text, kinds) =>
    expect(
      tokenize(text, KEYWORDS)
        .map(({ kind }) => kind)
        .join(" "),
    ).toBe(kinds),
  );

  test("loses nothing", () => {
    fc.assert(
      fc.property(
        fc.oneof(soup(FRAGMENTS), fc.string({ unit: "binary" })),
        (text) =>
          tokenize(text, KEYWORDS)
            .map((token) => token.text)
            .join("") === text,
      ),
      RUNS,
    );
  });
});

describe("any input gets a result or a positioned error", () => {
  const PHRASES = [
    ...FRAGMENTS,
    ..."lemma by proof qed end oops definition fun datatype locale context begin where and | = :: notation syntax translations shows assumes obtains inductive record abbreviation class x"
      .split(" ")
      .map((word) => ` ${word} `),
    "(*<*)",
    "(*>*)",
    '"f x = x"',
    '("_ + _" 5)',
    "text ‹@{thm x}›",
    "text ‹@{term ‹f x›} @{const x} @{abbrev x} @{datatype x} @{typeof x}›",
    "text ‹\\<^rail>‹a: (b*c)?›\n\\<^item> a›",
  ];

  test("theories", () => {
    const box = new Sandbox();
    fc.assert(
      fc.property(
        soup(PHRASES),
        refusesOrAccepts((text) => {
          box.write({ "A.thy": theory("A", text) });
          box.load("A.thy")[0].theories[0].latex();
        }),
      ),
      RUNS,
    );
  });

  test("antiquotations", () => {
    const box = new Sandbox();
    const names = [...TEXT_ANTIQUOTATIONS, ...LOGIC_ANTIQUOTATIONS].flatMap((each) => each.names);
    const uses = fc.tuple(
      fc.constantFrom(...names),
      soup([
        "l",
        "(",
        ")",
        "[",
        "]",
        ",",
        "=",
        "1",
        "-",
        "of",
        "where",
        "lhs",
        "prem",
        "display",
        '"x + y"',
        "‹λx›",
        "and",
        "in",
        "by",
        "!",
        "_",
      ]),
    );
    fc.assert(
      fc.property(
        uses,
        refusesOrAccepts(([name, args]) => {
          box.write({ "A.thy": theory("A", `lemma l: "x = y" sorry text ‹@{${name} ${args}}›`) });
          box.load("A.thy")[0].theories[0].latex();
        }),
      ),
      RUNS,
    );
  });

  test.each([
    [
      "ROOT files",
      (text) => parseRoot(new Source("ROOT", text), {}),
      'session S = + in ( ) [ ] , theories options document_files chapter "x" " a-b',
    ],
    ["graph files", (text) => parseGraphFile(new Source("g", text)), '"a" b + < > ; "'],
    [
      "XML",
      (text) => parseXml(new Source("x", text)),
      '<a <b> </a> </b> > /> x="1" &amp; & &#xffffff; <!-- --> <![CDATA[ ]]>',
    ],
    ["YXML", (text) => parseYxml(new Source("x", text)), "\x05 \x06 \x05\x06 a b=c"],
    ["bibliographies", parseBibliography, '@book{ @string{ k, a= { } " # \\'],
    [
      "prose for check",
      (text) => new ProseLint("").text(text, 0),
      "\\ \\verb | $ { } [ \\begin{a} \\end{a} \\cite % _",
    ],
    [
      "prose for HTML",
      (text) =>
        latexHtml(text, {
          macros: new Map([["loop", { count: 0, body: "\\loop\\loop" }]]),
          slots: [],
          cite: () => "",
          label: () => "",
          reference: () => "",
        }),
      "\\ \\verb $ { } [ \\begin{itemize} \\item \\end \\loop \\emph \\' \\bf",
    ],
  ])("%s", (_, read, words) =>
    fc.assert(fc.property(soup(words.split(" ")), refusesOrAccepts(read)), RUNS),
  );
});

test("XML and YXML read back what they write", () => {
  const text = fc.string({ minLength: 1 });
  const { element } = fc.letrec((tie) => ({
    element: fc.record(
      {
        name: fc.constantFrom("a", "b:c"),
        attributes: fc.array(fc.tuple(fc.constant("k"), text), { maxLength: 1 }),
        body: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.tuple(text, tie("element"), text)),
      },
      { noNullPrototype: true },
    ),
  }));
  fc.assert(
    fc.property(element, (tree) => {
      expect(parseXml(new Source("x", toXml([tree])))).toEqual([tree]);
      expect(parseYxml(new Source("x", toYxml([tree])))).toEqual([tree]);
    }),
    RUNS,
  );
});

describe("tables", () => {
  const duplicates = (items) => items.filter((item, at) => items.indexOf(item) !== at);

  test("hold nothing twice", () => {
    expect(duplicates(SYMBOLS.map(({ name }) => name))).toEqual([]);
    expect(duplicates(SYMBOLS.flatMap(({ unicode }) => unicode ?? []))).toEqual([]);
    expect(
      duplicates([...TEXT_ANTIQUOTATIONS, ...LOGIC_ANTIQUOTATIONS].flatMap(({ names }) => names)),
    ).toEqual([]);
  });

  test("isabellesym.sty is what the symbol table gives", () =>
    expect(fs.readFileSync(`${REPO}/texinputs/isabellesym.sty`, "utf8")).toBe(symbolsStyle()));
});
