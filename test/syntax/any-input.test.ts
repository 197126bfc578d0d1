// Whatever a parser is given, it has a result or an error with a place and a hint.
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/diagnostic.js";
import { Source } from "../../src/base/source.js";
import { LOGIC_ANTIQUOTATIONS } from "../../src/document/antiquotations-logic.js";
import { TEXT_ANTIQUOTATIONS } from "../../src/document/antiquotations-text.js";
import { parseGraphFile } from "../../src/graph/graph-file.js";

import { parseBibliography } from "../../src/latex/bibliography.js";
import { ProseLint } from "../../src/check/latex-lint.js";
import { parseRoot } from "../../src/session/root.js";
import { parseXml, parseYxml } from "../../src/syntax/yxml.js";
import { Sandbox, theory } from "../helpers.js";
import { FRAGMENTS, RUNS, soup } from "./fuzz.js";

function expectResultOrPlacedError(inputs, read) {
  const check = (input) => {
    try {
      read(input);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.diagnostics[0]).toMatchObject({
        line: expect.any(Number),
        column: expect.any(Number),
        hint: expect.any(String),
      });
    }
  };
  fc.assert(fc.property(inputs, check), RUNS);
}

function translate(box, body) {
  box.write({ "A.thy": theory("A", body) });
  box.load("A.thy")[0].theories[0].latex();
}

const WORDS = `lemma by proof qed end oops definition fun datatype locale context begin where and
  | = :: notation syntax translations shows assumes obtains inductive record abbreviation class x`;

const PHRASES = [
  ...FRAGMENTS,
  ...WORDS.split(/\s+/).map((word) => ` ${word} `),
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
  expectResultOrPlacedError(soup(PHRASES), (body) => translate(box, body));
});

test("antiquotations", () => {
  const box = new Sandbox();
  const names = [...TEXT_ANTIQUOTATIONS, ...LOGIC_ANTIQUOTATIONS].flatMap((each) => each.names);
  const words = "l ( ) [ ] , = 1 - of where lhs prem display ‹λx› and in by ! _".split(" ");
  const uses = fc.tuple(fc.constantFrom(...names), soup([...words, '"x + y"']));
  expectResultOrPlacedError(uses, ([name, args]) =>
    translate(box, `lemma l: "x = y" sorry text ‹@{${name} ${args}}›`),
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
])("%s", (_, read, words) => expectResultOrPlacedError(soup(words.split(" ")), read));
