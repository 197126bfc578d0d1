// Typed λ-terms, and the ways to build them and take them apart.
import { concatMap } from "../../base/collections.js";
import { ANY_TYPE, PROP, functionType, splitFunctionType, type Type } from "./type.js";
import { spend } from "./unresolved.js";

/** A constant, by its full name, at the type of this occurrence. */
export interface Const {
  readonly kind: "const";
  readonly name: string;
  readonly type: Type;
}

/** A variable that is free, or fixed by a locale, a context or a proof. */
export interface Free {
  readonly kind: "free";
  readonly name: string;
  readonly type: Type;
}

/** `?x1`. The name is without the question mark and the index. */
export interface Var {
  readonly kind: "var";
  readonly name: string;
  readonly index: number;
  readonly type: Type;
}

/** A de Bruijn index: 0 is the variable of the nearest abstraction. */
export interface Bound {
  readonly kind: "bound";
  readonly index: number;
}

/** `λname::type. body`. The name is only a wish for printing. */
export interface Abs {
  readonly kind: "abs";
  readonly name: string;
  readonly type: Type;
  readonly body: Term;
}

export interface App {
  readonly kind: "app";
  readonly fun: Term;
  readonly arg: Term;
}

/** Text that could not be read. It prints as it is written, and is never exact. */
export interface Unread {
  readonly kind: "unread";
  readonly text: string;
  readonly type: Type;
}

export type Variable = Free | Var;
/** The leaves that have a type. */
export type Atom = Const | Variable | Unread;
export type Term = Atom | Bound | Abs | App;

export function constant(name: string, type: Type = ANY_TYPE): Const {
  return { kind: "const", name, type };
}

export function free(name: string, type: Type = ANY_TYPE): Free {
  return { kind: "free", name, type };
}

export function schematic(name: string, type: Type = ANY_TYPE, index = 0): Var {
  return { kind: "var", name, index, type };
}

export function bound(index: number): Bound {
  return { kind: "bound", index };
}

export function apply(fun: Term, ...args: readonly Term[]): Term {
  spend(args.length);
  return args.reduce((partial, arg) => ({ kind: "app", fun: partial, arg }), fun);
}

/** The inverse of `apply`: the head is no application. */
export function spine(term: Term): { head: Term; args: Term[] } {
  const args: Term[] = [];
  let head = term;
  for (; head.kind === "app"; head = head.fun) args.push(head.arg);
  return { head, args: args.reverse() };
}

/** The name of the constant at the head of a term, if a constant stands there. */
export function headName(term: Term): string | undefined {
  let head = term;
  while (head.kind === "app") head = head.fun;
  return head.kind === "const" ? head.name : undefined;
}

/** The arguments of `term`, if it is the constant `name` applied to exactly `count` of them. */
export function argumentsOf(term: Term, name: string, count: number): Term[] | undefined {
  if (headName(term) !== name) return undefined;
  const { args } = spine(term);
  return args.length === count ? args : undefined;
}

/** Tells variables apart, whatever their types. */
export function variableKey(variable: Variable): string {
  return variable.kind === "free" ? variable.name : `?${variable.name}.${variable.index}`;
}

/** Rebuilds a term with other atoms. `depth` counts the abstractions around an atom. */
export function mapAtoms(term: Term, change: (atom: Atom, depth: number) => Term): Term {
  const visit = (part: Term, depth: number): Term => {
    spend();
    if (part.kind === "bound") return part;
    if (part.kind === "abs") return { ...part, body: visit(part.body, depth + 1) };
    if (part.kind !== "app") return change(part, depth);
    return { kind: "app", fun: visit(part.fun, depth), arg: visit(part.arg, depth) };
  };
  return visit(term, 0);
}

/** Rebuilds a term with other types, from left to right. */
export function mapTypes(term: Term, change: (type: Type) => Type): Term {
  spend();
  switch (term.kind) {
    case "bound":
      return term;
    case "abs":
      return { ...term, type: change(term.type), body: mapTypes(term.body, change) };
    case "app":
      return { kind: "app", fun: mapTypes(term.fun, change), arg: mapTypes(term.arg, change) };
    default:
      return { ...term, type: change(term.type) };
  }
}

/** A term and all its parts, each before its own parts, from left to right. */
export function subterms(term: Term, into: Term[] = []): Term[] {
  spend();
  into.push(term);
  if (term.kind === "abs") subterms(term.body, into);
  if (term.kind === "app") subterms(term.arg, subterms(term.fun, into));
  return into;
}

/** The types of all atoms and abstractions, from left to right. */
export function typesIn(term: Term): Type[] {
  return subterms(term)
    .filter((part) => part.kind !== "app" && part.kind !== "bound")
    .map(({ type }) => type);
}

/** The free and schematic variables of some terms, each once, from left to right. */
export function variables(...terms: readonly Term[]): Variable[] {
  const found = new Map<string, Variable>();
  for (const part of concatMap(terms, subterms)) {
    if (part.kind !== "free" && part.kind !== "var") continue;
    if (!found.has(variableKey(part))) found.set(variableKey(part), part);
  }
  return [...found.values()];
}

/** Whether no part is text that could not be read. */
export function isRead(term: Term): boolean {
  return subterms(term).every(({ kind }) => kind !== "unread");
}

/** Equal but for types and the names of bound variables. */
export function sameTerm(a: Term, b: Term): boolean {
  spend();
  switch (a.kind) {
    case "const":
      return b.kind === "const" && a.name === b.name;
    case "free":
    case "var":
      return b.kind === a.kind && variableKey(a) === variableKey(b);
    case "bound":
      return b.kind === "bound" && a.index === b.index;
    case "abs":
      return b.kind === "abs" && sameTerm(a.body, b.body);
    case "app":
      return b.kind === "app" && sameTerm(a.fun, b.fun) && sameTerm(a.arg, b.arg);
    case "unread":
      return a === b;
  }
}

/** The type of a well-typed term. `binders` has the types of its loose variables, nearest first. */
export function termType(term: Term, binders: readonly Type[] = []): Type {
  switch (term.kind) {
    case "bound":
      return binders[term.index] ?? ANY_TYPE;
    case "abs":
      return functionType([term.type], termType(term.body, [term.type, ...binders]));
    case "app": {
      const { args, result } = splitFunctionType(termType(term.fun, binders), 1);
      return args.length === 1 ? result : ANY_TYPE;
    }
    default:
      return term.type;
  }
}

/** The constants of Pure. */
export const IMPLIES = "Pure.imp";
export const FOR_ALL = "Pure.all";
export const EQUALS = "Pure.eq";
export const DUMMY = "Pure.dummy_pattern";

/** `⟦premises⟧ ⟹ conclusion` */
export function implies(premises: readonly Term[], conclusion: Term): Term {
  const arrow = constant(IMPLIES, functionType([PROP, PROP], PROP));
  return premises.reduceRight((rest, premise) => apply(arrow, premise, rest), conclusion);
}

/** `left ≡ right` */
export function equals(left: Term, right: Term): Term {
  const type = termType(left);
  return apply(constant(EQUALS, functionType([type, type], PROP)), left, right);
}
