import { expect, test } from "vitest";
import { latexOf } from "../helpers.js";
import { translated, withoutLineMap } from "./fixtures.js";

test("a second empty line starts a paragraph, which ends only an indented list", () => {
  expect(translated("text ‹\n▪ a\n\n›")).toContain("\\item a\n\n%\n\\end{itemize}");
  expect(translated("text ‹\n▪ a\n\n\nb›")).toContain("\\item a\n\n\nb%\n\\end{itemize}");
  expect(translated("text ‹\n  ▪ a\n\n\n  b›")).toContain("\\item a%\n\\end{itemize}\n\n\nb");
});

test("empty brackets are a rail diagram, and nothing after a semicolon is none", () => {
  expect(translated("text ‹\\<^rail>‹();››").match(/\\rail@begin/g)).toHaveLength(1);
});

test("verbatim text keeps its lines", () => {
  expect(translated("text ‹▩‹a\n b››")).toContain("\\isatt{a}\\isanewline%\n\\isatt{\\ b}");
});

test("the line ends before a last comment stay, and those after it go", () => {
  const latex = withoutLineMap(latexOf("theory A imports Main begin end\n\n(* c *)\n\n"));
  expect(latex.match(/\\isanewline/g)).toHaveLength(2);
});
