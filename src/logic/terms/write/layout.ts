// From syntax trees to blocks and breaks, by the templates of the notation.
import { memo } from "../../../base/collections.js";
import { enabled, type Options } from "../../../session/options.js";
import { cartoucheEnd } from "../../../syntax/scan.js";
import { CLOSE, LATEX, OPEN } from "../../../syntax/symbols.js";
import type { Context } from "../context.js";
import type { Doubt } from "../doubt.js";
import { LIBRARY } from "../hol/library.js";
import { block, flatten, type Doc, type Run } from "../pretty.js";
import {
  keyOf,
  label,
  nest,
  node,
  partsOf,
  split,
  syntaxNode,
  textOf,
  type Ast,
  type Label,
} from "../syntax/ast.js";
import { MAX_PRIORITY, type Opening } from "../syntax/mixfix.js";
import { notationOf, type Form } from "../syntax/notation.js";
import { addSugar } from "../syntax/sugar.js";
import { spend } from "../unresolved.js";

/** Text that could not be read, on one line. */
export function asWritten(text: string): Run {
  return { text: text.trim().replace(/\s+/g, (white) => (white.includes("\n") ? " " : white)) };
}

/** A delimiter may hold raw LaTeX, as `\<^latex>‹…›`. */
function delimiterRuns(text: string): Run[] {
  const at = text.indexOf(LATEX);
  const end = at < 0 ? -1 : cartoucheEnd(text, at + LATEX.length);
  if (end < 0) return text === "" ? [] : [{ text }];
  return [
    ...delimiterRuns(text.slice(0, at)),
    { text: text.slice(at + LATEX.length + OPEN.length, end - CLOSE.length), role: "latex" },
    ...delimiterRuns(text.slice(end)),
  ];
}

function parenthesised(body: Doc[]): Doc[] {
  return [block(1, { text: "(" }, ...body, { text: ")" })];
}

function closeBlock({ indent, consistent, unbreakable }: Opening, body: Doc[]): Doc {
  return { indent, consistent, body: unbreakable ? body.flatMap(flatten) : body };
}

/** Unread text may stand bare as a premise, unless it has Pure's own connectives. */
const WEAKER_THAN_A_PREMISE = /Longrightarrow|==>|\\<And>|!!/;

const ROLES = { constant: "const", type: "tconst", class: "tclass" } as const;

export class Layout {
  readonly doubts: Doubt[] = [];
  private readonly forms = new Map<string, Form[]>();

  constructor(
    private readonly context: Context,
    private readonly options: Options,
    private readonly modes: readonly string[],
  ) {}

  /**
   * A tree where at least `priority` is required. A template that opens no block leaves its breaks
   * to the block around it, so the result is a list.
   */
  docs(tree: Ast, priority: number): Doc[] {
    spend();
    if (tree.kind === "word") return [{ text: tree.text, role: tree.role }];
    const { head, args } = split(tree);
    if (head.kind !== "label") return this.application(head, args, priority);
    if (head.name === "_unread") return this.unread(textOf(args[0]), priority);

    const regrouped = addSugar(tree, this.modes) ?? LIBRARY.regroup(tree) ?? this.bare(tree);
    if (regrouped) return this.docs(regrouped, priority);

    for (const form of this.formsOf(head)) {
      const { arity } = form.production.template;
      if (arity === args.length) return this.fill(form, args, priority);
      if (arity < args.length && head.space !== "type")
        return this.application(node(head, ...args.slice(0, arity)), args.slice(arity), priority);
    }
    return args.length === 0 ? [this.name(head)] : this.application(head, args, priority);
  }

  private formsOf(head: Label): Form[] {
    const notation = notationOf(this.context);
    return memo(this.forms, `${head.space} ${keyOf(head)}`, () =>
      notation.printing(head, this.modes),
    );
  }

  /** What is left of the markers that print as nothing. */
  private bare(tree: Ast): Ast | undefined {
    const [premise] = partsOf(tree, "_asm", 1) ?? [];
    if (premise) return this.formsOf(label("syntax", "_asm")).length === 0 ? premise : undefined;

    const [index] = partsOf(tree, "_index", 1) ?? [];
    const isVariable = index?.kind === "word" ? index.role === "free" : index?.kind === "label";
    const isImplicit = isVariable && textOf(index) === this.context.structures().at(0);
    return isImplicit ? syntaxNode("_indexdefault") : undefined;
  }

  private unread(text: string, priority: number): Doc[] {
    const isTooWeak = priority > 1 || (priority > 0 && WEAKER_THAN_A_PREMISE.test(text));
    return isTooWeak ? parenthesised([asWritten(text)]) : [asWritten(text)];
  }

  /** `f x y`, or `f(x, y)` in the first-order logics, or `(x, y) f` for a type. */
  private application(head: Ast, args: readonly Ast[], priority: number): Doc[] {
    if (head.kind === "label" && head.space === "type") {
      const [first, ...rest] = args;
      if (rest.length === 0) return this.docs(syntaxNode("_tapp", first, head), priority);
      return this.docs(syntaxNode("_tappl", first, nest("_types", rest), head), priority);
    }
    const [curried] = this.formsOf(label("syntax", "_applC"));
    if (curried) return this.fill(curried, [head, nest("_cargs", args)], priority);
    return this.docs(syntaxNode("_appl", head, nest("_args", args)), priority);
  }

  private fill({ production }: Form, given: readonly Ast[], priority: number): Doc[] {
    const { items, index, priority: own } = production.template;
    const args =
      index === undefined
        ? given
        : given.slice(1).toSpliced(index, 0, syntaxNode("_index", given[0]));

    const outer: { opening: Opening; before: Doc[] }[] = [];
    let body: Doc[] = [];
    const close = (): void => {
      const innermost = outer.pop();
      if (innermost) body = [...innermost.before, closeBlock(innermost.opening, body)];
    };
    for (const item of items) {
      if (item.kind === "argument") body.push(...this.docs(args[item.position], item.priority));
      else if (item.kind === "break") body.push({ break: item.width, forced: item.forced });
      else if (item.kind === "close") close();
      else if (item.kind === "open") {
        outer.push({ opening: item, before: body });
        body = [];
      } else body.push(...delimiterRuns(item.text));
    }
    while (outer.length > 0) close();

    const isChain = production.steps.length === 1 && production.delimiters.length === 0;
    const showsBrackets = enabled(this.options, "show_brackets") && own < MAX_PRIORITY && !isChain;
    return priority > own || showsBrackets ? parenthesised(body) : body;
  }

  private name({ space, name }: Label): Run {
    if (space === "fixed") return { text: name, role: "free" };
    if (space !== "syntax")
      return { text: this.context.externalName(space, name, this.options), role: ROLES[space] };
    if (name.startsWith("_"))
      this.doubts.push({ cause: "ML notation", message: `no notation prints ${name}` });
    return { text: name };
  }
}
