// Tables.
//
//   columns = ("l" | "c" | "r" | "p{…}" | "|" | "@{…}" | ">{…}" | "*{n}{columns}" | …)*
//   row     = rule* cell ("&" cell)* "\\"
import { element } from "../../elements.js";
import type { Converter, Environment } from "../converter.js";
import { Input } from "../input.js";
import { isMacro, splitNodes, text, toLatex, type Node } from "../nodes.js";
import { PARAGRAPH_BREAK } from "./layout.js";
import type { Definitions } from "./table.js";

export interface Column {
  /** A `p` holds paragraphs. */
  align: "l" | "c" | "r" | "p";
  ruleBefore: boolean;
  ruleAfter: boolean;
  /** What `>{…}` puts at the start of each cell. */
  start: Node[];
  /** What `@{…}` or `!{…}` puts between the column before and this one, such as an "=". */
  separator: Node[];
}

/** Which columns have a rule above them, counting from 1. */
type Rule = [from: number, to: number];

const MOST_COLUMNS = 100;
const PLAIN_COLUMN: Column = {
  align: "l",
  ruleBefore: false,
  ruleAfter: false,
  start: [],
  separator: [],
};

function alignmentOf(letter: string): Column["align"] {
  if (/[pmbX]/.test(letter)) return "p";
  if (/[cC]/.test(letter)) return "c";
  return /[rR]/.test(letter) ? "r" : "l";
}

/** A letter of the author's own counts as a plain column. */
export function readColumns(specification: Node[]): Column[] {
  const input = new Input(specification);
  const columns: Column[] = [];
  let next = PLAIN_COLUMN;
  let repeats = 0;
  for (let token = input.token(); token; token = input.token()) {
    const sign = token.kind === "text" ? token.text : "";
    const last = columns.at(-1);
    if (sign === "|" && last) last.ruleAfter = true;
    else if (sign === "|") next = { ...next, ruleBefore: true };
    else if (sign === ">") next = { ...next, start: input.argument() };
    else if (sign === "@" || sign === "!") next = { ...next, separator: input.argument() };
    else if (sign === "*") {
      const count = Number(toLatex(input.argument()));
      const repeated = input.argument();
      for (let done = 0; done < count && repeats++ < MOST_COLUMNS; done++) input.push(repeated);
    } else if (/[A-Za-z]/.test(sign)) {
      columns.push({ ...next, align: alignmentOf(sign) });
      next = PLAIN_COLUMN;
      input.optional();
    }
  }
  return columns;
}

function endsRow(node: Node | undefined): boolean {
  return isMacro(node, "\\") || isMacro(node, "tabularnewline") || isMacro(node, "cr");
}

function endsCell(node: Node): boolean {
  return node.kind === "tab" || endsRow(node);
}

/** Expands macros and passes over blanks, to see what a row or a cell starts with. */
function nextMacro(tex: Converter): string {
  while (tex.peek() && (tex.input.match(/^ +/) ?? tex.input.accept("par")));
  const node = tex.input.peek();
  return node?.kind === "macro" ? node.name : "";
}

function readRules(tex: Converter): Rule[] {
  const rules: Rule[] = [];
  for (let name = nextMacro(tex); ; name = nextMacro(tex)) {
    const isWhole = /^(hline|toprule|midrule|bottomrule)$/.test(name);
    const isPartial = name === "cline" || name === "cmidrule";
    if (!isWhole && !isPartial) return rules;

    tex.input.next();
    if (name !== "hline") tex.input.take(isWhole ? "o" : "op");
    const [from, to] = isWhole ? [1, Infinity] : tex.plain().split("-").map(Number);
    rules.push([from, to]);
  }
}

/** Reads a cell in `column`, or the wider one that \multicolumn makes of it. */
function readCell(tex: Converter, column: Column, isRuled: boolean): [html: string, span: number] {
  let span = 1;
  if (nextMacro(tex) === "multicolumn") {
    tex.input.next();
    span = Math.min(parseInt(tex.plain()) || 1, MOST_COLUMNS);
    column = readColumns(tex.input.argument())[0] ?? PLAIN_COLUMN;
  }

  const separator = tex.html(column.separator);
  const content = tex.meanings.inGroup(() => {
    if (toLatex(column.start).includes("$")) return formulaCell(tex);
    tex.input.push(column.start);
    return tex.flowUntil(endsCell);
  });
  // A separator that is only space is left to the cells' padding. A \quad in the content stays.
  const html = (separator.trim() && separator) + content.replace(/^[ \n]+/, "").trimEnd();
  const { align, ruleBefore, ruleAfter } = column;
  const classes = [
    `align-${align}`,
    ruleBefore && "before",
    ruleAfter && "after",
    isRuled && "above",
  ];
  const width = span > 1 ? ` colspan="${span}"` : "";
  return [element(`td class="${classes.filter(Boolean).join(" ")}"${width}`, html), span];
}

/** A cell of a column `>{$}c<{$}`. */
function formulaCell(tex: Converter): string {
  const { input } = tex;
  const body: Node[] = [];
  for (let node = input.peek(); node && !endsCell(node); node = input.peek()) {
    if (node.kind === "end" || isMacro(node, "end")) break;
    body.push(node);
    input.next();
  }
  tex.peek();
  return tex.vocabulary.formula(tex, body, false);
}

function readRow(tex: Converter, columns: Column[], rules: Rule[]): string {
  let html = "";
  for (let at = 0; ; tex.input.next()) {
    const isRuled = rules.some(([from, to]) => from <= at + 1 && at + 1 <= to);
    const [cell, span] = readCell(tex, columns[at] ?? PLAIN_COLUMN, isRuled);
    html += cell;
    at += span;
    if (tex.input.peek()?.kind !== "tab") return html;
  }
}

function showsNothing(row: string): boolean {
  return (
    row
      .replaceAll(PARAGRAPH_BREAK, "")
      .replace(/<\/?td[^>]*>/g, "")
      .trim() === ""
  );
}

function readTable(tex: Converter, columns: Column[]): string {
  let rows = "";
  for (;;) {
    const rules = readRules(tex);
    const row = readRow(tex, columns, rules);
    const isLast = !endsRow(tex.input.peek());
    if (!isLast || !showsNothing(row)) rows += element("tr", row);
    if (isLast) {
      const tag = rules.length > 0 && showsNothing(row) ? 'table class="below"' : "table";
      return element('div class="table"', element(tag, rows));
    }
    tex.input.next();
    tex.input.star();
    tex.input.enclosed(/^\[/, "]");
  }
}

function table(signature: string): Environment {
  return (tex) => {
    tex.input.take(signature);
    // The package tabu has `to 5cm` here.
    tex.input.beforeGroup();
    const columns = readColumns(tex.input.argument());
    return () => readTable(tex, columns);
  };
}

/** `\=` sets a stop and `\>` goes to the next, which is near enough to the cells of a table. */
const tabbing: Environment = (tex) => () => {
  const lines = splitNodes(tex.source(), endsRow).map((line) => {
    const shown = line.slice(line.findLastIndex((node) => isMacro(node, "kill")) + 1);
    const isStop = (node: Node): boolean => isMacro(node, "=") || isMacro(node, ">");
    return tex.html(shown.map((node) => (isStop(node) ? text("\u2003\u2003") : node)));
  });
  return element("blockquote", lines.join("<br>"));
};

export const TABLES: Definitions = {
  environments: [
    ["tabular longtable supertabular tabu longtabu", table("o")],
    ["tabular* tabularx tabulary xltabular", table("mo")],
    ["tabbing", tabbing],
  ],
};
