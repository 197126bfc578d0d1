// The form in which we state the notation that Isabelle's libraries define in ML. Each file of hol/
// gives one such record, with both directions of its notation side by side.
import type { Options } from "../../session/options.js";
import type { Context } from "./context.js";
import type { Ast } from "./syntax/ast.js";
import type { Abs, Const, Free, Term } from "./term.js";
import type { AppliedType, Type } from "./type.js";

/** By a name and the number of arguments, as in `"_Numeral/1"`. */
type Table<F> = Record<`${string}/${number}`, F>;

export interface Translations {
  /** The theories whose ML this stands in for. */
  theories: string[];
  /** Turns the syntax of a term into plainer syntax. */
  read?: Table<(args: readonly Ast[], context: Context) => Ast>;
  /** Turns the syntax of a type into that type. */
  readType?: Table<(args: readonly Ast[], reader: TypeReading) => Type>;
  /** Gives syntax to a constant with its arguments, or leaves that to its notation. */
  write?: Table<(args: readonly Term[], writer: Writing, head: Const) => Ast | undefined>;
  /** The same for constants that no table can list, being declared by users. */
  writeAny?: (term: Term, writer: Writing) => Ast | undefined;
  writeType?: (type: AppliedType, writer: Writing) => Ast | undefined;
  /** Changes a tree after all rules of `translations`, just before it is laid out. */
  regroup?: Table<(args: readonly Ast[]) => Ast | undefined>;
}

export interface TypeReading {
  readonly context: Context;
  type(tree: Ast): Type;
}

/** An abstraction whose variable has been given a name. */
export interface Opened {
  /** What stands for it in `body`. */
  variable: Free;
  /** Its syntax at the binder. */
  binding: Ast;
  body: Term;
}

export interface Writing {
  readonly context: Context;
  readonly options: Options;
  term(term: Term): Ast;
  type(type: Type): Ast;
  /** Names the variable so that it captures nothing. */
  open(abs: Abs): Opened;
  /** Opens `first` and, as long as it is an abstraction, what `next` finds in each body. */
  openAll(first: Abs, next: (body: Term) => Term | undefined): { bindings: Ast[]; body: Term };
  /** `tree::type` if types are shown, and otherwise `tree`. */
  withType(tree: Ast, type: Type): Ast;
}
