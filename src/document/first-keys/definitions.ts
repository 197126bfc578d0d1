// The first release's records of the commands that introduce constants.
import { unique } from "../../base/collections.js";
import {
  atLabel,
  distributed,
  mentions,
  propsOf,
  readEquations,
  readFix,
  readFixes,
  readFor,
  readLabel,
  readMode,
  readStatement,
  type Clause,
  type Fix,
} from "../../logic/index/clauses.js";
import { readTypedName } from "../../logic/index/constants.js";
import { definedName } from "../../logic/index/inner-text.js";
import type { Cursor } from "../../syntax/cursor.js";
import { names, propRecords, type RecordReader, type Records } from "./records.js";

function declare(out: Records, heads: Fix[], clauses: Clause[]): void {
  if (out.setting.inInstantiation) return;
  const texts = propsOf(clauses).map(({ text }) => text);
  for (const head of heads)
    out.constant(head, { specification: head.type === undefined ? texts : undefined });
}

function definedBy(clause: Clause): string | undefined {
  return definedName(clause.props[0].text);
}

function readHeads(cursor: Cursor): { heads: Fix[]; fixes: string[] } {
  if (!mentions(cursor, "where")) return { heads: [], fixes: [] };
  const heads = readFixes(cursor);
  const fixes = names(readFor(cursor));
  cursor.accept("where");
  return { heads, fixes };
}

function readDefinition(cursor: Cursor): { head?: Fix; clause?: Clause } {
  const hasHead = !atLabel(cursor) && ["::", "where", "("].some((word) => cursor.at(word, 1));
  const head = hasHead ? readFix(cursor).at(0) : undefined;
  cursor.accept("where");
  const clause = readEquations(cursor).at(0);
  const name = clause && definedBy(clause);
  return { head: head ?? (name ? { name } : undefined), clause };
}

const definition: RecordReader = (cursor, out) => {
  const { head, clause } = readDefinition(cursor);
  if (!clause) return;
  if (head) declare(out, [head], [clause]);
  const name = clause.name ?? (head && `${head.name}_def`);
  if (name) out.stated(name, [clause]);
};

const abbreviation: RecordReader = (cursor, out) => {
  const { mode, outputOnly } = readMode(cursor);
  const { head, clause } = readDefinition(cursor);
  if (!head || !clause) return;
  out.constant({ ...head, mixfix: undefined }, { abbreviates: clause.props[0].text, mode });
  out.notation("constant", head, { mode, outputOnly });
};

function recursive(isFun: boolean): RecordReader {
  return (cursor, out) => {
    const flags = cursor.group("(");
    const { heads } = readHeads(cursor);
    const equations = readEquations(cursor);
    declare(out, heads, equations);

    const reading = isFun || (flags && mentions(flags, "sequential")) ? "sequential" : undefined;
    const defined = equations.map(definedBy);
    const all = heads.length > 0 ? names(heads) : unique(defined.flatMap((name) => name ?? []));
    const isSure = all.length === 1 || defined.every((name) => all.includes(name ?? ""));
    for (const name of all) {
      const own = equations.filter((_, at) => all.length === 1 || defined[at] === name);
      out.stated(`${name}.simps`, own, {
        reading,
        opaque: isSure ? undefined : "mutual recursion",
      });
      for (const rule of ["induct", "cases", "elims", "psimps", "pinduct"])
        out.opaque(`${name}.${rule}`);
      own.forEach((clause, at) => {
        const reference = { name: `${name}.simps`, selection: [[at + 1, at + 1]], attributes: [] };
        if (!reading) out.named([clause], { qualifier: name });
        else if (clause.name) out.fact(clause.name, { qualifier: name, references: [reference] });
      });
    }
  };
}

const recdef: RecordReader = (cursor, out) => {
  cursor.group("(");
  const name = cursor.value();
  cursor.value();
  out.stated(`${name}.simps`, readEquations(cursor), { reading: "sequential" });
};

function inductive(hasInduction: boolean): RecordReader {
  return (cursor, out) => {
    cursor.group("(");
    const { heads, fixes } = readHeads(cursor);
    const bare = heads.length > 0 ? [] : cursor.until("intros").values();
    heads.push(...bare.map((name) => ({ name })));
    const isOld = cursor.accept("intros");
    const rules = readEquations(cursor.until("monos"));
    if (!isOld) declare(out, heads, rules);

    const name = names(heads).join("_");
    out.named(rules, { qualifier: name, fixes });
    out.stated(`${name}.intros`, rules, { fixes });
    if (hasInduction && heads.length === 1 && fixes.length === 0)
      out.fact(`${name}.induct`, { props: propRecords(rules), reading: "induction" });
    else out.opaque(`${name}.induct`);
    for (const rule of ["cases", "simps", "inducts"]) out.opaque(`${name}.${rule}`);
  };
}

const consts: RecordReader = (cursor, out) => {
  for (const head of cursor.many(() => readTypedName(cursor))) out.constant(head);
};

const constdefs: RecordReader = (cursor, out) => {
  cursor.group("(");
  while (cursor.atValue()) {
    const head = readTypedName(cursor);
    cursor.accept("where");
    const clause = { ...readLabel(cursor), props: [{ text: cursor.value() ?? "" }] };
    const name = head?.name ?? definedBy(clause) ?? "";
    declare(out, [head ?? { name }], [clause]);
    out.stated(clause.name ?? `${name}_def`, [clause]);
  }
};

const axiomatization: RecordReader = (cursor, out) => {
  for (const head of readFixes(cursor)) out.constant(head);
  if (cursor.accept("where")) out.named(distributed(readStatement(cursor)));
};

const derivedConstant: RecordReader = (cursor, out) => {
  cursor.group("(");
  const head = readFix(cursor).at(0);
  if (!head) return;
  declare(out, [head], []);
  out.opaque(`${head.name}_def`);
};

/** Each reader with its keywords. */
export const DEFINITIONS: [string, RecordReader][] = [
  ["definition", definition],
  ["abbreviation", abbreviation],
  ["fun", recursive(true)],
  ["function primrec partial_function nominal_primrec nominal_function fixrec", recursive(false)],
  ["recdef", recdef],
  ["inductive inductive_set", inductive(true)],
  ["coinductive coinductive_set", inductive(false)],
  ["consts judgment", consts],
  ["constdefs", constdefs],
  ["axiomatization", axiomatization],
  ["axioms defs", (cursor, out) => out.named(readEquations(cursor))],
  ["lift_definition primcorec primcorecursive corec corecursive", derivedConstant],
];
