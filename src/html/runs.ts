// Printed terms as HTML, with their variables coloured as in Isabelle.
import type { Remark } from "../document/model.js";
import type { Run } from "../logic/terms/pretty.js";
import { span } from "./elements.js";
import { formalHtml } from "./formal.js";

/** Runs of any other role are plain. */
const ROLE_CLASSES: Partial<Record<NonNullable<Run["role"]>, string>> = {
  free: "free",
  bound: "bound",
  var: "var",
  tfree: "tv",
  tvar: "tv",
  command: "k1",
  keyword: "k2",
  indent: "indent",
};

export function isRemark(part: Run | Remark): part is Remark {
  return "kind" in part;
}

/** `remarkHtml` sets the formal comments that stand among the runs. */
export function runsHtml(parts: (Run | Remark)[], remarkHtml: (remark: Remark) => string): string {
  let html = "";
  // Plain neighbours are set together, because a subscript may start in one and end in another.
  let plain = "";
  const add = (marked: string): void => {
    html += formalHtml(plain) + marked;
    plain = "";
  };

  for (const part of parts) {
    if (isRemark(part)) {
      add(remarkHtml(part));
      continue;
    }
    const className = part.role && ROLE_CLASSES[part.role];
    if (className) add(span(className, formalHtml(part.text)));
    else plain += plainText(part);
  }
  return html + formalHtml(plain);
}

function plainText({ role, text }: Run): string {
  if (role === "separator") return "\n";
  return role === "latex" ? latexAsText(text) : text;
}

/** What raw LaTeX inside a printed term means on a line of text. Most of it means nothing. */
function latexAsText(latex: string): string {
  if (latex === "\\_") return "_";
  if (latex === "\\isacharat") return "@";
  // In an inference rule: the gap between two premises, and the bar above the conclusion.
  if (latex.endsWith("\\\\")) return ";";
  if (latex === "{\\mbox{") return " \\<Longrightarrow> ";
  return "";
}
