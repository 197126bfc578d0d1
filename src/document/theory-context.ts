// What the readers of one theory's prose have in common.
import type { Report } from "../base/diagnostic.js";
import type { Signature } from "../logic/names/signature.js";
import type { Options } from "../session/options.js";
import type { ParsedTheory } from "../syntax/spans.js";
import type { Antiquotation } from "./antiquotation.js";
import type { Pins } from "./pins.js";
import type { QuotationMemory } from "./quotation-memory.js";

/** A theory that is being translated, and all that its prose may depend on. */
export interface TheoryContext {
  /** Without its qualifier. */
  name: string;
  theory: ParsedTheory;
  options: Options;
  /** The declarations of the theory and its ancestors. The first call reads them. */
  signature: () => Signature;
  /** Whether all of the theory's imports were found. */
  complete: boolean;
  /** Our version of an antiquotation that the theory or an ancestor defines, if we have one. */
  definedInMl: (name: string) => Antiquotation | undefined;
  pins: Pins | undefined;
  memory?: QuotationMemory;
  report: Report;
}
