// Oppen-style layout: a break turns into a new line only if the text up to the next break would pass the margin.
import { memo } from "../../base/collections.js";
import { symbolWidth } from "../../syntax/symbols.js";

/** A piece of printed formal text. */
export interface Run {
  text: string;
  /** `latex`: raw LaTeX. `indent`: invisible text that sets the indentation. `separator`: between two theorems. */
  role?:
    | "const"
    | "free"
    | "bound"
    | "var"
    | "tconst"
    | "tfree"
    | "tvar"
    | "tclass"
    | "latex"
    | "indent"
    | "separator"
    | "command"
    | "keyword";
}

export type Doc =
  Run | { break: number; forced?: true } | { indent: number; body: Doc[]; loose?: true };

export function block(indent: number, ...body: Doc[]): Doc {
  return { indent, body };
}

const widths = new WeakMap<Doc, number>();

function width(doc: Doc): number {
  if ("break" in doc) return doc.break;
  if ("text" in doc) return doc.role === "latex" ? 0 : symbolWidth(doc.text);
  return memo(widths, doc, () => doc.body.reduce((sum, each) => sum + width(each), 0));
}

/** On one line. */
export function flatten(doc: Doc): Run[] {
  return "text" in doc
    ? [doc]
    : "break" in doc
      ? [{ text: " ".repeat(doc.break) }]
      : doc.body.flatMap(flatten);
}

export function layOut(doc: Doc, margin: number): Run[] {
  const runs: Run[] = [];
  let line = "";
  let column = 0;
  const put = (run: Run): void => {
    runs.push(run);
    if (run.role !== "latex") line += run.text;
    column += width(run);
  };
  // `after` is the width of what follows the block up to its next break.
  const place = (body: Doc[], indent: string, after: number): void => {
    const distances: number[] = [];
    for (let at = body.length - 1, distance = after; at >= 0; at--) {
      distances[at] = distance;
      distance = "break" in body[at] ? 0 : distance + width(body[at]);
    }
    const indentWidth = symbolWidth(indent);
    let forceNext = false;
    body.forEach((each, at) => {
      if ("text" in each) put(each);
      else if ("body" in each) {
        // A block that starts past the middle of the page starts again from the left.
        const start = column + each.indent;
        const middle = Math.max(1, Math.floor(margin / 2));
        const before = runs.length;
        place(
          each.body,
          start < middle ? line + " ".repeat(each.indent) : " ".repeat(start % middle),
          distances[at],
        );
        forceNext ||= runs.slice(before).some(({ text }) => text === "\n");
      } else if (
        !each.forced &&
        !forceNext &&
        column + each.break <= Math.max(margin - distances[at], indentWidth + margin / 20)
      )
        put({ text: " ".repeat(each.break) });
      else {
        runs.push({ text: "\n" });
        [line, column, forceNext] = ["", 0, false];
        if (indent !== "") put({ text: indent, role: "indent" });
      }
    });
  };
  place([doc], "", 0);
  return runs;
}
