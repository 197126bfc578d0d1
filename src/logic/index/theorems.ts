// Readers for the commands that state facts, or give them new names.
//
//   theorem = statement | label? element* (shows statement | obtains cases)
//   cases   = (("(" NAME ")")? (fixes where)? clauses) separated by "|"
import type { Cursor } from "../../syntax/cursor.js";
import {
  distributed,
  mentions,
  readClauses,
  readEquations,
  readFixes,
  readFor,
  readLabel,
  readStatement,
  type Clause,
  type Statement,
} from "./clauses.js";
import type { Collector, Reader } from "./collector.js";
import { declareHead, declareNotes, readHead, readNotes, type Head } from "./elements.js";
import { noElements, type Case, type Theorem } from "./specifications.js";

export const THEOREM_COMMAND = /^(schematic_)?(lemma|theorem|corollary|proposition|goal)$/;

export function readCases(cursor: Cursor): Case[] {
  return cursor.separated("|", () => {
    const part = cursor.until("|");
    part.group("(");
    const variables = mentions(part, "where") ? readFixes(part) : [];
    part.accept("where");
    return { variables, clauses: readClauses(part) };
  });
}

function readTheorem(cursor: Cursor, schematic: boolean): { theorem: Theorem; head: Head } {
  const isLong = mentions(cursor, "shows") || mentions(cursor, "obtains");
  const label = isLong ? readLabel(cursor) : { attributes: [] };
  const head = readHead(cursor);
  const obtains = cursor.accept("shows", "obtains") === "obtains" ? readCases(cursor) : undefined;
  const statement = obtains ? { clauses: [], premises: [], variables: [] } : readStatement(cursor);
  const theorem: Theorem = { kind: "theorem", label, ...head.elements, ...statement, obtains };
  if (schematic) theorem.schematic = true;
  return { theorem, head };
}

/** Records what a command states, with a fact for each name in it. */
function declareTheorem(out: Collector, theorem: Theorem): void {
  out.specify(theorem);
  if (theorem.label.name) out.fact(theorem.label.name, { kind: "stated" });
  out.namedFacts(theorem.clauses, (clause) => ({ kind: "stated", clause }));
}

export function declareStatement(out: Collector, statement: Statement): void {
  declareTheorem(out, {
    kind: "theorem",
    label: { attributes: [] },
    ...noElements(),
    ...statement,
  });
}

/** Clauses that share nothing but their command. */
export function declareAxioms(out: Collector, clauses: Clause[]): void {
  declareStatement(out, { clauses, premises: [], variables: [] });
}

/** Declares a theorem. If `entered`, the block of its proof is left open with its context in it. */
export function theorem(cursor: Cursor, out: Collector, entered: boolean): void {
  const { theorem, head } = readTheorem(cursor, out.command.name.startsWith("schematic"));
  declareTheorem(out, theorem);

  const variables = [...theorem.fixes, ...theorem.variables];
  const hasNotation =
    head.bundles.length > 0 || variables.some(({ mixfix, structure }) => mixfix ?? structure);
  if (!entered && !hasNotation) return;

  theorem.block = out.open("proof");
  declareHead(out, head);
  out.fix(theorem.variables);
  if (entered) out.fact("assms", { kind: "assumed", element: "assumes" });
  else out.close(out.command.at);
}

export const lemmas: Reader = (cursor, out) => {
  const notes = readNotes(cursor);
  out.specify({ kind: "notes", notes, variables: readFor(cursor) });
  declareNotes(out, notes);
};

const axiomatization: Reader = (cursor, out) => {
  const heads = readFixes(cursor);
  for (const head of heads) out.constant(head);
  if (cursor.accept("where")) declareAxioms(out, distributed(readStatement(cursor)));
};

const axioms: Reader = (cursor, out) => declareAxioms(out, readEquations(cursor));

export const THEOREMS: Record<string, Reader> = {
  lemmas,
  theorems: lemmas,
  axiomatization,
  axioms,
  defs: axioms,
};
