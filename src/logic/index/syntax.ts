// Readers for the commands that change how terms are read and printed.
//
//   notation     = mode? (NAME mixfix) separated by "and"
//   syntax       = mode? (NAME "::" TYPE mixfix?)+
//   translations = (side ("⇌" | "⇀" | "↽") side)+      side = ("(" NONTERMINAL ")")? TEXT
//   bundles      = (no? NAME)+ separated by "and"
//   overloading  = (NAME "⇌"? TERM+) separated by "and"
import type { Cursor } from "../../syntax/cursor.js";
import {
  ATTRIBUTES_ALONE,
  readMixfix,
  readMode,
  readReferences,
  type FactReference,
} from "./clauses.js";
import type { Collector, Reader } from "./collector.js";
import { isCollected } from "./packages/memberships.js";
import type { HideDeclaration } from "./declarations.js";

export function notation(of: "constant" | "type", remove?: true): Reader {
  return (cursor, out) => {
    const mode = readMode(cursor);
    for (let name = cursor.value(); name !== undefined; name = cursor.value()) {
      out.add({ kind: "syntax", of, name, mixfix: readMixfix(cursor), ...mode, remove });
      cursor.accept("and");
    }
  };
}

function syntax(remove?: true): Reader {
  return (cursor, out) => {
    const mode = readMode(cursor);
    while (cursor.at("::", 1)) {
      const name = cursor.value() ?? "";
      cursor.next();
      const type = cursor.value();
      const mixfix = readMixfix(cursor);
      out.add({ kind: "syntax", of: "syntax", name, type, mixfix, ...mode, remove });
    }
  };
}

const PARSE_ONLY = ["=>", "\\<rightharpoonup>"];
const PRINT_ONLY = ["<=", "\\<leftharpoondown>"];
const BOTH_WAYS = ["==", "\\<rightleftharpoons>"];

function readSide(cursor: Cursor): { root: string; text?: string } {
  return { root: cursor.group("(")?.value() ?? "logic", text: cursor.value() };
}

function translations(remove?: true): Reader {
  return (cursor, out) => {
    for (;;) {
      const left = readSide(cursor);
      const arrow = cursor.next()?.text ?? "";
      const right = readSide(cursor);
      if (left.text === undefined || right.text === undefined) return;
      out.add({
        kind: "rule",
        sides: [left.text, right.text],
        roots: [left.root, right.root],
        parse: !PRINT_ONLY.includes(arrow),
        print: !PARSE_ONLY.includes(arrow),
        remove,
      });
    }
  };
}

function adhocOverloading(remove?: true): Reader {
  return (cursor, out) => {
    cursor.separated("and", () => {
      const name = cursor.value();
      cursor.accept(...BOTH_WAYS);
      if (name) out.add({ kind: "overloading", name, variants: cursor.values(), remove });
    });
  };
}

function hide(space: HideDeclaration["space"]): Reader {
  return (cursor, out) => {
    const open = cursor.group("(") !== undefined;
    for (const name of cursor.values()) out.add({ kind: "hide", space, name, open });
  };
}

const COERCION_ATTRIBUTES = [
  "coercion",
  "coercion_delete",
  "coercion_map",
  "coercion_args",
] as const;

/** Declares what each `[[name = value, …]]` among `references` sets. */
export function declareOptions(out: Collector, references: FactReference[]): void {
  const settings = references.filter(({ name }) => name === ATTRIBUTES_ALONE);
  for (const { name, args } of settings.flatMap(({ attributes }) => attributes)) {
    const attribute = COERCION_ATTRIBUTES.find((each) => each === name);
    if (attribute) out.add({ kind: "coercion", attribute, args });
    else out.add({ kind: "option", name, value: args[1] ?? "true" });
  }
}

export const declare: Reader = (cursor, out) => {
  const references = cursor.separated("and", () => readReferences(cursor)).flat();
  declareOptions(out, references);

  const notes = references
    .filter(({ name, attributes }) => name !== ATTRIBUTES_ALONE && attributes.some(isCollected))
    .map(({ attributes, ...fact }) => ({ attributes, references: [{ ...fact, attributes: [] }] }));
  if (notes.length > 0) out.specify({ kind: "notes", notes, variables: [] });
};

/** A bundle to open, or with `remove` one whose notation is to be taken away. */
export interface BundleUse {
  name: string;
  remove?: true;
}

export function readBundles(cursor: Cursor): BundleUse[] {
  return cursor.many(() => {
    cursor.accept("and");
    const remove = (cursor.atValue(1) && cursor.accept("no") !== undefined) || undefined;
    const name = cursor.value();
    return name === undefined ? undefined : { name, remove };
  });
}

export const unbundle: Reader = (cursor, out) => {
  for (const bundle of readBundles(cursor)) out.add({ kind: "unbundle", ...bundle });
};

/** `NAME ("=" reference+ | begin)`. The indexer opens an `open_bundle` where it ends. */
const bundle: Reader = (cursor, out) => {
  out.open("bundle", cursor.value());
  if (cursor.accept("=")) declare(cursor, out);
};

const nonterminal: Reader = (cursor, out) => {
  for (const name of cursor.separated("and", () => cursor.values()).flat())
    out.add({ kind: "nonterminal", name });
};

export const SYNTAX: Record<string, Reader> = {
  notation: notation("constant"),
  no_notation: notation("constant", true),
  type_notation: notation("type"),
  no_type_notation: notation("type", true),
  syntax: syntax(),
  no_syntax: syntax(true),
  translations: translations(),
  no_translations: translations(true),
  adhoc_overloading: adhocOverloading(),
  no_adhoc_overloading: adhocOverloading(true),
  nonterminal,
  nonterminals: nonterminal,
  hide_const: hide("constant"),
  hide_type: hide("type"),
  hide_class: hide("class"),
  hide_fact: hide("fact"),
  declare,
  bundle,
  open_bundle: bundle,
  unbundle,
};
