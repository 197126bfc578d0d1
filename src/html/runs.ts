// Printed terms as HTML, with their variables coloured as in Isabelle.
import type { Remark } from "../document/model.js";
import type { Run } from "../logic/terms/pretty.js";
import { span } from "./elements.js";
import { formalHtml, hiddenControl } from "./formal.js";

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

const SCRIPT_CONTROL = /\\<\^([be]su[bp])>/;

/** Follows `\<^bsub>…\<^esub>` through plain runs, between which coloured ones may stand. */
class Scripts {
  /** The tags that are open, from the outermost. */
  private readonly open: string[] = [];

  html(plain: string): string {
    const parts = plain.split(SCRIPT_CONTROL);
    return parts.map((part, at) => (at % 2 === 0 ? formalHtml(part) : this.control(part))).join("");
  }

  end(): string {
    return this.open.reduce((html, tag) => `</${tag}>${html}`, "");
  }

  private control(name: string): string {
    const tag = name.slice(1);
    if (name.startsWith("b")) {
      this.open.push(tag);
      return `${hiddenControl(name)}<${tag}>`;
    }
    if (this.open.at(-1) !== tag) return hiddenControl(name);
    this.open.pop();
    return `</${tag}>${hiddenControl(name)}`;
  }
}

/** `special` sets the formal comments among the runs, and any run that it has a link for. */
export function runsHtml(
  parts: (Run | Remark)[],
  special: (part: Run | Remark) => string | undefined,
): string {
  let html = "";
  // Plain neighbours are set together, because a subscript may start in one and end in another.
  let plain = "";
  const scripts = new Scripts();
  for (const part of parts) {
    const marked = special(part) ?? (isRemark(part) ? "" : colouredRun(part));
    if (marked !== undefined) {
      html += scripts.html(plain) + marked;
      plain = "";
    } else if (!isRemark(part)) {
      plain += part.role === "separator" ? "\n" : part.text;
    }
  }
  return html + scripts.html(plain) + scripts.end();
}

function colouredRun({ role, text }: Run): string | undefined {
  const className = role && ROLE_CLASSES[role];
  return className && span(className, formalHtml(text));
}
