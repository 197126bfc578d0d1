// What the readers of one theory's prose have in common.
import type { Report } from "../base/diagnostic.js";
import type { Signature } from "../logic/names/signature.js";
import type { Options } from "../session/options.js";
import type { ParsedTheory } from "../syntax/spans.js";
import type { Pins } from "./pins.js";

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
  pins: Pins | undefined;
  report: Report;
}
