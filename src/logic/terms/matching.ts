// Matching of higher-order patterns, and rewriting with them.
import {
  betaNormalise,
  emptySubstitution,
  etaContract,
  looseBounds,
  shift,
  substitute,
  type Substitution,
} from "./substitution.js";
import {
  apply,
  bound,
  sameTerm,
  spine,
  termType,
  variableKey,
  type Abs,
  type Term,
  type Var,
} from "./term.js";
import { matchType, type Type } from "./type.js";
import { spend } from "./unresolved.js";

/**
 * The values of the schematic variables that make `pattern` equal to `term` up to η. Where a
 * variable has other arguments than distinct bound variables, matching is first-order. Sorts are
 * not checked. `binders` has the types of the term's loose variables, nearest first.
 */
export function matchTerm(
  pattern: Term,
  term: Term,
  binders: readonly Type[] = [],
): Substitution | undefined {
  const matcher = new Matcher(binders);
  return matcher.match(pattern, term, []) ? matcher.values : undefined;
}

/** `pattern` with the values that a match has found, reduced. */
export function instantiate(pattern: Term, values: Substitution): Term {
  return betaNormalise(substitute(pattern, values));
}

/** The abstractions that pattern and term have both entered, nearest first. */
type Entered = readonly Pick<Abs, "name" | "type">[];

class Matcher {
  readonly values = emptySubstitution();

  constructor(private readonly outer: readonly Type[]) {}

  match(pattern: Term, term: Term, entered: Entered): boolean {
    spend();
    if (pattern.kind === "abs") {
      const binder = term.kind === "abs" ? term : pattern;
      return this.match(pattern.body, bodyOf(term), [binder, ...entered]);
    }

    const { head, args } = spine(pattern);
    if (head.kind === "var" && areDistinctBounds(args))
      return this.assign(head, args, term, entered);
    if (term.kind === "abs") return this.match(bodyOf(pattern), term.body, [term, ...entered]);
    if (pattern.kind === "app")
      return (
        term.kind === "app" &&
        this.match(pattern.fun, term.fun, entered) &&
        this.match(pattern.arg, term.arg, entered)
      );

    if (!sameTerm(pattern, term)) return false;
    if (pattern.kind === "bound" || !("type" in term)) return true;
    return matchType(pattern.type, term.type, this.values.types);
  }

  /** Solves `variable args = term`, where `term` may mention no entered variable but `args`. */
  private assign(variable: Var, args: Term[], term: Term, entered: Entered): boolean {
    const indexes = args.flatMap((arg) => (arg.kind === "bound" ? [arg.index] : []));
    const escapes = (index: number): boolean => index < entered.length && !indexes.includes(index);
    if ([...looseBounds(term)].some(escapes)) return false;

    const value = abstractOver(indexes, term, entered);
    const known = this.values.terms.get(variableKey(variable));
    if (known) return sameTerm(etaContract(known), etaContract(value));
    this.values.terms.set(variableKey(variable), value);
    return matchType(variable.type, termType(value, this.outer), this.values.types);
  }
}

/** The body that a term has as an abstraction, η-expanded if need be. */
function bodyOf(term: Term): Term {
  return term.kind === "abs" ? term.body : apply(shift(term, 1), bound(0));
}

function areDistinctBounds(args: Term[]): boolean {
  const indexes = new Set(args.flatMap((arg) => (arg.kind === "bound" ? [arg.index] : [])));
  return indexes.size === args.length;
}

/** Takes a term out of the `entered` abstractions, as a function of those among `indexes`. */
function abstractOver(indexes: number[], term: Term, entered: Entered): Term {
  const renumber = (part: Term, depth: number): Term => {
    spend();
    if (part.kind === "abs") return { ...part, body: renumber(part.body, depth + 1) };
    if (part.kind === "app") return apply(renumber(part.fun, depth), renumber(part.arg, depth));
    if (part.kind !== "bound" || part.index < depth) return part;
    const index = part.index - depth;
    if (index >= entered.length) return bound(part.index - entered.length + indexes.length);
    return bound(depth + indexes.length - 1 - indexes.indexOf(index));
  };
  return indexes.reduceRight(
    (body, index): Term => {
      const { name, type } = entered[index];
      return { kind: "abs", name, type, body };
    },
    renumber(term, 0),
  );
}
