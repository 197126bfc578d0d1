// The predicates or sets of an inductive definition, and how they occur in its rules.
//
// A set is treated as a predicate on its elements. If all rules write these as tuples, the
// predicate takes the parts one by one: for `(a, b) ∈ S` it has the two arguments a and b.
import type { Induction } from "../../../index/packages/specifications.js";
import {
  apply,
  argumentsOf,
  free,
  spine,
  subterms,
  termType,
  type Term,
} from "../../../terms/term.js";
import { isType, splitFunctionType, type Type } from "../../../terms/type.js";
import { spend } from "../../../terms/unresolved.js";
import type { OpenClause } from "../clauses.js";
import { leaveToProver, type Derivation } from "../derivation.js";
import { MEMBER, PAIR, PRODUCT, SET, member, tuple } from "../hol.js";

/** How far an element is taken apart. */
type Shape = "whole" | [Shape, Shape];

function commonShape(elements: Term[]): Shape {
  const pairs = elements.flatMap((element) => {
    const parts = argumentsOf(element, PAIR, 2);
    return parts ? [parts] : [];
  });
  if (pairs.length === 0 || pairs.length < elements.length) return "whole";
  return [commonShape(pairs.map(([first]) => first)), commonShape(pairs.map(([, rest]) => rest))];
}

function partsOf(element: Term, shape: Shape): Term[] {
  if (shape === "whole") return [element];
  return spine(element).args.flatMap((part, at) => partsOf(part, shape[at]));
}

function partTypes(type: Type, shape: Shape): Type[] {
  if (shape === "whole") return [type];
  if (!isType(type, PRODUCT)) leaveToProver("the type of its elements is not known");
  return type.args.flatMap((part, at) => partTypes(part, shape[at]));
}

/** The inverse of `partsOf`. It uses up `parts`. */
function assemble(parts: Term[], shape: Shape): Term {
  if (shape === "whole") return parts.splice(0, 1)[0];
  return tuple(shape.map((each) => assemble(parts, each)));
}

export interface Predicate {
  /** The constant or variable, applied to the parameters after `for`. */
  term: Term;
  /** Of its further arguments. */
  types: Type[];
  /** Only a set has one. */
  shape?: Shape;
}

/** The formula that `args` satisfy the predicate. */
export function satisfies({ term, shape }: Predicate, args: Term[]): Term {
  return shape ? member(assemble([...args], shape), term) : apply(term, ...args);
}

export function isHeadOf({ term }: Pick<Predicate, "term">, other: Term): boolean {
  const [own, given] = [spine(term), spine(other)];
  const isNamedAlike =
    "name" in own.head && "name" in given.head && own.head.name === given.head.name;
  return isNamedAlike && own.head.kind === given.head.kind && own.args.length === given.args.length;
}

/** The arguments of which `formula` says that they satisfy the predicate, if it says that. */
export function argumentsFor(predicate: Predicate, formula: Term): Term[] | undefined {
  const { types, shape } = predicate;
  if (shape) {
    const [element, set] = argumentsOf(formula, MEMBER, 2) ?? [];
    return set && isHeadOf(predicate, set) ? partsOf(element, shape) : undefined;
  }
  const { head, args } = spine(formula);
  const own = args.splice(Math.max(args.length - types.length, 0));
  return own.length === types.length && isHeadOf(predicate, apply(head, ...args)) ? own : undefined;
}

function partsOfRules(rules: OpenClause[]): Term[] {
  const propositions = rules.flatMap(({ premises, conclusion }) => [...premises, conclusion]);
  return propositions.flatMap((each) => subterms(each));
}

/** The elements that the rules say something about being in the set `term`. */
export function elementsOf(term: Term, rules: OpenClause[]): Term[] {
  return partsOfRules(rules).flatMap((part) => {
    const [element, set] = argumentsOf(part, MEMBER, 2) ?? [];
    return set && isHeadOf({ term }, set) ? [element] : [];
  });
}

export function setPredicate(term: Term, rules: OpenClause[]): Predicate {
  const type = termType(term);
  if (!isType(type, SET)) leaveToProver("the type of its set is not known");
  const shape = commonShape(elementsOf(term, rules));
  return { term, types: partTypes(type.args[0], shape), shape };
}

/** An inductive definition. */
export interface Family {
  predicates: Predicate[];
  rules: OpenClause[];
}

export function familyOf(
  derivation: Derivation,
  induction: Induction,
  rules: OpenClause[],
): Family {
  const constants = partsOfRules(rules).filter((part) => part.kind === "const");
  const predicates = induction.heads.map(({ name }): Predicate => {
    const full = derivation.declared(name).name;
    const head =
      constants.find((each) => each.name === full) ?? leaveToProver(`no rule has ${name}`);
    const { args } = splitFunctionType(head.type);
    const parameters = induction.parameters.map((each, at) => free(each.name, args[at]));
    const term = apply(head, ...parameters);
    if (induction.command.endsWith("_set")) return setPredicate(term, rules);
    return { term, types: args.slice(parameters.length) };
  });
  return predicates.length > 0 ? { predicates, rules } : leaveToProver("it defines nothing");
}

/** Rebuilds a term from the outside in. Where `change` gives a term, that is not looked into. */
export function replaceParts(term: Term, change: (part: Term) => Term | undefined): Term {
  spend();
  const changed = change(term);
  if (changed) return changed;
  if (term.kind === "abs") return { ...term, body: replaceParts(term.body, change) };
  if (term.kind !== "app") return term;
  return apply(replaceParts(term.fun, change), replaceParts(term.arg, change));
}
