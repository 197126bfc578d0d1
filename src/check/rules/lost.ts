// Rules about what a document leaves out, as Isabelle's would, although the author relies on it.
import { floorIndex } from "../../base/collections.js";
import { allPieces, startOf } from "../../document/model.js";
import type { Translation } from "../../document/translator.js";
import { tagAction, type Variant } from "../../session/variants.js";
import { isMarkupRole } from "../../syntax/keywords.js";
import { COMMENT } from "../../syntax/symbols.js";
import type { Rule } from "../rule.js";

/** Tells whether the token of an index starts a piece. What (*<*) hides does not. */
function pieceTest({ regions, parsed }: Translation): (index: number) => boolean {
  let starts: number[] | undefined;
  return (index) => {
    starts ??= allPieces(regions).map(startOf);
    const { start } = parsed.tokens[index];
    return starts[floorIndex(starts, start)] === start;
  };
}

function keeps(variant: Variant, tag: string | undefined): boolean {
  return tag === undefined || tagAction(variant, tag) === "keep";
}

/** The reader sees a theorem, with ⟨proof⟩ or nothing after it, that has never been proved. */
export const hiddenOops: Rule = {
  code: "oops",
  severity: "warning",
  *source(theory, document) {
    if (!document.prints(theory)) return;
    const { tags, source, parsed } = theory;
    const isPiece = pieceTest(theory);
    let goal: number | undefined;
    for (const [at, { role, first }] of parsed.commands.entries()) {
      if (role === "theoryGoal") goal = at;
      if (role !== "abandon" || goal === undefined) continue;

      const statement = tags[goal];
      const misleads = (each: Variant): boolean => keeps(each, statement) && !keeps(each, tags[at]);
      const variant = document.variants.find(misleads);
      if (!variant || !isPiece(parsed.commands[goal].first) || !isPiece(first)) continue;
      yield {
        message: `${variant.name} shows the statement without this oops, so it looks proved`,
        hint: "write oops %visible, or hide the statement too",
        at: source.position(parsed.tokens[first].start),
      };
    }
  },
};

/** Isabelle prints nothing of what stands between a text and the next command. */
export const commentAfterText: Rule = {
  code: "lost-comment",
  severity: "warning",
  *source(theory, document) {
    if (!document.prints(theory)) return;
    const { tokens, commands, source } = theory.parsed;
    const isPiece = pieceTest(theory);
    for (const { role, first, next, keyword } of commands) {
      if (!isMarkupRole(role)) continue;
      for (let at = first + 1; at < next; at++) {
        const { kind, text, start } = tokens[at];
        // From a (*<*) on, it is hidden on purpose.
        if (text === "(*<*)") break;
        if (kind !== "remark" || !text.startsWith(COMMENT) || isPiece(at) || !isPiece(first))
          continue;
        yield {
          message: `a comment after ${keyword.name} is not printed`,
          hint: "make it a text, or move it into the next command",
          at: source.position(start),
        };
      }
    }
  },
};
