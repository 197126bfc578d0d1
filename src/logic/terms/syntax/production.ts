// One rule of the grammar: a template, with the nonterminals that its type gives it.
import { baseName } from "../../../syntax/token.js";
import type { SyntaxDeclaration } from "../../index/declarations.js";
import type { Entry } from "../../names/signature.js";
import { templatesOf, type Item, type Template } from "./mixfix.js";

/** The items of a template that matter for parsing. */
export type Step = Extract<Item, { kind: "argument" }> | { kind: "delimiter"; text: string };

/** The nonterminals of a production. */
export interface Shape {
  /** By position in the template. */
  args: string[];
  result: string;
}

export class Production {
  readonly steps: Step[];
  readonly delimiters: string[];
  /** The base name of what it stands for. Empty if it only passes its argument on. */
  readonly base: string;
  private knownShape?: Shape;

  private constructor(
    readonly declaration: SyntaxDeclaration,
    readonly template: Template,
  ) {
    this.steps = template.items.filter(
      (item): item is Step => item.kind === "argument" || item.kind === "delimiter",
    );
    this.delimiters = this.steps.flatMap((step) => (step.kind === "delimiter" ? [step.text] : []));
    this.base = baseName(declaration.name);
  }

  static allOf({ declaration }: Entry<SyntaxDeclaration>): Production[] {
    const templates = declaration.mixfix ? templatesOf(declaration.mixfix) : [];
    return templates.map((template) => new Production(declaration, template));
  }

  /** Whether both are written alike, which is how `no_notation` finds what to remove. */
  resembles(other: Production): boolean {
    const { arity, priority } = this.template;
    return (
      arity === other.template.arity &&
      priority === other.template.priority &&
      this.delimiters.join(" ") === other.delimiters.join(" ")
    );
  }

  /** `type` is the text of the declared type. Both arguments are used on the first call only. */
  shape(type: string | undefined, isNonterminal: (name: string) => boolean): Shape {
    this.knownShape ??= this.workOutShape(type, isNonterminal);
    return this.knownShape;
  }

  private workOutShape(type: string | undefined, isNonterminal: (name: string) => boolean): Shape {
    const { arity, index, use } = this.template;
    const { of } = this.declaration;
    if (of === "type") return { args: Array<string>(arity).fill("type"), result: "type" };

    // A type variable admits anything. Every proper type but `prop` is the nonterminal `logic`.
    const nonterminal = (text: string | undefined): string | undefined => {
      if (text === undefined || TYPE_VARIABLE.test(text)) return undefined;
      return text === "prop" || (of === "syntax" && isNonterminal(text)) ? text : "logic";
    };
    const parts = type === undefined ? [] : functionParts(type);
    const taken = use === "binder" ? 1 : arity;
    const range = nonterminal(parts.length === taken + 1 ? parts.at(-1) : undefined) ?? "logic";
    // A judgment without delimiters, such as Trueprop, applies only where a `prop` is required.
    const result = range === "prop" && this.delimiters.length > 0 ? "prop'" : range;
    if (use === "binder") return { args: ["idts", range], result };

    const domains = parts.slice(0, -1);
    const args = Array.from({ length: arity }, (_, at) => nonterminal(domains[at]) ?? "any");
    return {
      args: index === undefined ? args : args.slice(1).toSpliced(index, 0, "index"),
      result,
    };
  }
}

/** `'a`, `'a::sort` or `('a::sort)` */
const TYPE_VARIABLE = /^\(?'[\w']*\s*(?:::\s*(?:\{[^}]*\}|[\w.]+))?\)?$/;
const ARROW = /\\<Rightarrow>|=>/y;
const COMMA = /,/y;

/** The argument types and then the result type of `a ⇒ [b, c] ⇒ (d ⇒ e)`, as text. */
function functionParts(type: string): string[] {
  const parts = splitOutsideBrackets(type, ARROW);
  const result = parts[parts.length - 1];
  const domains = parts
    .slice(0, -1)
    .flatMap((part) =>
      isEnclosed(part, "[") ? splitOutsideBrackets(part.slice(1, -1), COMMA) : [part],
    );
  return [...domains, ...(isEnclosed(result, "(") ? functionParts(result.slice(1, -1)) : [result])];
}

function depthChange(character: string): number {
  return Number("([{".includes(character)) - Number(")]}".includes(character));
}

/** Whether the text starts with `bracket`, and ends where that is closed. */
function isEnclosed(text: string, bracket: string): boolean {
  if (!text.startsWith(bracket)) return false;
  let end = 1;
  for (let depth = 1; depth > 0 && end < text.length; end++) depth += depthChange(text[end]);
  return end === text.length;
}

function splitOutsideBrackets(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let from = 0;
  for (let at = 0, depth = 0; at < text.length; at++) {
    depth += depthChange(text[at]);
    separator.lastIndex = at;
    if (depth !== 0 || !separator.test(text)) continue;
    parts.push(text.slice(from, at).trim());
    from = separator.lastIndex;
    at = from - 1;
  }
  return [...parts, text.slice(from).trim()];
}
