// What the commands of packages state, from which their constants and facts are derived.
import type { Clause, Fix, Prop } from "../clauses.js";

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
  /** What the default names of its discriminator and selectors are made of. */
  name: string;
  /** The constructor as a term. */
  term: string;
  discriminator?: string;
  /** `free_constructors` states no types, and may leave out arguments without a selector. */
  args: { type?: string; selector?: string }[];
}

/** The names of the functions that reach the parameters of a datatype. */
export interface Functor {
  /** One for each parameter, and null for a dead one. */
  sets: (string | null)[];
  map: string;
  rel: string;
  pred: string;
  size: string;
}

export interface Datatype {
  name: string;
  constructors: Constructor[];
  /** Whether it has discriminators and selectors. */
  destructors: boolean;
  /** The equations after `where`, for selectors at constructors that lack them. */
  defaults: string[];
  functor?: Functor;
}

export interface Datatypes {
  kind: "datatypes";
  /** Such as `codatatype` or `free_constructors`. */
  command: string;
  types: Datatype[];
}

export interface RecordType {
  kind: "record";
  name: string;
}

export interface Typedef {
  kind: "typedef";
  set: string;
  /** The morphisms, as terms. */
  rep: string;
  abs: string;
}

/** `inductive_cases` and `fun_cases`: each proposition is the major premise of a rule. */
export interface Eliminations {
  kind: "eliminations";
  clauses: Clause[];
}

/** `named_theorems` */
export interface Collections {
  kind: "collections";
}

/** `let`: terms with the patterns that are matched against them. */
export interface Let {
  kind: "let";
  props: Prop[];
}

export type PackageSpecification =
  | Let
  | Definition
  | Recursion
  | Induction
  | Datatypes
  | RecordType
  | Typedef
  | Eliminations
  | Collections;
