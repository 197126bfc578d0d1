// Readers for the commands that define functions by equations.
//
//   function = ("(" options ")")? (fixes (for fixes)? where)? equations
import { unique } from "../../../base/collections.js";
import type { Cursor } from "../../../syntax/cursor.js";
import {
  mentions,
  propsOf,
  readEquations,
  readFix,
  readFixes,
  readFor,
  readLabel,
  type Clause,
  type Fix,
} from "../clauses.js";
import type { Reader } from "../collector.js";
import { declareHeads } from "../constants.js";
import { definedName } from "../inner-text.js";

/** `fixes (for fixes)? where`, if the command has a `where`. */
export function readHeads(cursor: Cursor): { heads: Fix[]; parameters: Fix[] } {
  if (!mentions(cursor, "where")) return { heads: [], parameters: [] };
  const heads = readFixes(cursor);
  const parameters = readFor(cursor);
  cursor.accept("where");
  return { heads, parameters };
}

/** Old releases define constants that `consts` has declared, and so do not name them again. */
function definedNames(clauses: Clause[]): string[] {
  return unique(propsOf(clauses).flatMap(({ text }) => definedName(text) ?? []));
}

const RULES = ["simps", "induct", "cases", "elims", "psimps", "pinduct"];

const recursive: Reader = (cursor, out) => {
  const command = out.command.name;
  const options = cursor.group("(");
  const sequential = command === "fun" || (options && mentions(options, "sequential")) || undefined;
  const { heads, parameters } = readHeads(cursor);
  const clauses = readEquations(cursor);
  out.specify({ kind: "recursion", command, sequential, heads, parameters, clauses });
  declareHeads(out, heads);

  const names = heads.length > 0 ? heads.map(({ name }) => name) : definedNames(clauses);
  for (const of of names)
    for (const rule of RULES) out.fact(`${of}.${rule}`, { kind: "derived", rule, of });
  out.namedFacts(
    clauses,
    (clause) => ({ kind: "derived", rule: "simps", clause }),
    names.join("_"),
  );
};

/** `("(" permissive ")")? NAME MEASURE equations` */
const recdef: Reader = (cursor, out) => {
  cursor.group("(");
  const of = cursor.value();
  cursor.value();
  const equations = { heads: [], parameters: [], clauses: readEquations(cursor) };
  out.specify({ kind: "recursion", command: "recdef", sequential: true, ...equations });
  out.fact(`${of}.simps`, { kind: "derived", rule: "simps", of });
};

/** A constant whose facts only the prover knows. */
const derivedConstant: Reader = (cursor, out) => {
  cursor.group("(");
  const head = readFix(cursor).at(0);
  if (!head) return;
  declareHeads(out, [head]);
  out.fact(`${head.name}_def`, { kind: "unknown", cause: "derived rule" });
};

/** `(fix where)? label? TERM is TERM` */
const quotientDefinition: Reader = (cursor, out) => {
  if (mentions(cursor, "where")) return derivedConstant(cursor, out);
  readLabel(cursor);
  const [name, ...type] = (cursor.value() ?? "").split("::");
  declareHeads(out, [{ name: name.trim(), type: type.join("::") || undefined }]);
};

export const FUNCTIONS: Record<string, Reader> = {
  fun: recursive,
  function: recursive,
  primrec: recursive,
  partial_function: recursive,
  nominal_primrec: recursive,
  nominal_function: recursive,
  fixrec: recursive,
  recdef,
  lift_definition: derivedConstant,
  quotient_definition: quotientDefinition,
  primcorec: derivedConstant,
  primcorecursive: derivedConstant,
  corec: derivedConstant,
  corecursive: derivedConstant,
};
