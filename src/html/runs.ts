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

/** `special` sets the formal comments among the runs, and any run that it has a link for. */
export function runsHtml(
  parts: (Run | Remark)[],
  special: (part: Run | Remark) => string | undefined,
): string {
  let html = "";
  // Plain neighbours are set together, because a subscript may start in one and end in another.
  let plain = "";
  for (const part of parts) {
    const marked = special(part) ?? (isRemark(part) ? "" : colouredRun(part));
    if (marked !== undefined) {
      html += formalHtml(plain) + marked;
      plain = "";
    } else if (!isRemark(part)) {
      plain += part.role === "separator" ? "\n" : part.text;
    }
  }
  return html + formalHtml(plain);
}

function colouredRun({ role, text }: Run): string | undefined {
  const className = role && ROLE_CLASSES[role];
  return className && span(className, formalHtml(text));
}
