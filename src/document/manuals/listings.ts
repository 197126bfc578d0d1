// The antiquotations of Isabelle's manuals that list theorems, types or symbols.
import { Unresolved } from "../../logic/terms/unresolved.js";
import { Cursor } from "../../syntax/cursor.js";
import { tokenize } from "../../syntax/lexer.js";
import { SYMBOLS } from "../../syntax/symbol-table.js";
import { CLOSE, OPEN } from "../../syntax/symbols.js";
import { contentOf } from "../../syntax/token.js";
import {
  ARGUMENT_KEYWORDS,
  argument,
  isDisplay,
  type Antiquotation,
  type Use,
} from "../antiquotation.js";
import { LOGIC_ANTIQUOTATIONS } from "../antiquotations-logic.js";
import type { Formal } from "../model.js";

/** What the built-in antiquotation `name` prints for `args`, with the options of `use`. */
function printedBy(name: string, args: Cursor, use: Use): Formal[] {
  const builtIn = LOGIC_ANTIQUOTATIONS.filter(({ names }) => names.includes(name));
  const inlines = builtIn.flatMap((antiquotation) => antiquotation.evaluate({ ...use, args }));
  return inlines.filter((inline) => inline.kind === "formal");
}

/** item = FACT selection? attributes? "(" LABEL ")" */
function readLabelledFact(args: Cursor): { fact: Cursor; label: string } {
  const from = args.index;
  args.next();
  // A selection, as in `foo(2)`, starts with a number.
  while (args.at("[") || (args.at("(") && args.peek(1)?.kind === "number")) {
    if (!args.group("(")) args.group("[");
  }
  const fact = new Cursor(args.tokens.slice(from, args.index));

  const label = args.group("(")?.tokens.map(contentOf).join("");
  if (!label) throw new Unresolved("arguments", "each fact needs a label in parentheses");
  return { fact, label };
}

/** Theorems below each other, each with a label in the margin. */
export const namedTheorems: Antiquotation = {
  names: ["named_thms"],
  basis: "facts",
  evaluate(use) {
    const parts: Formal["parts"] = [];
    const printed: Formal[] = [];
    while (!use.args.done) {
      const { fact, label } = readLabelledFact(use.args);
      const theorem = printedBy("thm", fact, use);
      if (printed.length > 0) parts.push({ text: "\\par\\smallskip%\n", role: "latex" });
      printed.push(...theorem);
      parts.push(...theorem.flatMap((each) => each.parts));
      parts.push({ text: "\\rulename{", role: "latex" }, { text: label });
      parts.push({ text: "}", role: "latex" });
    }
    const doubts = printed.flatMap((each) => each.doubts ?? []);
    return [{ kind: "formal", parts, display: isDisplay(use), doubts }];
  },
};

/** arguments = TERM TYPE. Isabelle checks that the term has the type, and prints only that. */
export const checkedType: Antiquotation = {
  names: ["term_type_only"],
  evaluate: (use) => printedBy("typ", new Cursor(use.args.tokens.slice(use.args.index + 1)), use),
};

/** A type with its abbreviations unfolded, which is how the type of a variable comes out. */
export const expandedType: Antiquotation = {
  names: ["expanded_typ"],
  evaluate(use) {
    const { text, start } = argument(use);
    const variable = tokenize(`${OPEN}x :: ${text}${CLOSE}`, ARGUMENT_KEYWORDS, start);
    return printedBy("typeof", new Cursor(variable), use);
  },
};

/** The rows of a table with two symbols in each. */
function symbolRows(): string[] {
  const cells = SYMBOLS.filter(({ name, latex }) => latex && !name.startsWith("^")).map(
    ({ name }) => `\\verb,\\<${name}>, & {\\isasym${name}}`,
  );
  const rows: string[] = [];
  for (let at = 0; at < cells.length; at += 2) rows.push(cells.slice(at, at + 2).join(" & "));
  return rows;
}

/** Every symbol of isabellesym.sty beside its name. */
export const symbolTable: Antiquotation = {
  names: ["show_symbols"],
  evaluate() {
    const rows = symbolRows().map((row) => `${row}\\\\\n`);
    const text = `\\begin{supertabular}{ll@{\\qquad}ll}\n${rows.join("")}\\end{supertabular}\n`;
    return [{ kind: "latex", text }];
  },
};
