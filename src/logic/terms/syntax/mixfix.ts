// Mixfix annotations as templates, which serve both for parsing and for printing.
//
//   template = (argument | open | ")" | break | space+ | delimiter)*
//   argument = "_" | "\<index>"
//   open     = "(" (NAT | cartouche)?
//   break    = "//" | "/" space*
//
// In a delimiter, ' takes away the meaning of the next character, and \<^latex>‹…› is raw LaTeX.
import { cartoucheEnd } from "../../../syntax/scan.js";
import { CLOSE, LATEX, OPEN, symbolEnd } from "../../../syntax/symbols.js";
import type { Mixfix } from "../../index/clauses.js";

export interface Opening {
  kind: "open";
  indent: number;
  /** If one of its breaks ends a line, all do. */
  consistent: boolean;
  unbreakable: boolean;
}

export type Item =
  /** `position` counts the arguments of the template from 0. */
  | { kind: "argument"; position: number; priority: number }
  | { kind: "delimiter" | "space"; text: string }
  | { kind: "break"; width: number; forced?: true }
  | Opening
  | { kind: "close" };

export interface Template {
  items: Item[];
  arity: number;
  priority: number;
  /** The position of its `\<index>`, which stands for the constant's first argument. */
  index?: number;
  /** `op`: how an infix operator stood alone until 2018, as in `op +` and `( * )`. */
  use?: "binder" | "op";
}

export const MAX_PRIORITY = 1000;

const INDEX = "\\<index>";
/** Whatever is no part of a delimiter. "' " only separates two delimiters. */
const SPECIAL = /_|\\<index>|\(\d*|\)|\/\/|\/ *|\s+|' /y;
/** Raw LaTeX as it was written until 2016. */
const OLD_RAW = /\\<\^raw:([^>]*)>/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

class TemplateReader {
  private readonly template: Template;
  private readonly priorities: number[];
  private at = 0;

  constructor(
    private readonly text: string,
    priorities: readonly number[],
    priority: number,
  ) {
    this.template = { items: [], arity: 0, priority };
    this.priorities = [...priorities];
  }

  read(): Template {
    while (this.at < this.text.length) {
      const special = matchAt(SPECIAL, this.text, this.at)?.[0];
      this.at += special?.length ?? 0;
      if (special === "' ") continue;
      this.template.items.push(special === undefined ? this.delimiter() : this.item(special));
    }
    return this.template;
  }

  private item(special: string): Item {
    if (special === "_") return this.argument(this.priorities.shift() ?? 0);
    if (special === INDEX) {
      this.template.index = this.template.arity;
      return this.argument(0);
    }
    if (special === ")") return { kind: "close" };
    if (special === "//") return { kind: "break", width: 1, forced: true };
    if (special.startsWith("/")) return { kind: "break", width: special.length - 1 };
    if (special.startsWith("(")) return this.opening(special.slice(1));
    return { kind: "space", text: " ".repeat(special.length) };
  }

  private argument(priority: number): Item {
    return { kind: "argument", position: this.template.arity++, priority };
  }

  /** `(2`, or with properties `(‹indent=2 consistent›`. */
  private opening(digits: string): Opening {
    const end = Math.max(this.at, cartoucheEnd(this.text, this.at));
    const properties = this.text.slice(this.at, end);
    this.at = end;
    return {
      kind: "open",
      indent: Number(/indent\s*=\s*(\d+)/.exec(properties)?.[1] ?? digits),
      consistent: /\bconsistent\b(?!\s*=\s*false)/.test(properties),
      unbreakable: /\bunbreakable\b(?!\s*=\s*false)/.test(properties),
    };
  }

  private delimiter(): Item {
    let text = "";
    do text += this.symbol();
    while (this.at < this.text.length && !matchAt(SPECIAL, this.text, this.at));
    return { kind: "delimiter", text };
  }

  private symbol(): string {
    const { text } = this;
    const from = text[this.at] === "'" && this.at + 1 < text.length ? this.at + 1 : this.at;
    const oldRaw = matchAt(OLD_RAW, text, from);
    if (oldRaw) {
      this.at = from + oldRaw[0].length;
      return LATEX + OPEN + oldRaw[1] + CLOSE;
    }
    const latexEnd = text.startsWith(LATEX, from) ? cartoucheEnd(text, from + LATEX.length) : -1;
    this.at = Math.max(symbolEnd(text, from), latexEnd);
    return text.slice(from, this.at);
  }
}

function template(
  text: string,
  priorities: readonly number[] = [],
  result = MAX_PRIORITY,
): Template {
  return new TemplateReader(text, priorities, result).read();
}

/** The templates that an annotation stands for, oldest first. */
export function templatesOf(mixfix: Mixfix): Template[] {
  const { form, text, priorities = [], priority = MAX_PRIORITY } = mixfix;
  if (form === "template") return [template(text, priorities, priority)];
  if (form === "binder") {
    const bodyPriority = priorities[0] ?? priority;
    return [{ ...template(`(3${text}_./ _)`, [0, bodyPriority], priority), use: "binder" }];
  }
  const left = form === "infixl" ? priority : priority + 1;
  const right = form === "infixr" ? priority : priority + 1;
  return [
    template(`'(${text}')`),
    { ...template(`'(' ${text}' ')`), use: "op" },
    { ...template(`op ${text}`), use: "op" },
    template(`(_ ${text}/ _)`, [left, right], priority),
  ];
}
