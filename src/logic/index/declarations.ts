// What a theory declares, as plain data. Terms and types stay text until something prints them.
import type { Clause, Fix, Mixfix, PrintMode } from "./clauses.js";
import type { Functor } from "./packages/specifications.js";

/** A stretch of a theory with a context of its own. */
export interface Block {
  /**
   * `locale` is the body of a locale or a class, or a later visit to one. `context` has no name.
   * `proof` is also a notepad, and the text of a statement whose variables have notation.
   */
  kind: "locale" | "context" | "experiment" | "instantiation" | "overloading" | "bundle" | "proof";
  /** The locale, class or bundle. */
  name?: string;
  /** The type constructors of an instantiation. */
  types?: string[];
  /** The offset of the command that opens it, and the offset where it has ended. */
  from: number;
  to: number;
  /** Index of the block around it. */
  outer?: number;
}

export interface Placed {
  /** Offset of the command that declares it. */
  at: number;
  /** Index of the innermost block around it. */
  block?: number;
  /** Index of the block with which it ends. Without one it lasts. */
  until?: number;
  /** Its proof ends in `oops`, so it never holds. */
  abandoned?: true;
}

/** The full name is `THEORY.path.LOCALE.qualifier.prefix.name`, as far as these exist. */
export interface Named extends Placed {
  name: string;
  /** A part that must be written, as `f` in `f.simps`. */
  prefix?: string;
  /** A part that may be left out, as `list` in `list.Cons`. */
  qualifier?: string;
  /** What ML has made the theory put before its names for a while. It must be written. */
  path?: string;
  /** Outside its block, a qualified name needs two parts, and a private one cannot be written. */
  restricted?: "private" | "qualified";
}

/** How the type of a constant follows from those of a datatype's constructors, which are terms. */
export type Shape =
  | { role: "case" | "recursor"; constructors: string[] }
  | { role: "discriminator"; of: string }
  | { role: "selector"; of: string; argument: number };

export interface ConstantDeclaration extends Named {
  kind: "constant";
  /** Without the parameters of the locale or context. Absent if it is left to inference. */
  type?: string;
  shape?: Shape;
  /**
   * For the morphisms of a `typedef`: the set whose elements have the `_` in `type` as their type.
   */
  elementOf?: string;
  /** A variable fixed by a locale, a context or a proof. */
  fixed?: true;
  /** A fixed variable marked `(structure)`. */
  structure?: true;
  /** A parameter of the class around it. */
  operation?: true;
  /**
   * The predicate of the locale that its command declares: of all assumptions, or of the new ones.
   */
  predicate?: "all" | "new";
  /** The constant that it is another name for, as a term. */
  aliasOf?: string;
  /** The equation that it abbreviates. */
  abbreviates?: string;
  /** The print mode of an abbreviation, if it has one. */
  mode?: string;
  /** In the built-in tables, which saves parsing: the constants that it abbreviates, head first. */
  uses?: string[];
  /** In the built-in tables, which have no definitions: the fixed variables that it depends on. */
  dependsOn?: string[];
}

export interface TypeDeclaration extends Named {
  kind: "type";
  parameters: string[];
  synonym?: string;
  /** Of a datatype, with the types of their arguments. */
  constructors?: { name: string; args: string[] }[];
  /** Of a datatype whose text tells which of its parameters are live. */
  functor?: Functor;
  /** For the `r_ext` of a record: the fields that it adds, and the record that it extends. */
  record?: { fields: string[]; parent?: string };
}

/** One part of a locale expression, as in `dual: order "(≥)" rewrites …`. */
export interface LocaleImport {
  name: string;
  /** Offset of its last token. From there on, what it brings can be mentioned. */
  at: number;
  prefix?: string;
  /** The prefix is followed by `?`, so it may be left out. */
  optional?: true;
  /** By position, where `_` leaves a parameter as it is. */
  args?: string[];
  /** By the parameter's name. */
  where?: [parameter: string, term: string][];
  rewrites?: Clause[];
}

export interface LocaleDeclaration extends Named {
  kind: "locale";
  isClass?: true;
  imports: LocaleImport[];
  /** Those after `for`, and then those of `fixes`. Imports may add others. */
  parameters: Fix[];
  /** Index of the block that its command opens. */
  body: number;
  /** Offset of the last token of its command. */
  end: number;
  /** Whether its command has an `assumes`. */
  hasAssumptions?: true;
  /** In the built-in tables, which have no assumptions: the type of every parameter, in order. */
  types?: string[];
}

export interface InterpretationDeclaration extends Placed {
  kind: "interpretation";
  /** Who gains the imports: the theory, a locale, or only the block around the command. */
  target: "theory" | "locale" | "block";
  imports: LocaleImport[];
  /** Those after `for`. */
  variables: Fix[];
  /** Offset of the last token of its command. */
  end: number;
}

/** How the statements of a fact come from the specification of its command. */
export type FactSource =
  /** What a theorem, a proof step or an axiom states: one clause, or all of them. */
  | { kind: "stated"; clause?: number }
  /** What a locale, a context or a theorem assumes or defines: one clause, or all of them. */
  | { kind: "assumed"; element: "assumes" | "defines"; clause?: number }
  /** One of the lists that `lemmas`, `note` or `notes` names. */
  | { kind: "noted"; note: number }
  /** About the predicate of a locale: of all its assumptions, or of the new ones. */
  | { kind: "predicate"; of: "all" | "new"; rule: "def" | "intro" | "axioms" | "holds" }
  /** A package derives `rule`, for the constant or type `of` or from one clause. */
  | { kind: "derived"; rule: string; of?: string; clause?: number }
  /** Only the prover can state it. */
  | { kind: "unknown"; cause: string };

export interface FactDeclaration extends Named {
  kind: "fact";
  source: FactSource;
}

export interface SyntaxDeclaration extends Placed, PrintMode {
  kind: "syntax";
  /** A constant, a type, or a name that exists only in syntax. */
  of: "constant" | "type" | "syntax";
  name: string;
  type?: string;
  mixfix?: Mixfix;
  /** It stands in the command that declares its constant or variable. */
  annotation?: true;
  remove?: true;
}

export interface RuleDeclaration extends Placed {
  kind: "rule";
  /** The side that users write, and the side that it stands for. */
  sides: [surface: string, meaning: string];
  /** The nonterminal of each side. */
  roots: [string, string];
  /** In the built-in tables, which saves parsing rules that cannot apply: the head of each side. */
  heads?: string[];
  parse: boolean;
  print: boolean;
  remove?: true;
}

/** ML code that takes part in reading or printing a constant. */
export interface TranslationDeclaration extends Placed {
  kind: "translation";
  direction: "parse" | "print";
  name: string;
}

/** `instance name :: (args) sort`, where each of `args` is a sort too. */
export interface ArityDeclaration extends Placed {
  kind: "arity";
  name: string;
  args: string[];
  sort: string;
}

/** A class inclusion that is proved, with `subclass` or `instance`. */
export interface InclusionDeclaration extends Placed {
  kind: "inclusion";
  /** The smaller class. */
  name: string;
  superclass: string;
}

/** `adhoc_overloading name ⇌ variants` */
export interface OverloadingDeclaration extends Placed {
  kind: "overloading";
  name: string;
  variants: string[];
  remove?: true;
}

export interface CoercionDeclaration extends Placed {
  kind: "coercion";
  attribute: "coercion" | "coercion_delete" | "coercion_map" | "coercion_args";
  /** A term; for `coercion_args` a constant and its signs. */
  args: string[];
}

export interface HideDeclaration extends Placed {
  kind: "hide";
  space: "constant" | "type" | "class" | "fact";
  name: string;
  /** Only the base name is hidden. */
  open: boolean;
}

/** The words of a text that we cannot run. */
export interface Spelt {
  /** Those that it may make names of. */
  words: string[];
  /** Those among them that stand where a new name would. */
  bindings?: string[];
}

/** ML, or a command that we cannot read. It may declare names and notation. */
export interface UnknownDeclaration extends Placed, Spelt {
  kind: "unknown";
  command: string;
  /** The ML that it loads, as its path is written. */
  file?: string;
}

export type Declaration =
  | ConstantDeclaration
  | TypeDeclaration
  | LocaleDeclaration
  | InterpretationDeclaration
  | FactDeclaration
  | SyntaxDeclaration
  | RuleDeclaration
  | TranslationDeclaration
  | ArityDeclaration
  | InclusionDeclaration
  | OverloadingDeclaration
  | CoercionDeclaration
  | HideDeclaration
  | UnknownDeclaration
  | (Named & { kind: "nonterminal" })
  /**
   * A definition such as `0 = T` for the type `name`. Only its term tells that it is `zero_t_def`.
   */
  | (Placed & { kind: "instanceDefinition"; name: string })
  | (Placed & { kind: "defaultSort"; sort: string })
  | (Placed & { kind: "option"; name: string; value: string })
  /** With `remove`, as in `unbundle no b`, the bundle's notation is taken away. */
  | (Placed & { kind: "unbundle"; name: string; remove?: true });

export type Kind = Declaration["kind"];
export type Of<K extends Kind> = Extract<Declaration, { kind: K }>;
/** What can be looked for under a qualified name. */
export type NamedDeclaration = Of<"constant" | "type" | "fact" | "locale">;

/** A declaration before it has its place. */
export type Unplaced<D = Declaration> = D extends unknown ? Omit<D, keyof Placed> : never;

export interface TheoryIndex {
  blocks: Block[];
  /** All but the facts, in the order of the theory. */
  declarations: Declaration[];
  /** As JSON, which is small and which most runs never read. The built-in tables have none. */
  facts?: string;
  /** Likewise: pairs of a command's offset and what it states. */
  specifications?: string;
}
