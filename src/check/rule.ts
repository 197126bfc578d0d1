// What a rule is. To add one, write its record in rules/ and list it in rules/index.ts.
import type { Diagnostic, Position } from "../base/diagnostic.js";
import type { Translation } from "../document/translator.js";
import type { CheckedDocument } from "./document.js";
import type { FormalTheory } from "./formal.js";
import type { Step } from "../syntax/isar/steps.js";
import type { PrintedTheory } from "./printed.js";

/** One fault, at one place. */
export interface Finding {
  message: string;
  hint: string;
  /** Absent only where the fault is a session's, and no ROOT declares that. */
  at: Position | undefined;
  /** Set where this finding is more or less certain than its rule's others. */
  severity?: Diagnostic["severity"];
}

/**
 * One kind of fault. A rule has a method for each thing that it looks at, and keeps no state.
 * What several rules need to know belongs in the class of that thing.
 */
export interface Rule {
  /** The `code` of its diagnostics. Tools rely on it, and related rules may share one. */
  code: string;
  /** An error is certain to stop the build. Anything less is a warning. */
  severity: Diagnostic["severity"];
  /** TeX would tell of these faults itself, and knows better. So a build leaves the rule out. */
  foretellsTex?: true;

  /** Looks at the whole source of each theory of the document, hidden parts included. */
  source?(theory: Translation, document: CheckedDocument): Iterable<Finding>;
  /** Looks at what TeX will read of each theory. Faults elsewhere cannot spoil the document. */
  printed?(theory: PrintedTheory, document: CheckedDocument): Iterable<Finding>;
  /** Looks at each theory of the session as Isabelle would, even if no document shows it. */
  formal?(theory: FormalTheory): Iterable<Finding>;
  /** Looks at each command outside proofs whose terms are worth the time of reading them. */
  statement?(step: Step, theory: FormalTheory): Iterable<Finding>;
  /** Looks at the document once, after its theories. */
  document?(document: CheckedDocument): Iterable<Finding>;
}
