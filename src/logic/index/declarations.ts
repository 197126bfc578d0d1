// What a theory declares, as plain data. Terms and types stay text until something prints them.

export interface Mixfix {
  form: "template" | "infix" | "infixl" | "infixr" | "binder";
  text: string;
  priorities?: number[];
  priority?: number;
}

/** `⋀for. if ⟹ text` */
export interface Prop {
  text: string;
  if?: string[];
  for?: string[];
}

export interface Attribute {
  name: string;
  args: string[];
}

export interface FactReference {
  name: string;
  /** Ranges counted from 1; an open one has no end. */
  selection?: [from: number, to?: number][];
  attributes: Attribute[];
}

/** A stretch of a theory with a context of its own. */
export interface Block {
  kind: "locale" | "context" | "proof" | "bundle" | "instantiation";
  /** The locale, class or bundle. */
  name?: string;
  from: number;
  to: number;
  outer?: number;
  assumes?: Prop[];
}

interface Placed {
  /** Offset of the command that declares it. */
  at: number;
  /** Index of the innermost block around it. */
  block?: number;
}

export interface Named extends Placed {
  name: string;
  /** A part of the name that must be written, as `f` in `f.simps`. */
  prefix?: string;
  /** A part that may be left out, as `list` in `list.Cons`. */
  qualifier?: string;
  /** Outside its block it must be qualified by its theory. */
  restricted?: true;
}

export interface ConstantDeclaration extends Named {
  kind: "constant";
  type?: string;
  /** Equations or rules from which a missing type can be inferred. */
  specification?: string[];
  /** The equation that it abbreviates. */
  abbreviates?: string;
  /** The constants of that equation's right side, its head first. Built-in tables have it, which saves parsing. */
  uses?: string[];
  /** The print mode of an abbreviation, if it has one. */
  mode?: string;
  /** A variable fixed by a locale, context or proof. */
  fixed?: true;
}

export interface TypeDeclaration extends Named {
  kind: "type";
  parameters: string[];
  synonym?: string;
  constructors?: { name: string; args: string[] }[];
}

export interface LocaleImport {
  name: string;
  prefix?: string;
  /** Its arguments, where any are given. */
  args?: string[];
}

export interface LocaleDeclaration extends Named {
  kind: "locale";
  isClass?: true;
  imports: LocaleImport[];
  parameters: string[];
  assumes: Prop[];
}

export interface FactDeclaration extends Named {
  kind: "fact";
  props?: Prop[];
  assumes?: Prop[];
  defines?: Prop[];
  /** Names that are variables here, whatever else they name. */
  fixes?: string[];
  obtains?: { variables: string[]; props: Prop[] }[];
  /** Attributes that change the statement, for each of `props` or for all. */
  attributes?: Attribute[][];
  /** For `lemmas` and `note`. */
  references?: FactReference[];
  /** `sequential`: earlier equations win where they overlap. `induction`: `props` are the rules of an inductive definition. */
  reading?: "sequential" | "induction" | "schematic";
  /** Why the sources cannot tell its statement. */
  opaque?: string;
  /** It is an assumption of its block and ends with it. */
  local?: true;
}

export interface SyntaxDeclaration extends Placed {
  kind: "syntax";
  /** A constant, a type, or a name that exists only in syntax. */
  of: "constant" | "type" | "syntax";
  name: string;
  type?: string;
  mixfix?: Mixfix;
  mode?: string;
  outputOnly?: true;
  remove?: true;
}

export interface RuleDeclaration extends Placed {
  kind: "rule";
  /** The side that users write, and the side that it stands for. */
  sides: [surface: string, meaning: string];
  roots: [string, string];
  /** The constant at the head of each side. Built-in tables have it, which saves parsing rules that cannot apply. */
  heads?: string[];
  parse: boolean;
  print: boolean;
  remove?: true;
}

export type Declaration =
  | ConstantDeclaration
  | TypeDeclaration
  | LocaleDeclaration
  | FactDeclaration
  | SyntaxDeclaration
  | RuleDeclaration
  | (Named & { kind: "nonterminal" })
  | (Placed & { kind: "hide"; space: "constant" | "type" | "fact"; name: string; open: boolean })
  | (Placed & { kind: "option"; name: string; value: string })
  | (Placed & { kind: "unbundle"; name: string })
  /** `interpretation` and `sublocale`; `into` is the locale that gains the imports, if not the surrounding one. */
  | (Placed & { kind: "interpretation"; into?: string; imports: LocaleImport[] });

export interface TheoryIndex {
  blocks: Block[];
  /** All but the facts. */
  declarations: Declaration[];
  /** As JSON, which is small and which most runs never read. The built-in tables have none. */
  facts?: string;
}

export function factsOf({ facts = "[]" }: TheoryIndex): FactDeclaration[] {
  return JSON.parse(facts) as FactDeclaration[];
}

/** Facts included, in the order of the theory. */
export function allDeclarations(index: TheoryIndex | undefined): Declaration[] {
  return index ? [...index.declarations, ...factsOf(index)].sort((a, b) => a.at - b.at) : [];
}

/** A declaration before it has its place. */
export type Unplaced<D = Declaration> = D extends unknown ? Omit<D, "at" | "block"> : never;
