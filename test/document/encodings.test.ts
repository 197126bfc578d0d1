// However an editor has saved a file, it gives the same document.
import { expect, test } from "vitest";
import { encodeSymbols } from "../../src/syntax/symbols.js";
import { Sandbox, theory } from "../helpers.js";
import { withoutLineMap } from "./fixtures.js";

const FILES = {
  ROOT: 'session S = HOL + description "é"\n  theories A\n',
  "A.thy": encodeSymbols(
    theory("A", '(* é *)\ntext ‹Café @{term "a∧b"}›\nlemma "∀x.\n x" by simp'),
  ),
};

/** The description and the LaTeX of the session, when its files have gone through `save`. */
function outputAfter(save) {
  const box = new Sandbox();
  for (const [name, text] of Object.entries(FILES)) box.write({ [`é dir/${name}`]: save(text) });
  const [{ description, theories }] = box.load("é dir");
  return description + withoutLineMap(theories[0].latex());
}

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
])("%s", (_, save) => expect(outputAfter(save)).toBe(outputAfter((text) => text)));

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
