// What the commands of packages state, from which their constants and facts are derived.
import type { Clause, Fix } from "../clauses.js";

/** Constants with the equations or rules that say what they are. */
export interface Equations {
  /** Empty if the constant is left to the equation and is no identifier there, as in `0 = T`. */
  heads: Fix[];
  /** Those after `for`, which all clauses share. */
  parameters: Fix[];
  clauses: Clause[];
  /** Index of the block in which the clauses are read, if parameters have notation. */
  block?: number;
}

export interface Definition extends Equations {
  kind: "definition";
}

export interface Recursion extends Equations {
  kind: "recursion";
  /** Such as `fun` or `primrec`. */
  command: string;
  /** Earlier equations win where patterns overlap. */
  sequential?: true;
}

export interface Induction extends Equations {
  kind: "induction";
  /** Such as `inductive` or `coinductive_set`. */
  command: string;
}

export interface TypeHead {
  name: string;
  parameters: TypeParameter[];
}

export interface TypeParameter {
  name: string;
  sort?: string;
  /** The name of its set function. */
  set?: string;
  dead?: true;
}

export interface Constructor {
  name: string;
  discriminator?: string;
  args: { type: string; selector?: string }[];
}

export interface Datatypes {
  kind: "datatypes";
  command: string;
  types: (TypeHead & { constructors: Constructor[] })[];
}

export type PackageSpecification = Definition | Recursion | Induction | Datatypes;
