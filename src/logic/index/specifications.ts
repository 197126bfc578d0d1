// Readers for the commands that introduce constants.
import { unique } from "../../base/collections.js";
import type { Cursor } from "../../syntax/cursor.js";
import {
  atLabel,
  readConditions,
  readFix,
  readFixes,
  readLabel,
  readMixfix,
  readMode,
  readStatement,
  type Clause,
  type Fix,
} from "./clauses.js";
import { definedName, type Collector, type Reader } from "./collector.js";

function texts(clauses: Clause[]): string[] {
  return clauses.flatMap(({ props }) => props.map(({ text }) => text));
}

/** `(label? PROP if? for?)` separated by `|`, or by nothing in the oldest releases. */
function readEquations(cursor: Cursor): Clause[] {
  return cursor.many(() => {
    cursor.accept("|");
    cursor.group("(");
    const label = readLabel(cursor);
    const text = cursor.value();
    if (text === undefined) return undefined;
    const { premises, variables } = readConditions(cursor);
    const conditions =
      premises.length + variables.length > 0
        ? { if: texts(premises), for: variables.map(({ name }) => name) }
        : {};
    return { ...label, props: [{ text, ...conditions }] };
  });
}

/** `fixes (for fixes)? where`, if the command has a `where`. */
function readHeads(cursor: Cursor): { heads: Fix[]; parameters: string[] } {
  if (!cursor.tokens.some(({ text }) => text === "where")) return { heads: [], parameters: [] };
  const heads = readFixes(cursor);
  const parameters = cursor.accept("for") ? readFixes(cursor).map(({ name }) => name) : [];
  cursor.accept("where");
  return { heads, parameters };
}

function declare(out: Collector, heads: Fix[], clauses: Clause[]): void {
  // An instantiation defines operations that exist already.
  if (out.current?.kind === "instantiation") return;
  for (const head of heads)
    out.constant(head, { specification: head.type === undefined ? texts(clauses) : undefined });
}

/** The constant and the equation of a definition or an abbreviation; the constant may be left to the equation. */
function readDefinition(cursor: Cursor): { head: Fix | undefined; clause: Clause | undefined } {
  const declared =
    !atLabel(cursor) && (cursor.at("::", 1) || cursor.at("where", 1) || cursor.at("(", 1));
  const [head] = declared ? readFix(cursor) : [];
  cursor.accept("where");
  const [clause] = readEquations(cursor);
  const name = clause && definedName(clause.props[0].text);
  return { head: head ?? (name ? { name } : undefined), clause };
}

const definition: Reader = (cursor, out) => {
  const { head, clause } = readDefinition(cursor);
  if (!clause) return;
  if (head) declare(out, [head], [clause]);
  const name = clause.name ?? (head && `${head.name}_def`);
  if (name) out.facts(name, [clause]);
};

const abbreviation: Reader = (cursor, out) => {
  const { mode, outputOnly } = readMode(cursor);
  const { head, clause } = readDefinition(cursor);
  if (head && clause) out.constant(head, { abbreviates: clause.props[0].text, mode }, outputOnly);
};

/** `sequential`: the command gives earlier equations precedence. */
function recursive(sequential: boolean): Reader {
  return (cursor, out) => {
    const flags = cursor.group("(");
    const { heads } = readHeads(cursor);
    const equations = readEquations(cursor);
    declare(out, heads, equations);
    const reading =
      sequential || flags?.tokens.some(({ text }) => text === "sequential")
        ? "sequential"
        : undefined;
    const names =
      heads.length > 0
        ? heads.map(({ name }) => name)
        : unique(texts(equations).flatMap((text) => definedName(text) ?? []));
    for (const name of names) {
      const own =
        names.length === 1
          ? equations
          : equations.filter(({ props }) => definedName(props[0].text) === name);
      const sure =
        names.length === 1 ||
        equations.every(({ props }) => names.includes(definedName(props[0].text) ?? ""));
      out.facts(`${name}.simps`, own, { reading, opaque: sure ? undefined : "mutual recursion" });
      for (const rule of ["induct", "cases", "elims", "psimps", "pinduct"])
        out.fact(`${name}.${rule}`, { opaque: "derived rule" });
      own.forEach((clause, index) => {
        if (!clause.name) return;
        // A named equation is whatever its position among all of them makes it.
        if (reading)
          out.fact(clause.name, {
            qualifier: name,
            references: [
              { name: `${name}.simps`, selection: [[index + 1, index + 1]], attributes: [] },
            ],
          });
        else out.facts(clause.name, [clause], { qualifier: name });
      });
    }
  };
}

const recdef: Reader = (cursor, out) => {
  cursor.group("(");
  const name = cursor.value();
  cursor.value();
  out.facts(`${name}.simps`, readEquations(cursor), { reading: "sequential" });
};

function inductive(hasInduction: boolean): Reader {
  return (cursor, out) => {
    cursor.group("(");
    const { heads, parameters } = readHeads(cursor);
    if (heads.length === 0)
      heads.push(
        ...cursor
          .until("intros")
          .values()
          .map((name) => ({ name })),
      );
    const old = cursor.accept("intros");
    const rules = readEquations(cursor.until("monos"));
    if (!old) declare(out, heads, rules);
    const name = heads.map((head) => head.name).join("_");
    out.namedFacts(rules, { qualifier: name, fixes: parameters });
    out.facts(`${name}.intros`, rules, { fixes: parameters });
    const plain = hasInduction && heads.length === 1 && parameters.length === 0;
    out.fact(
      `${name}.induct`,
      plain
        ? { props: rules.flatMap(({ props }) => props), reading: "induction" }
        : { opaque: "derived rule" },
    );
    for (const rule of ["cases", "simps", "inducts"])
      out.fact(`${name}.${rule}`, { opaque: "derived rule" });
  };
}

function readTypedName(cursor: Cursor): Fix | undefined {
  if (!cursor.at("::", 1)) return undefined;
  const name = cursor.value() ?? "";
  cursor.next();
  return { name, type: cursor.value(), mixfix: readMixfix(cursor) };
}

const consts: Reader = (cursor, out) => {
  for (const fix of cursor.many(() => readTypedName(cursor))) out.constant(fix);
};

const constdefs: Reader = (cursor, out) => {
  cursor.group("(");
  while (cursor.atValue()) {
    const head = readTypedName(cursor);
    cursor.accept("where");
    const label = readLabel(cursor);
    const text = cursor.value() ?? "";
    const name = head?.name ?? definedName(text) ?? "";
    const clause = { ...label, props: [{ text }] };
    declare(out, [head ?? { name }], [clause]);
    out.facts(label.name ?? `${name}_def`, [clause]);
  }
};

const axiomatization: Reader = (cursor, out) => {
  for (const fix of readFixes(cursor)) out.constant(fix);
  if (cursor.accept("where")) out.namedFacts(readStatement(cursor));
};

const axioms: Reader = (cursor, out) => out.namedFacts(readEquations(cursor));

/** A constant whose facts only the prover knows. */
const derivedConstant: Reader = (cursor, out) => {
  cursor.group("(");
  const [head] = readFix(cursor);
  if (!head) return;
  declare(out, [head], []);
  out.fact(`${head.name}_def`, { opaque: "derived rule" });
};

export const SPECIFICATIONS: Record<string, Reader> = {
  definition,
  abbreviation,
  fun: recursive(true),
  function: recursive(false),
  primrec: recursive(false),
  partial_function: recursive(false),
  nominal_primrec: recursive(false),
  nominal_function: recursive(false),
  fixrec: recursive(false),
  recdef,
  inductive: inductive(true),
  inductive_set: inductive(true),
  coinductive: inductive(false),
  coinductive_set: inductive(false),
  consts,
  judgment: consts,
  constdefs,
  axiomatization,
  axioms,
  defs: axioms,
  lift_definition: derivedConstant,
  primcorec: derivedConstant,
  primcorecursive: derivedConstant,
  corec: derivedConstant,
  corecursive: derivedConstant,
};
