// Railroad diagrams as nested spans, from which site.css draws the boxes and tracks.
import type { Inline, Rail, RailRule } from "../document/model.js";
import { span } from "./elements.js";

/** Sets the name of a rule, or the text in a box. */
type LabelHtml = (label: Inline) => string;

export function railRuleHtml({ name, body }: RailRule, labelHtml: LabelHtml): string {
  const heading = name ? `<div>${labelHtml(name)}</div>` : "";
  return `<div class="rail">${heading}${sequenceHtml(body, labelHtml)}</div>`;
}

function sequenceHtml(rails: Rail[], labelHtml: LabelHtml): string {
  return rails.map((rail) => railHtml(rail, labelHtml)).join("");
}

function railHtml(rail: Rail, labelHtml: LabelHtml): string {
  switch (rail.kind) {
    case "box":
      return span(rail.terminal ? "terminal" : "nonterminal", labelHtml(rail.label));
    case "newline":
      return "<br>";
    case "choice":
      return span("choice", branchesHtml(rail.branches, labelHtml));
    case "loop":
      return span("loop", branchesHtml([rail.forth, rail.back], labelHtml));
  }
}

/** Branches stand one above the other. An empty one still takes a line. */
function branchesHtml(branches: Rail[][], labelHtml: LabelHtml): string {
  return branches
    .map((branch) => `<span>${sequenceHtml(branch, labelHtml) || "&nbsp;"}</span>`)
    .join("");
}
