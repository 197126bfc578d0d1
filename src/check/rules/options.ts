// The rule about the options of antiquotations, as in @{thm [display] name}.
import { didYouMean } from "../../base/suggest.js";
import { Scope } from "../../logic/names/scope.js";
import { unreadCommand } from "../../logic/names/unseen.js";
import { printingOption } from "../../session/options.js";
import type { Rule } from "../rule.js";

/** Those of every release, whether or not we act on them. */
const OPTIONS = `break cartouche cite_macro display eta_contract goals_limit indent locale margin
  mode names_long names_short names_unique quotes show_abbrevs show_question_marks show_sorts
  show_structs show_types source source_cartouche`.split(/\s+/);

/** Captures what stands in the brackets after the name. Double brackets are a fact. */
const OPTION_LIST = /^@\{\S+ \[(?!\[)([^\]]*)\]/;
const QUOTED = /"[^"]*"|\\<open>.*?\\<close>/g;
const OPTION_NAME = /(?:^|,)\s*(\w+)/g;

export const unknownOption: Rule = {
  code: "unknown-option",
  severity: "warning",
  *source({ quotations, source, signature }) {
    for (const { source: written, start } of quotations) {
      const list = OPTION_LIST.exec(written)?.[1].replace(QUOTED, "") ?? "";
      for (const [, name] of list.matchAll(OPTION_NAME)) {
        if (OPTIONS.includes(name) || printingOption(name)) continue;
        // ML can add options.
        const near = didYouMean(name, OPTIONS);
        const mayBeAdded =
          !signature().complete || unreadCommand(Scope.atOffset(signature(), start));
        if (!near && mayBeAdded) continue;
        yield {
          message: `antiquotations have no option ${name}`,
          hint: near ?? "usual options are display, margin, mode and source",
          at: source.position(source.text.indexOf(name, source.text.indexOf("[", start))),
        };
      }
    }
  },
};
