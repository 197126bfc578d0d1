// The pieces that Isar's specifications are made of. The readers are forgiving: Isabelle has checked the text already.
//
//   mixfix    = "(" (TEMPLATE priorities? NAT? | (infix | infixl | infixr) TEMPLATE NAT | binder TEMPLATE priorities? NAT) ")"
//   fixes     = (NAME+ (:: TYPE)? mixfix?) separated by "and"
//   label     = NAME? attributes? ":"
//   statement = (label? (PROP patterns?)+) separated by "and"
//   reference = NAME ("(" ranges ")")? attributes?
import type { Cursor } from "../../syntax/cursor.js";
import { contentOf } from "../../syntax/token.js";
import type { Attribute, FactReference, LocaleImport, Mixfix, Prop } from "./declarations.js";

export interface Fix {
  name: string;
  type?: string;
  mixfix?: Mixfix;
}

export interface Label {
  name?: string;
  attributes: Attribute[];
}

export interface Clause extends Label {
  props: Prop[];
}

export function readMixfix(cursor: Cursor): Mixfix | undefined {
  const start = cursor.index;
  const inner = cursor.group("(");
  if (!inner || inner.at("structure")) return undefined;
  const form = (inner.accept("infix", "infixl", "infixr", "binder") ??
    "template") as Mixfix["form"];
  const kind = inner.peek()?.kind;
  if (form === "template" && kind !== "string" && kind !== "cartouche") {
    cursor.index = start;
    return undefined;
  }
  const text = kind === "number" ? "" : (inner.value() ?? "");
  const priorities = inner
    .group("[")
    ?.tokens.filter((token) => token.kind === "number")
    .map((token) => Number(token.text));
  return { form, text, priorities, priority: inner.done ? undefined : Number(inner.value()) };
}

export function readFix(cursor: Cursor): Fix[] {
  const names = cursor.values();
  const type = cursor.accept("::") ? cursor.value() : undefined;
  const mixfix = readMixfix(cursor);
  return names.map((name) => ({ name, type, mixfix }));
}

export function readFixes(cursor: Cursor): Fix[] {
  return cursor.separated("and", () => readFix(cursor)).flat();
}

export function readAttributes(cursor: Cursor): Attribute[] {
  const inner = cursor.group("[");
  if (!inner) return [];
  return inner
    .separated(",", () => inner.until(",").tokens.map(contentOf))
    .flatMap(([name, ...args]) => (name ? [{ name, args }] : []));
}

/** A label ending in `end`, or an empty one if none stands here. */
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

function readProps(cursor: Cursor): Prop[] {
  return cursor.many(() => {
    const text = atLabel(cursor) ? undefined : cursor.value();
    if (text !== undefined && cursor.at("is", 1)) cursor.group("(");
    return text === undefined ? undefined : { text };
  });
}

export function readClauses(cursor: Cursor): Clause[] {
  return cursor.separated("and", () => ({ ...readLabel(cursor), props: readProps(cursor) }));
}

/** The `if` and `for` that may follow a statement. */
export function readConditions(cursor: Cursor): { premises: Clause[]; variables: Fix[] } {
  const premises = cursor.accept("if", "when") ? readClauses(cursor) : [];
  return { premises, variables: cursor.accept("for") ? readFixes(cursor) : [] };
}

/** Clauses with their `if` and `for` moved into each proposition. */
export function readStatement(cursor: Cursor): Clause[] {
  const clauses = readClauses(cursor);
  const { premises, variables } = readConditions(cursor);
  if (premises.length + variables.length === 0) return clauses;
  const conditions = {
    if: premises.flatMap(({ props }) => props.map(({ text }) => text)),
    for: variables.map(({ name }) => name),
  };
  return clauses.map((clause) => ({
    ...clause,
    props: clause.props.map((prop) => ({ ...prop, ...conditions })),
  }));
}

function readRanges(inner: Cursor): FactReference["selection"] {
  return inner.separated(",", () => {
    const [, from, dash, to] =
      /^(\d*)(-?)(\d*)/.exec(
        inner
          .until(",")
          .tokens.map(({ text }) => text)
          .join(""),
      ) ?? [];
    return dash && !to ? [Number(from)] : [Number(from), Number(to || from)];
  });
}

/** A fact given by its text or by attributes alone gets a name that nothing has. */
export function readReferences(cursor: Cursor): FactReference[] {
  return cursor.many(() => {
    const token = cursor.valueToken();
    if (!token && !cursor.at("[")) return undefined;
    const ranges = cursor.peek(1)?.kind === "number" ? cursor.group("(") : undefined;
    const name =
      token?.kind === "cartouche" || token?.kind === "backquote"
        ? token.text
        : token
          ? contentOf(token)
          : "[[…]]";
    return { name, selection: ranges && readRanges(ranges), attributes: readAttributes(cursor) };
  });
}

/** expression = ((PREFIX (? | !)? :)? LOCALE (ARG* | where NAME = ARG …) (rewrites …)?) separated by "+" */
export function readLocaleImports(cursor: Cursor): LocaleImport[] {
  const imports: LocaleImport[] = [];
  while (cursor.atValue()) {
    const marked = cursor.at("?", 1) || cursor.at("!", 1);
    const prefix = cursor.at(":", marked ? 2 : 1) ? cursor.value() : undefined;
    const optional = prefix !== undefined && cursor.accept("?", "!") === "?";
    cursor.accept(":");
    const name = cursor.value() ?? "";
    const args = cursor
      .until("+", "for", "begin", "fixes", "assumes", "defines", "notes", "constrains", "opening")
      .tokens.map(contentOf);
    imports.push({
      name,
      prefix: optional ? `${prefix}?` : prefix,
      args: args.length > 0 ? args : undefined,
    });
    if (!cursor.accept("+")) break;
  }
  return imports;
}

/** Splits `text` at each of `separators` that stands outside brackets. */
export function splitOutside(text: string, ...separators: string[]): string[] {
  const parts: string[] = [];
  let depth = 0;
  let from = 0;
  for (let at = 0; at < text.length; at++) {
    if ("([{".includes(text[at])) depth++;
    else if (")]}".includes(text[at])) depth--;
    const separator =
      depth === 0 ? separators.find((each) => text.startsWith(each, at)) : undefined;
    if (separator === undefined) continue;
    parts.push(text.slice(from, at).trim());
    from = at + separator.length;
    at = from - 1;
  }
  return [...parts, text.slice(from).trim()];
}

export function readMode(cursor: Cursor): { mode?: string; outputOnly?: true } {
  const words = cursor.group("(")?.tokens.map(({ text }) => text.replaceAll('"', "")) ?? [];
  return {
    mode: words.find((word) => word !== "output") || undefined,
    outputOnly: words.includes("output") || undefined,
  };
}
