// Readers for the commands of Pure that introduce constants.
//
//   definition   = (NAME ("::" TYPE)? mixfix? where)? label? PROP (if clauses)? (for fixes)?
//   abbreviation = mode? definition
//   consts       = (NAME "::" TYPE mixfix?)+
import type { Cursor } from "../../syntax/cursor.js";
import {
  atLabel,
  readEquations,
  readFix,
  readLabel,
  readMixfix,
  readMode,
  type Clause,
  type Fix,
} from "./clauses.js";
import type { Collector, Reader } from "./collector.js";
import { definedName } from "./inner-text.js";
import { declareAxioms } from "./theorems.js";

/** Declares the constants that equations define. Those of an `overloading` exist already. */
export function declareHeads(out: Collector, heads: Fix[]): void {
  if (!out.enclosing("overloading")) for (const head of heads) out.constant(head);
}

interface Defined {
  /** If the constant is named before the equation. */
  head?: Fix;
  /** The identifier that the equation starts with. */
  leading?: string;
  clause: Clause;
}

function readDefinition(cursor: Cursor): Defined | undefined {
  const hasHead = !atLabel(cursor) && ["::", "where", "("].some((word) => cursor.at(word, 1));
  const head = hasHead ? readFix(cursor).at(0) : undefined;
  cursor.accept("where");
  const clause = readEquations(cursor).at(0);
  return clause && { head, leading: definedName(clause.props[0].text), clause };
}

/**
 * In an instantiation, an equation may be written with the class's own notation. Then it starts
 * with a mere variable, as in `x ≤ y ⟷ …`, and only a name such as `less_eq_nat` is surely its
 * head.
 */
function headOf({ head, leading }: Defined, out: Collector): Fix | undefined {
  if (head || !leading) return head;
  const types = out.enclosing("instantiation")?.types;
  const isHead = !types || types.some((type) => leading.endsWith(`_${type}`));
  return isHead ? { name: leading } : undefined;
}

const definition: Reader = (cursor, out) => {
  const defined = readDefinition(cursor);
  if (!defined) return;

  const { clause, leading } = defined;
  const head = headOf(defined, out);
  const heads = head ? [head] : [];
  const block = out.blockFor(clause.props[0].for ?? []);
  out.specify({ kind: "definition", heads, parameters: [], clauses: [clause], block });
  declareHeads(out, heads);

  const name = clause.name ?? (head && `${head.name}_def`);
  if (name) out.fact(name, { kind: "stated", clause: 0 });
  else
    for (const type of out.enclosing("instantiation")?.types ?? [])
      out.add({ kind: "instanceDefinition", name: type });

  // A longer name is less likely a variable than an auxiliary constant.
  if (!head && leading && leading.length > 3)
    out.add({ kind: "unknown", command: "definition", words: [leading] });
};

const abbreviation: Reader = (cursor, out) => {
  const mode = readMode(cursor);
  const defined = readDefinition(cursor);
  const head = defined?.head ?? (defined?.leading ? { name: defined.leading } : undefined);
  if (head) out.constant(head, { abbreviates: defined?.clause.props[0].text, ...mode });
};

/** `NAME "::" TYPE mixfix?` */
export function readTypedName(cursor: Cursor): Fix | undefined {
  if (!cursor.at("::", 1)) return undefined;
  const name = cursor.value() ?? "";
  cursor.next();
  return { name, type: cursor.value(), mixfix: readMixfix(cursor) };
}

const consts: Reader = (cursor, out) => {
  for (const head of cursor.many(() => readTypedName(cursor))) out.constant(head);
};

/** Until 2010: any number of definitions in one command. */
const constdefs: Reader = (cursor, out) => {
  const clauses: Clause[] = [];
  cursor.group("(");
  while (cursor.atValue()) {
    const head = readTypedName(cursor);
    cursor.accept("where");
    const label = readLabel(cursor);
    const text = cursor.value() ?? "";
    const name = head?.name ?? definedName(text) ?? "";
    out.constant(head ?? { name });
    clauses.push({ ...label, name: label.name ?? `${name}_def`, props: [{ text }] });
  }
  declareAxioms(out, clauses);
};

/** `NAME "=" NAME` */
const alias: Reader = (cursor, out) => {
  const name = cursor.value();
  if (name && cursor.accept("=")) out.constant({ name }, { aliasOf: cursor.value() });
};

export const CONSTANTS: Record<string, Reader> = {
  definition,
  abbreviation,
  consts,
  judgment: consts,
  constdefs,
  alias,
};
