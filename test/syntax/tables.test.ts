// The tables of symbols and of antiquotations.
import fs from "node:fs";
import { expect, test } from "vitest";
import { symbolsStyle } from "../../scripts/symbols-style.js";
import { LOGIC_ANTIQUOTATIONS } from "../../src/document/antiquotations-logic.js";
import { TEXT_ANTIQUOTATIONS } from "../../src/document/antiquotations-text.js";
import { SYMBOLS } from "../../src/syntax/symbol-table.js";
import { REPO } from "../helpers.js";

const duplicates = (items) => items.filter((item, at) => items.indexOf(item) !== at);

test("the tables hold nothing twice", () => {
  expect(duplicates(SYMBOLS.map(({ name }) => name))).toEqual([]);
  expect(duplicates(SYMBOLS.flatMap(({ unicode }) => unicode ?? []))).toEqual([]);
  expect(
    duplicates([...TEXT_ANTIQUOTATIONS, ...LOGIC_ANTIQUOTATIONS].flatMap(({ names }) => names)),
  ).toEqual([]);
});

test("isabellesym.sty is what the symbol table gives", () =>
  expect(fs.readFileSync(`${REPO}/texinputs/isabellesym.sty`, "utf8")).toBe(symbolsStyle()));
