// template = (_ | \<index> | "(" (NAT | cartouche)? | ")" | "//" | "/" space* | space+ | delimiter)*
// In a delimiter, ' takes away the meaning of the next character, and \<^latex>‹…› stands for raw LaTeX.
import { cartoucheEnd } from "../../syntax/scan.js";
import { LATEX, symbolEnd } from "../../syntax/symbols.js";
import type { Mixfix } from "../index/clauses.js";

export type Item =
  | { kind: "argument"; index?: true }
  | { kind: "delimiter" | "space"; text: string }
  | { kind: "break"; width: number; forced?: true }
  | { kind: "open"; indent: number }
  | { kind: "close" };

export interface Template {
  items: Item[];
  /** Of the arguments, in the order of the template. */
  priorities: number[];
  priority: number;
  /** `op`: the old way to write an infix operator alone, which is only read. */
  use?: "binder" | "op";
}

export const MAX_PRIORITY = 1000;

function parseItems(text: string): Item[] {
  const items: Item[] = [];
  let inDelimiter = false;
  for (let at = 0; at < text.length;) {
    const [special] =
      /^(?:_|\\<index>|\(\d*|\)|\/\/|\/ *|\s+|' )/.exec(text.slice(at, at + 12)) ?? [];
    if (special === undefined) {
      const from = text[at] === "'" && at + 1 < text.length ? at + 1 : at;
      const oldRaw = /^\\<\^raw:([^>]*)>/.exec(text.slice(from));
      at = oldRaw
        ? from + oldRaw[0].length
        : Math.max(
            symbolEnd(text, from),
            text.startsWith(LATEX, from) ? cartoucheEnd(text, from + LATEX.length) : -1,
          );
      const symbol = oldRaw ? `${LATEX}\\<open>${oldRaw[1]}\\<close>` : text.slice(from, at);
      const last = items.at(-1);
      if (inDelimiter && last?.kind === "delimiter") last.text += symbol;
      else items.push({ kind: "delimiter", text: symbol });
      inDelimiter = true;
      continue;
    }
    inDelimiter = false;
    at += special.length;
    if (special === "_") items.push({ kind: "argument" });
    else if (special === "\\<index>") items.push({ kind: "argument", index: true });
    else if (special === ")") items.push({ kind: "close" });
    else if (special === "//") items.push({ kind: "break", width: 1, forced: true });
    else if (special[0] === "/") items.push({ kind: "break", width: special.length - 1 });
    else if (special[0] === "(") {
      const end = Math.max(at, cartoucheEnd(text, at));
      items.push({
        kind: "open",
        indent: Number(/indent\s*=\s*(\d+)/.exec(text.slice(at, end))?.[1] ?? special.slice(1)),
      });
      at = end;
    } else if (special !== "' ") items.push({ kind: "space", text: " ".repeat(special.length) });
  }
  return items;
}

/** The productions that an annotation stands for. */
export function templatesOf({
  form,
  text,
  priorities = [],
  priority = MAX_PRIORITY,
}: Mixfix): Template[] {
  const make = (
    source: string,
    given: number[],
    result: number,
    use?: Template["use"],
  ): Template => {
    const items = parseItems(source);
    const remaining = [...given];
    return {
      items,
      priorities: items.flatMap((item) =>
        item.kind !== "argument" ? [] : item.index ? [0] : [remaining.shift() ?? 0],
      ),
      priority: result,
      use,
    };
  };
  if (form === "template") return [make(text, priorities, priority)];
  if (form === "binder")
    return [
      make(
        `(3${text.replace(/[_()/']/g, "'$&")}_./ _)`,
        [0, priorities[0] ?? priority],
        priority,
        "binder",
      ),
    ];
  const sides = [
    form === "infixl" ? priority : priority + 1,
    form === "infixr" ? priority : priority + 1,
  ];
  return [
    make(`op ${text}`, [], MAX_PRIORITY, "op"),
    make(`'(' ${text}' ')`, [], MAX_PRIORITY),
    make(`(_ ${text}/ _)`, sides, priority),
  ];
}
