// Rules about the header of a theory, and what stands before it.
import { didYouMean } from "../../base/suggest.js";
import { parseHeader } from "../../syntax/header.js";
import { isMarkupRole } from "../../syntax/keywords.js";
import { baseName, isProper } from "../../syntax/token.js";
import type { Rule } from "../rule.js";

export const beforeHeader: Rule = {
  code: "syntax",
  severity: "warning",
  *formal(theory) {
    const { tokens, keywords } = theory.parsed;
    const formal = theory.steps.find(({ command }) => !isMarkupRole(command.role));
    // A word that is guessed to be a command has its warning already.
    if (!formal || formal.command.keyword.guessed) return;
    const first = tokens.find(isProper);
    const stray = first && first.kind !== "command" ? first : formal.keyword;
    if (stray.text === "theory") return;

    const markup = [...keywords.byName.values()].filter((each) =>
      each.kind?.startsWith("document"),
    );
    const names = markup.map(({ name }) => name);
    yield {
      message: "only headings and text can stand before the header",
      hint: didYouMean(stray.text, names) ?? "move this below begin",
      at: theory.at(stray),
    };
  },
};

export const misnamedTheory: Rule = {
  code: "theory-name",
  severity: "warning",
  *formal({ theory, parsed: { source } }) {
    const { value, offset } = parseHeader(source).name;
    if (baseName(value) === theory.name) return;
    yield {
      message: `the theory is called ${value}, but its file is ${theory.name}.thy`,
      hint: "rename one of them: Isabelle requires that they agree",
      at: source.position(offset),
    };
  },
};

export const withoutImports: Rule = {
  code: "syntax",
  severity: "warning",
  *formal({ theory, parsed: { source } }) {
    if (theory.imports.length > 0 || theory.name === "Pure") return;
    yield {
      message: "the theory imports nothing",
      hint: "write imports Main before begin",
      at: source.position(parseHeader(source).name.offset),
    };
  },
};
