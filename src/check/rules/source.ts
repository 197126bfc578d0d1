// Rules about a theory's source, whatever the document shows of it.
import { isMarkupRole } from "../../syntax/keywords.js";
import type { Rule } from "../rule.js";

export const unfinishedProof: Rule = {
  code: "sorry",
  severity: "warning",
  *source({ parsed: { tokens, source } }) {
    for (const { kind, text, start } of tokens) {
      if (kind !== "command" || (text !== "sorry" && text !== "\\<proof>")) continue;
      yield {
        message: "this proof is not finished",
        hint: "the document will show it as it stands",
        at: source.position(start),
      };
    }
  },
};

/** `(*<*)` and `(*>*)` nest, so it is the outermost open one that hides the rest. */
export const unclosedHiding: Rule = {
  code: "unclosed-hiding",
  severity: "warning",
  *source({ parsed: { tokens, source } }) {
    const open: number[] = [];
    for (const { kind, text, start } of tokens) {
      if (kind !== "comment") continue;
      if (text === "(*<*)") open.push(start);
      if (text === "(*>*)") open.pop();
    }
    if (open.length === 0) return;
    yield {
      message: "this (*<*) is never closed, so the rest of the theory is hidden",
      hint: "put (*>*) where the hidden text ends",
      at: source.position(open[0]),
    };
  },
};

/** Only headings and prose may follow the last `end`. */
export const missingEnd: Rule = {
  code: "syntax",
  severity: "warning",
  *source({ parsed: { commands, tokens, source } }) {
    const last = commands.findLast(({ role }) => !isMarkupRole(role));
    if (!last || last.role === "end" || last.keyword.guessed) return;
    yield {
      message: "the theory does not finish with end",
      hint: "add it, or look for an unclosed quote above",
      at: source.position(tokens[last.first].start),
    };
  },
};
