// Rules about the prose that a theory prints.
import type { Rule } from "../rule.js";

/** A bare `_`, a brace that is never closed, and all else that latex-lint.ts finds. */
export const badLatex: Rule = {
  code: "prose",
  severity: "error",
  foretellsTex: true,
  *printed({ proseFaults, source }) {
    for (const { message, hint, offset } of proseFaults) {
      yield { message, hint, at: source.position(offset) };
    }
  },
};

export const percentAsComment: Rule = {
  code: "percent",
  severity: "warning",
  *printed({ percentages, source }) {
    for (const offset of percentages) {
      yield {
        message: "this % starts a comment, so the rest of the line is not printed",
        hint: "write \\% for a percent sign",
        at: source.position(offset),
      };
    }
  },
};

/** LaTeX prints [?] for it, and goes on. */
export const unknownCitation: Rule = {
  code: "citation",
  severity: "warning",
  foretellsTex: true,
  *printed({ citations, source }, { citationKeys }) {
    for (const { key, offset } of citations) {
      if (citationKeys.has(key)) continue;
      yield {
        message: `no bibliography of the document has the entry ${key}`,
        hint: citationKeys.suggest(key) ?? "add it to a .bib file in document_files",
        at: source.position(offset),
      };
    }
  },
};
