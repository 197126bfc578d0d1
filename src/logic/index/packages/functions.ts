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
import type { Collector, Reader } from "../collector.js";
import { declareHeads } from "../constants.js";
import { definedName } from "../inner-text.js";
import { COFUNCTION_RULES, FUNCTION_RULES } from "./rule-names.js";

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

/** Reads and records a command's equations, and declares its constants. Gives their names. */
function declareRecursion(cursor: Cursor, out: Collector): { names: string[]; clauses: Clause[] } {
  const command = out.command.name;
  const options = cursor.group("(");
  const sequential = command === "fun" || (options && mentions(options, "sequential")) || undefined;
  const { heads, parameters } = readHeads(cursor);
  const clauses = readEquations(cursor);
  out.specify({ kind: "recursion", command, sequential, heads, parameters, clauses });
  declareHeads(out, heads);
  return {
    names: heads.length > 0 ? heads.map(({ name }) => name) : definedNames(clauses),
    clauses,
  };
}

/** `f.simps` for each function, and the equations that have names of their own. */
function declareEquations(cursor: Cursor, out: Collector): string[] {
  const { names, clauses } = declareRecursion(cursor, out);
  const source = { kind: "derived", rule: "simps" } as const;
  for (const of of names) out.fact(`${of}.simps`, { ...source, of });
  out.namedFacts(clauses, (clause) => ({ ...source, clause }), names.join("_"));
  return names;
}

/** Only functions on the several types that are nested in a datatype get an induction rule. */
const primrec: Reader = (cursor, out) => {
  const names = declareEquations(cursor, out);
  if (names.length < 2) return;
  for (const of of names) out.fact(`${of}.induct`, { kind: "derived", rule: "induct", of });
  for (const rule of ["induct", "simps"])
    out.fact(`${names.join("_")}.${rule}`, { kind: "derived", rule });
};

const generalRecursion: Reader = (cursor, out) => {
  const names = declareEquations(cursor, out);
  for (const of of names)
    for (const rule of FUNCTION_RULES) out.fact(`${of}.${rule}`, { kind: "derived", rule, of });

  const all = names.join("_");
  for (const rule of ["induct", "pinduct"]) out.fact(`${all}.${rule}`, { kind: "derived", rule });
  out.constant({ name: `${all}_rel` });
  const abbreviates = `${all}_dom \\<equiv> Wellfounded.accp ${all}_rel`;
  out.constant({ name: `${all}_dom` }, { abbreviates });
  out.fact(`${all}_rel.intros`, { kind: "derived", rule: "relation" });
};

const corecursion: Reader = (cursor, out) => {
  const { names } = declareRecursion(cursor, out);
  for (const of of names)
    for (const rule of COFUNCTION_RULES) out.fact(`${of}.${rule}`, { kind: "derived", rule, of });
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
  fun: generalRecursion,
  function: generalRecursion,
  primrec,
  partial_function: declareEquations,
  nominal_primrec: declareEquations,
  nominal_function: declareEquations,
  fixrec: declareEquations,
  recdef,
  lift_definition: derivedConstant,
  quotient_definition: quotientDefinition,
  primcorec: corecursion,
  primcorecursive: corecursion,
  corec: corecursion,
  corecursive: corecursion,
};
