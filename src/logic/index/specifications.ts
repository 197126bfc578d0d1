// What commands state. A command has at most one specification, which its facts and constants
// share.
import type { Clause, FactReference, Fix, Label, Statement } from "./clauses.js";
import type { Equations, PackageSpecification } from "./packages/specifications.js";

/** `name [attributes] = references` */
export interface Note extends Label {
  references: FactReference[];
}

/** What the head of a locale, a context or a theorem brings into its body. */
export interface Elements {
  fixes: Fix[];
  /** More types for variables that are fixed already. */
  constrains: Fix[];
  assumes: Clause[];
  defines: Clause[];
  notes: Note[];
}

/** One case of `obtains`. */
export interface Case {
  variables: Fix[];
  clauses: Clause[];
}

/** A theorem, an axiom, or a step of a proof that states something. */
export interface Theorem extends Elements, Statement {
  kind: "theorem";
  /** What stands before the elements, and applies to all clauses. */
  label: Label;
  /** In the place of clauses. */
  obtains?: Case[];
  /** Its proof may fill in its `?x`. */
  schematic?: true;
  /** Index of the block in which its text is read, if its variables or bundles bring notation. */
  block?: number;
}

export interface ContextHead extends Elements {
  kind: "context";
}

export interface Notes {
  kind: "notes";
  notes: Note[];
  variables: Fix[];
}

/** The `defines` of an interpretation. Each clause holds the right side for one head. */
export interface Mixins {
  kind: "mixins";
  heads: Fix[];
  clauses: Clause[];
  /** An offset from which all imports can be seen. */
  end: number;
}

export type Specification = Theorem | ContextHead | Notes | Mixins | PackageSpecification;

/** Whether a specification introduces constants by equations or rules. */
export function isEquations(
  specification: Specification,
): specification is Extract<Specification, Equations> {
  return "parameters" in specification && "heads" in specification;
}

export function noElements(): Elements {
  return { fixes: [], constrains: [], assumes: [], defines: [], notes: [] };
}
