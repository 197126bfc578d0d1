// Readers for the commands that change how terms are read and printed.
import type { Cursor } from "../../syntax/cursor.js";
import { readAttributes, readMixfix, readMode } from "./clauses.js";
import type { Collector, Reader } from "./collector.js";

function notation(of: "constant" | "type", remove?: true): Reader {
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
    for (
      let name = cursor.value();
      name !== undefined && cursor.accept("::");
      name = cursor.value()
    ) {
      out.add({
        kind: "syntax",
        of: "syntax",
        name,
        type: cursor.value(),
        mixfix: readMixfix(cursor),
        ...mode,
        remove,
      });
    }
  };
}

const PARSE = ["=>", "\\<rightharpoonup>"];
const PRINT = ["<=", "\\<leftharpoondown>"];

function translations(remove?: true): Reader {
  const side = (cursor: Cursor): [root: string, text: string | undefined] => [
    cursor.group("(")?.value() ?? "logic",
    cursor.value(),
  ];
  return (cursor, out) => {
    for (;;) {
      const [leftRoot, left] = side(cursor);
      const arrow = cursor.next()?.text ?? "";
      const [rightRoot, right] = side(cursor);
      if (left === undefined || right === undefined) return;
      out.add({
        kind: "rule",
        sides: [left, right],
        roots: [leftRoot, rightRoot],
        parse: !PRINT.includes(arrow),
        print: !PARSE.includes(arrow),
        remove,
      });
    }
  };
}

function hide(space: "constant" | "type" | "fact"): Reader {
  return (cursor, out) => {
    const open = cursor.group("(") !== undefined;
    for (const name of cursor.values()) out.add({ kind: "hide", space, name, open });
  };
}

/** Every `[[name = value, …]]` of a command. */
export function readOptions(cursor: Cursor, out: Collector): void {
  while (!cursor.done) {
    const group = cursor.at("[", 1) ? cursor.group("[") : undefined;
    if (!group) cursor.next();
    for (const { name, args } of group ? readAttributes(group) : [])
      out.add({ kind: "option", name, value: args[1] ?? "true" });
  }
}

export const unbundle: Reader = (cursor, out) => {
  for (const name of cursor.separated("and", () => cursor.values()).flat())
    out.add({ kind: "unbundle", name });
};

const nonterminal: Reader = (cursor, out) => {
  for (const name of cursor.separated("and", () => cursor.values()).flat())
    out.add({ kind: "nonterminal", name });
};

export const SYNTAX: Record<string, Reader> = {
  notation: notation("constant"),
  write: notation("constant"),
  no_notation: notation("constant", true),
  type_notation: notation("type"),
  no_type_notation: notation("type", true),
  syntax: syntax(),
  no_syntax: syntax(true),
  translations: translations(),
  no_translations: translations(true),
  nonterminal,
  nonterminals: nonterminal,
  hide_const: hide("constant"),
  hide_type: hide("type"),
  hide_fact: hide("fact"),
  declare: readOptions,
  unbundle,
  include: unbundle,
  including: unbundle,
};
