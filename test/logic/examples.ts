// Runs a file of examples, such as fixtures/terms.txt, whose head explains the form.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { decodeSymbols } from "../../src/syntax/symbols.js";
import { Sandbox, theory } from "../helpers.js";

const EXPECTATION = /^(@\{.*\}) {2}↦ {2}.*$/gm;
const TITLE = /^== (.*?)(?: \(imports (.*)\))?$/m;

/** The quotations of a theory with this body. */
export function quotationsOf(body, imports) {
  const [{ theories }] = new Sandbox({ "A.thy": theory("A", body, imports) }).load("A.thy");
  return theories[0].document().quotations;
}

/** What a quotation prints, on one line and without raw LaTeX. */
export function textOf({ body }) {
  const shown = ({ text, role }) =>
    ({ separator: "\n", indent: " ".repeat(decodeSymbols(text).length), latex: "" })[role] ?? text;
  const text = body.flatMap(({ parts }) => parts.map(shown)).join("");
  return decodeSymbols(text).replaceAll("\n", "⏎");
}

function answerFor(quotation) {
  const { unresolved, asWritten } = quotation;
  if (unresolved) return `? ${unresolved.cause}`;
  if (!asWritten) return textOf(quotation);
  return `${asWritten.certain ? "!" : "~"} ${asWritten.cause}: ${textOf(quotation)}`;
}

/** The example with what is printed today on its right sides. */
function answered(example) {
  const body = example.replace(TITLE, "").replace(EXPECTATION, "text ‹$1›");
  const answers = quotationsOf(body, TITLE.exec(example)[2]).map(answerFor);
  return example.replace(EXPECTATION, (_, source) => `${source}  ↦  ${answers.shift()}`);
}

/** Makes a test of each example in a fixture. */
export function testExamples(name) {
  const file = path.join(import.meta.dirname, "../fixtures", name);
  const [head, ...examples] = fs.readFileSync(file, "utf8").split(/^(?=== )/m);
  if (process.env.UPDATE) fs.writeFileSync(file, [head, ...examples.map(answered)].join(""));
  test.each(examples.map((example) => [TITLE.exec(example)[1], example]))("%s", (_, example) =>
    expect(answered(example)).toBe(example),
  );
}
