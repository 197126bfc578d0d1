// What is read from logs, on logs that need no TeX run to have.
import { expect, test } from "vitest";
import { biberProblems } from "../../src/driver/biber.js";
import { needsLua } from "../../src/driver/log.js";
import { OpenFiles } from "../../src/driver/open-files.js";
import { Places } from "../../src/driver/places.js";
import { latexWarnings } from "../../src/driver/warnings.js";
import { Sandbox } from "../helpers.js";

function placesOf(files) {
  return new Places(new Sandbox(files).path(), () => undefined);
}

const brief = ({ file, line, message }) => `${file.replace(/.*\//, "")}:${line}: ${message}`;

test("the open file is followed past quoted text with stray parentheses", () => {
  const log = [
    '(./root.tex (/tex/a.sty) ("./two words.tex" FIRST) (./A.tex (see above)',
    "Overfull \\hbox (1.0pt too wide) in paragraph at lines 1--2",
    "[]text) with) more",
    "SECOND) THIRD)",
  ].join("\n");
  const open = new OpenFiles(log);
  expect(["FIRST", "SECOND", "THIRD"].map((word) => open.at(log.indexOf(word)))).toEqual([
    "./two words.tex",
    "./A.tex",
    "./root.tex",
  ]);
});

test("only a box that passes the margin is reported", () => {
  const log = [
    "(./root.tex",
    "Overfull \\hbox (99.0pt too wide) in paragraph at lines 1--1\n[]",
    "Overfull \\hbox (144.54pt too wide) in paragraph at lines 2--3\n[]",
    "Overfull \\vbox (144.54pt too high) has occurred while \\output is active []",
    "isadoc: margins 100.0pt 150.0pt",
  ].join("\n");
  const warnings = latexWarnings(log, "root.tex", placesOf({ "root.tex": "a\nb\nc" }));
  expect(warnings.map(brief)).toEqual([
    "root.tex:2: a line is 51 mm too wide, and runs off the paper",
  ]);
});

test("a key is reported once, where it stands and not where its argument ends", () => {
  const log = [
    "(./root.tex",
    "Package natbib Warning: Citation `k' on page 1 undefined on input line 4.",
    "LaTeX Warning: Citation `k' undefined on input line 5.",
  ].join("\n");
  const places = placesOf({ "root.tex": "% \\cite{k}\n\\caption{\n\\cite{j, k}\n}\n\\nocite{k}" });
  expect(latexWarnings(log, "root.tex", places).map(brief)).toEqual([
    "root.tex:3: undefined citation k",
  ]);
});

test("biber's temporary copy stands for the database that it has just opened", () => {
  const output = [
    "INFO - Found BibTeX data source 'b.bib'",
    "ERROR - BibTeX subsystem: /tmp/biber_tmp/0a_1.utf8, line 2, syntax error: found year",
  ].join("\n");
  expect(biberProblems(output, placesOf({ "b.bib": "\n@book{k}" })).map(brief)).toEqual([
    "b.bib:2: biber: syntax error: found year",
  ]);
});

test("what biber leaves out is shown at its entry, in whichever database", () => {
  const copyOfRoot = "/tmp/biber_tmp/c9737ecd60e079fa51f4ad0ec8313bfa_1.utf8";
  const output = [
    "INFO - Found BibTeX data source 'root.bib'",
    "INFO - Found BibTeX data source 'b.bib'",
    `ERROR - Name "X, Y, Z, W" has too many commas, skipping entry 'k'`,
    "WARN - Entry 'j' (root.bib): Invalid format '2000-13' of date field 'date' - ignoring",
    "WARN - legacy month field 'Sept' in entry 'j' is not an integer",
    `WARN - BibTeX subsystem: ${copyOfRoot}, line 2, warning: undefined macro "acm"`,
    `WARN - BibTeX subsystem: ${copyOfRoot}, line 3, warning: 8 characters of junk seen`,
  ].join("\n");
  const files = { "A.tex": "\\cite{j,k}", "root.bib": "@book{j,\n\n}", "b.bib": "\n@book{k,}" };
  expect(biberProblems(output, placesOf(files)).map(brief)).toEqual([
    expect.stringMatching(/^b\.bib:2: biber: Name .* too many commas/),
    expect.stringMatching(/^root\.bib:1: biber: Entry 'j'/),
    'root.bib:2: biber: undefined macro "acm"',
  ]);
});

test.each([
  [true, "Missing $ inserted.\n<inserted text> \n  $\nl.2 by \\eta\n"],
  [true, "Missing $ inserted.\n<inserted text> \n  $\nl.2 }\n"],
  [false, "Missing $ inserted.\n<inserted text> \n  $\nl.2 a_\n"],
  [true, "Undefined control sequence.\nl.2 \\directlua\n"],
  [false, "Undefined control sequence.\nl.2 \\evaluate\n"],
])("lualatex is tried (%s) after %j", (expected, error) => {
  expect(needsLua(`Info: Unicode character\n./A.tex:2: ${error}`)).toBe(expected);
});
