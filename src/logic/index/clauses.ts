// The pieces that Isar's specifications are made of. Terms and types stay text.
// The readers are forgiving: Isabelle has checked the text already.
//
//   mixfix    = "(" TEMPLATE priorities? NAT? ")"
//             | "(" (infix | infixl | infixr) TEMPLATE NAT ")"
//             | "(" binder TEMPLATE priorities? NAT ")"
//   fixes     = (NAME+ ("::" TYPE)? (mixfix | "(" structure ")")?) separated by "and"
//   label     = NAME? attributes? ":"
//   clauses   = (label? (PROP ("(" (is PATTERN)+ ")")?)+) separated by "and"
//   statement = clauses (if clauses)? (for fixes)?
//   reference = (NAME ("(" ranges ")")? | ‹PROP›) attributes? | "[" attributes "]"
import { LIMITS } from "../../base/limits.js";
import { Cursor } from "../../syntax/cursor.js";
import { contentOf } from "../../syntax/token.js";

export interface Mixfix {
  form: "template" | "infix" | "infixl" | "infixr" | "binder";
  text: string;
  /** Of the arguments. */
  priorities?: number[];
  /** Of the result. */
  priority?: number;
}

/** A variable or a constant, where it is introduced. */
export interface Fix {
  name: string;
  type?: string;
  mixfix?: Mixfix;
  /** It is what an omitted `\<index>` stands for. */
  structure?: true;
}

/** `⋀for. if ⟹ text` */
export interface Prop {
  text: string;
  /** What follows it as `(is "…")`. */
  patterns?: string[];
  if?: string[];
  for?: Fix[];
}

export interface Attribute {
  name: string;
  /** Its tokens, without their quotes. */
  args: string[];
  /** The same arguments as facts, for an attribute that takes facts. */
  facts?: FactReference[];
}

/** Statements of a fact, counted from 1. An open range has no end. */
export type Range = [from: number, to?: number];

/** What messages call a reference such as `[[show_types]]`. No fact has this name. */
export const ATTRIBUTES_ALONE = "[[…]]";

export interface FactReference {
  /** For a fact that is given by its statement, that text with its quotes. */
  name: string;
  selection?: Range[];
  attributes: Attribute[];
}

export interface Label {
  name?: string;
  attributes: Attribute[];
}

export interface Clause extends Label {
  props: Prop[];
}

/** Clauses that share their premises and variables. */
export interface Statement {
  clauses: Clause[];
  premises: Clause[];
  variables: Fix[];
}

const MIXFIX_FORMS = ["infix", "infixl", "infixr", "binder"] as const;

export function readMixfix(cursor: Cursor): Mixfix | undefined {
  const start = cursor.index;
  const inner = cursor.group("(");
  if (!inner || inner.at("structure")) return undefined;

  const form = MIXFIX_FORMS.find((each) => inner.accept(each)) ?? "template";
  const kind = inner.peek()?.kind;
  if (form === "template" && kind !== "string" && kind !== "cartouche") {
    cursor.index = start;
    return undefined;
  }

  // The oldest releases let an infix take its constant's name as its template.
  const text = kind === "number" ? "" : (inner.value() ?? "");
  const priorities = inner
    .group("[")
    ?.tokens.filter((token) => token.kind === "number")
    .map((token) => Number(token.text));
  return { form, text, priorities, priority: inner.done ? undefined : Number(inner.value()) };
}

/** Names that share one type, as in `x y :: nat`. */
export function readFix(cursor: Cursor): Fix[] {
  const names = cursor.values();
  const type = cursor.accept("::") ? cursor.value() : undefined;
  const structure = (cursor.at("(") && cursor.at("structure", 1)) || undefined;
  const mixfix = readMixfix(cursor);
  return names.map((name) => ({ name, type, mixfix, structure }));
}

export function readFixes(cursor: Cursor): Fix[] {
  return cursor.separated("and", () => readFix(cursor)).flat();
}

/** `for fixes`, if that stands here. */
export function readFor(cursor: Cursor): Fix[] {
  return cursor.accept("for") ? readFixes(cursor) : [];
}

const TAKING_FACTS = new Set(["OF", "THEN", "COMP", "unfolded", "folded", "simplified"]);

/** `depth` counts the attributes that these are arguments of. */
export function readAttributes(cursor: Cursor, depth = 0): Attribute[] {
  const inner = cursor.group("[");
  if (!inner) return [];
  return inner.separated(",", () => readAttribute(inner.until(","), depth)).flat();
}

function readAttribute(cursor: Cursor, depth: number): Attribute[] {
  const [name, ...args] = cursor.tokens.map(contentOf);
  if (!name) return [];
  if (!TAKING_FACTS.has(name) || depth >= LIMITS.nesting) return [{ name, args }];

  cursor.next();
  // `THEN [2] rule` chooses a premise, and `simplified (no_asm)` a mode.
  if (cursor.peek(1)?.kind === "number") cursor.group("[");
  cursor.group("(");
  return [{ name, args, facts: readReferences(cursor, depth + 1) }];
}

/** A label that ends in `end`, or an empty one if none stands here. */
export function readLabel(cursor: Cursor, end = ":"): Label {
  const start = cursor.index;
  const name = cursor.value();
  const attributes = readAttributes(cursor);
  if (cursor.accept(end)) return { name, attributes };
  cursor.index = start;
  return { attributes: [] };
}

export function atLabel(cursor: Cursor): boolean {
  const start = cursor.index;
  readLabel(cursor);
  const found = cursor.index > start;
  cursor.index = start;
  return found;
}

function readProp(cursor: Cursor): Prop | undefined {
  const text = atLabel(cursor) ? undefined : cursor.value();
  if (text === undefined) return undefined;

  const inner = cursor.at("is", 1) ? cursor.group("(") : undefined;
  return { text, patterns: inner?.many(() => inner.accept("is") && inner.value()) };
}

export function readClauses(cursor: Cursor): Clause[] {
  return cursor.separated("and", () => ({
    ...readLabel(cursor),
    props: cursor.many(() => readProp(cursor)),
  }));
}

export function propsOf(clauses: Clause[]): Prop[] {
  return clauses.flatMap(({ props }) => props);
}

function readPremises(cursor: Cursor): Clause[] {
  return cursor.accept("if", "when") ? readClauses(cursor) : [];
}

export function readStatement(cursor: Cursor): Statement {
  return {
    clauses: readClauses(cursor),
    premises: readPremises(cursor),
    variables: readFor(cursor),
  };
}

/** The clauses of a statement, with its `if` and `for` moved into each proposition. */
export function distributed({ clauses, premises, variables }: Statement): Clause[] {
  if (premises.length + variables.length === 0) return clauses;
  const conditions = { if: propsOf(premises).map(({ text }) => text), for: variables };
  return clauses.map((clause) => ({
    ...clause,
    props: clause.props.map((prop) => ({ ...prop, ...conditions })),
  }));
}

/** `label? PROP if? for?`, separated by `|`, or by nothing in the oldest releases. */
export function readEquations(cursor: Cursor): Clause[] {
  return cursor.many(() => {
    cursor.accept("|");
    cursor.group("(");
    const label = readLabel(cursor);
    const text = cursor.value();
    if (text === undefined) return undefined;

    const clauses = [{ ...label, props: [{ text }] }];
    return distributed({ clauses, premises: readPremises(cursor), variables: readFor(cursor) })[0];
  });
}

/** `2`, `1-3` or `2-` */
const RANGE = /^(\d*)(-?)(\d*)/;

function readRange(cursor: Cursor): Range {
  const written = cursor.tokens.map(({ text }) => text).join("");
  const [, from, dash, to] = RANGE.exec(written) ?? [];
  return dash && !to ? [Number(from)] : [Number(from), Number(to || from)];
}

function readReference(cursor: Cursor, depth: number): FactReference | undefined {
  if (cursor.at("[")) {
    const attributes = readAttributes(cursor.group("[") ?? new Cursor([]), depth);
    return { name: ATTRIBUTES_ALONE, attributes };
  }
  const token = cursor.valueToken();
  if (!token) return undefined;

  const isStatement = token.kind === "cartouche" || token.kind === "backquote";
  const ranges = cursor.peek(1)?.kind === "number" ? cursor.group("(") : undefined;
  return {
    name: isStatement ? token.text : contentOf(token),
    selection: ranges?.separated(",", () => readRange(ranges.until(","))),
    attributes: readAttributes(cursor, depth),
  };
}

export function readReferences(cursor: Cursor, depth = 0): FactReference[] {
  return cursor.many(() => readReference(cursor, depth));
}

/** When a piece of notation or an abbreviation applies. */
export interface PrintMode {
  mode?: string;
  outputOnly?: true;
}

/** `(NAME? output?)` */
export function readMode(cursor: Cursor): PrintMode {
  const words = cursor.group("(")?.tokens.map(contentOf) ?? [];
  return {
    mode: words.find((word) => word !== "output") || undefined,
    outputOnly: words.includes("output") || undefined,
  };
}

/** Whether the unquoted `word` stands anywhere in the command. */
export function mentions(cursor: Cursor, word: string): boolean {
  return cursor.tokens.some(({ text }) => text === word);
}
