// All that reading and printing ask about one place in a theory. logic/context/ answers it.
import type { Options } from "../../session/options.js";
import type { SyntaxDeclaration } from "../index/declarations.js";
import type { Parts } from "../names/parts.js";
import type { Scope } from "../names/scope.js";
import type { Entry, Place } from "../names/signature.js";
import type { Doubt, Doubted } from "./doubt.js";
import type { Const, Term } from "./term.js";
import type { FreeType, Sort, Type } from "./type.js";

/** Something with a name. Finding one is cheap, for the rest is worked out only on demand. */
interface Declared {
  /** The full name, which is the same from wherever it is seen. */
  readonly name: string;
  /** The command that declares it. */
  readonly place: Place;
}

export interface Constant extends Declared {
  readonly kind: "constant";
  /** The text of its declared type, which tells the grammar where propositions may stand. */
  readonly writtenType?: string;
  /**
   * Its most general type, with schematic variables and their sorts. A free type variable is one
   * that the surrounding locale fixes. Undefined if the type is not known.
   */
  type(): Type | undefined;
  /**
   * For an abbreviation, the `λargs. right` that it stands for, with the type variables of `type`
   * and other abbreviations not unfolded. A constant of a locale, seen from inside or through an
   * interpretation, abbreviates the global constant applied to the parameters that it depends on.
   */
  expansion(): Doubted<Term> | undefined;
}

/** A variable that a locale, a context or a proof has fixed. */
export interface Fixed extends Declared {
  readonly kind: "fixed";
  readonly writtenType?: string;
  /** Undefined if it is to be inferred, like that of a free variable. */
  type(): Type | undefined;
}

export interface TypeConstructor extends Declared {
  /** The names of its parameters, such as `'a`. */
  readonly parameters: readonly string[];
  /** For a synonym, what it stands for, with the parameters as free type variables. */
  expansion(): Doubted<Type> | undefined;
}

export interface TypeClass extends Declared {
  /** The classes that it is directly contained in, by `class`, `subclass` or `instance`. */
  superclasses(): readonly string[];
}

/** The constructors of a datatype, and the constant that `case` is compiled to. */
export interface CaseFamily {
  /** It takes one function for each constructor, and then the value. */
  readonly combinator: string;
  readonly constructors: readonly string[];
}

/** Their terms are read on demand: that takes longer than all else about a term that needs none. */
export interface Coercions {
  /** The functions declared `[[coercion f]]`, oldest first. */
  functions(): readonly Term[];
  /** The map functions declared `[[coercion_map f]]`. */
  maps(): readonly Term[];
  /** For a constant, the `+`, `-` and `0` of `[[coercion_args c …]]`. */
  readonly args: ReadonlyMap<string, readonly string[]>;
}

export interface Context {
  /** Notation, translations and options are taken from here. */
  readonly scope: Scope;
  /** Caches of what holds here. */
  readonly parts: Parts<Context>;
  /** The context at another place of the same signature. */
  at(place: Place): Context;

  /** What an identifier means here, if it is no free variable. */
  termNamed(written: string): Constant | Fixed | undefined;
  /** What a constant's notation stands for here, if it holds. `scope.sees` has accepted it. */
  notated(entry: Entry<SyntaxDeclaration>): Constant | Fixed | undefined;
  typeNamed(written: string): TypeConstructor | undefined;
  classNamed(written: string): TypeClass | undefined;
  /** The value of a term abbreviation such as `?thesis`, or of `…` under the name `dddot`. */
  binding(name: string): Doubted<Term> | undefined;

  /** By full name, even if that is hidden. */
  constant(name: string): Constant | undefined;
  typeConstructor(name: string): TypeConstructor | undefined;
  typeClass(name: string): TypeClass | undefined;
  /** How a full name is printed here. */
  externalName(space: "constant" | "type" | "class", name: string, options: Options): string;

  /** The sort of a type variable that has no other: `type` in HOL. */
  readonly defaultSort: Sort;
  /** The type variables that are in use here, such as the `'a` of a locale, with their sorts. */
  fixedTypes(): ReadonlyMap<string, Sort>;
  /** Inside a class, its type variable with the class as its sort. */
  classVariable(): FreeType | undefined;
  /** Each `instance name :: (args) class` that holds here. Superclasses need not be listed. */
  arities(name: string): readonly { args: readonly Sort[]; class: string }[];

  /**
   * The abbreviations that printing folds in `modes` and in the default mode, newest first. It has
   * at least those whose right side, after any λ, starts with `head`: a constant's full name or a
   * fixed variable. `mayOccur` tells whether the term mentions a base name, which spares reading.
   */
  abbreviations(
    head: string,
    modes: readonly string[],
    mayOccur: (base: string) => boolean,
  ): readonly Constant[];
  /** The family that a constructor or a case combinator belongs to. */
  caseFamily(name: string): CaseFamily | undefined;
  /** The same for a combinator alone, which can be told without any type. */
  combinatorFamily(name: string): CaseFamily | undefined;
  /** The fields that the record type `name` adds to its parent, and that parent, by full names. */
  record(name: string): { fields: readonly string[]; parent?: string } | undefined;
  /** The fixed variables marked `(structure)`, oldest first. */
  structures(): readonly string[];
  /** Undefined unless `coercion_enabled` holds. */
  coercions(): Coercions | undefined;
  /** What `adhoc_overloading` lets the constant `name` stand for. */
  variants(name: string): readonly Term[];
  /** The overloaded constants that have a variant which starts with the constant `head`. */
  overloadings(head: Const): readonly string[];

  /** Why a name that is not found may be declared all the same, if it may. */
  mayBeDeclared(space: "constant" | "type" | "class", written: string): Doubt | undefined;
  /** Why there may be notation here that we do not know, if there may. */
  unknownNotation(): Doubt | undefined;
  /** The theory whose ML translates a syntax constant or a constant, if any does. */
  translatedInML(direction: "parse" | "print", name: string): string | undefined;
}
