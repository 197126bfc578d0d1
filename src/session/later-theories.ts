// The library theories that are newer than the sources from which the built-in table was made.
// Theories that have been removed since stay in the table, for older texts import them.
import { commands, minorKeywords, type Keyword } from "../syntax/keywords.js";

/** As much of a theory's header as its importers need. */
export interface LaterTheory {
  /** Qualified names. Where the header is not known, a theory that it is sure to build on. */
  imports: string[];
  keywords?: Keyword[];
}

const ON_MAIN: LaterTheory = { imports: ["HOL.Main"] };
const ON_COMPLEX_MAIN: LaterTheory = { imports: ["HOL.Complex_Main"] };
const ON_TIME_COMMANDS: LaterTheory = { imports: ["HOL-Library.Time_Commands"] };

/** By qualified name. */
export const LATER_THEORIES: Readonly<Record<string, LaterTheory>> = {
  // Isabelle2025
  "HOL-Library.Code_Bit_Shifts_for_Arithmetic": ON_MAIN,
  "HOL-Library.Code_Target_Bit_Shifts": ON_MAIN,
  "HOL-Library.Discrete_Functions": ON_COMPLEX_MAIN,
  "HOL-Library.Suc_Notation": ON_MAIN,
  "HOLCF.Cpo": { imports: ["HOLCF.Product_Cpo", "HOLCF.Fun_Cpo", "HOLCF.Discrete"] },

  // Isabelle2025-1
  "HOL-Library.Time_Commands": {
    imports: ["HOL.Main"],
    keywords: [
      ...commands("thy_decl", "time_fun time_function time_definition"),
      ...commands("thy_decl", "time_partial_function time_fun_0"),
      ...minorKeywords("equations"),
    ],
  },
  "HOL-Library.Time_Functions": ON_TIME_COMMANDS,
  "HOL-Library.Time_Manual": ON_TIME_COMMANDS,

  // Seen in the development version after Isabelle2025-2
  "HOL-Analysis.Absolute_Continuity": ON_COMPLEX_MAIN,
  "HOL-Analysis.Bounded_Variation": ON_COMPLEX_MAIN,
  "HOL-Analysis.Determinant_Linear_Function": ON_COMPLEX_MAIN,
  "HOL-Analysis.Finite_Function_Topology": ON_COMPLEX_MAIN,
  "HOL-Analysis.Infinite_Product": ON_COMPLEX_MAIN,
  "HOL-Analysis.Lebesgue_Differentiation": ON_COMPLEX_MAIN,
  "HOL-Analysis.Log_Derivative": ON_COMPLEX_MAIN,
  "HOL-Analysis.Rectifiable_Path": ON_COMPLEX_MAIN,
};
