// What a package is given to derive a fact from.
import type { FactReference } from "../../index/clauses.js";
import type { FactDeclaration, FactSource } from "../../index/declarations.js";
import type { Specification } from "../../index/specifications.js";
import type { Entry } from "../../names/entry.js";
import type { Context } from "../../terms/context.js";
import type { Doubted } from "../../terms/doubt.js";
import type { Term } from "../../terms/term.js";

export interface FactSite {
  /** Where the command's text is read. Its own constants and notation can be seen there. */
  context: Context;
  /** Where the fact is quoted. */
  viewer: Context;
  specification: Specification;
  /** A fact that the command mentions. */
  theoremsOf(reference: FactReference): Doubted<Term>[];
  /** The statements of any earlier fact, as they read at `viewer`. */
  theoremsAt(entry: Entry<FactDeclaration>): Doubted<Term>[];
}

/** Which of a command's facts is wanted. */
export type Derived = Extract<FactSource, { kind: "derived" }>;
