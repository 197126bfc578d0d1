// Unification of terms. Isabelle accepts `OF` and `THEN` only where there is one unifier, so any
// that is found here is the right one. It is complete for patterns, in which a schematic variable
// has only distinct bound variables as arguments; beyond them it tries the first-order way.
import {
  betaNormalise,
  emptySubstitution,
  etaContract,
  looseBounds,
} from "../../terms/substitution.js";
import {
  apply,
  bound,
  mapAtoms,
  mapTypes,
  sameTerm,
  spine,
  termType,
  variableKey,
  variables,
  type Abs,
  type Term,
  type Var,
} from "../../terms/term.js";
import { resolveType, unifyTypes, type Type } from "../../terms/type.js";
import { spend } from "../../terms/unresolved.js";
import { asAbstraction } from "../rules.js";

/** The abstractions that both sides have entered, nearest first. */
type Binders = readonly Pick<Abs, "name" | "type">[];

interface Problem {
  left: Term;
  right: Term;
  binders: Binders;
}

/** A schematic variable applied to distinct bound variables. */
interface Pattern {
  variable: Var;
  indexes: number[];
}

function patternOf(term: Term): Pattern | undefined {
  const { head, args } = spine(term);
  const indexes = args.map(etaContract).flatMap((arg) => (arg.kind === "bound" ? [arg.index] : []));
  const isPattern = head.kind === "var" && new Set(indexes).size === args.length;
  return isPattern ? { variable: head, indexes } : undefined;
}

function isFlexible(term: Term): boolean {
  return spine(term).head.kind === "var";
}

/** Of two variables, the one with the lower index stays, or else the one with the earlier name. */
function isOlder(a: Var, b: Var): boolean {
  return a.index === b.index ? a.name < b.name : a.index < b.index;
}

/** `term` as a function of the bound variables `indexes`, which are all that it mentions. */
function functionOf(indexes: number[], term: Term, binders: Binders): Term {
  const renumber = (part: Term, depth: number): Term => {
    spend();
    if (part.kind === "abs") return { ...part, body: renumber(part.body, depth + 1) };
    if (part.kind === "app") return apply(renumber(part.fun, depth), renumber(part.arg, depth));
    if (part.kind !== "bound" || part.index < depth) return part;
    return bound(depth + indexes.length - 1 - indexes.indexOf(part.index - depth));
  };
  return indexes.reduceRight(
    (body, index): Term => ({ kind: "abs", ...binders[index], body }),
    renumber(term, 0),
  );
}

export class Unifier {
  private readonly values = emptySubstitution();
  /** Problems outside the patterns, which may become easier as variables get values. */
  private readonly postponed: Problem[] = [];
  /** Whether first-order steps are allowed. */
  private guessing = false;

  unify(left: Term, right: Term): boolean {
    if (!this.solve({ left, right, binders: [] })) return false;
    this.guessing = true;
    return this.postponed.every((problem) => this.solve(problem));
  }

  /** A term with the values that have been found. */
  applied(term: Term): Term {
    const fill = (part: Term): Term =>
      mapAtoms(part, (atom) => {
        const value = atom.kind === "var" && this.values.terms.get(variableKey(atom));
        return value ? fill(value) : atom;
      });
    return mapTypes(betaNormalise(fill(term)), (type) => resolveType(type, this.values.types));
  }

  private solve(problem: Problem): boolean {
    spend();
    const { binders } = problem;
    const [left, right] = [problem.left, problem.right].map((side) => this.headNormal(side));
    if (left.kind === "abs" || right.kind === "abs") {
      const [one, other] = [asAbstraction(left), asAbstraction(right)];
      const { name, type } = left.kind === "abs" ? one : other;
      return (
        this.unifyTypes(one.type, other.type) &&
        this.solve({ left: one.body, right: other.body, binders: [{ name, type }, ...binders] })
      );
    }
    if (isFlexible(left) || isFlexible(right)) return this.solveFlexible({ left, right, binders });
    return this.decompose({ left, right, binders });
  }

  private headNormal(term: Term): Term {
    const { head } = spine(term);
    const hasValue = head.kind === "var" && this.values.terms.has(variableKey(head));
    return hasValue || head.kind === "abs" ? this.applied(term) : term;
  }

  private decompose({ left, right, binders }: Problem): boolean {
    if (left.kind === "app" && right.kind === "app")
      return (
        this.solve({ left: left.fun, right: right.fun, binders }) &&
        this.solve({ left: left.arg, right: right.arg, binders })
      );
    return sameTerm(left, right) && this.unifyTypes(termType(left), termType(right));
  }

  private solveFlexible(problem: Problem): boolean {
    const { binders } = problem;
    const [left, right] = [this.applied(problem.left), this.applied(problem.right)];
    if (sameTerm(left, right)) return true;

    const [one, other] = [patternOf(left), patternOf(right)];
    const attempts: [Pattern | undefined, Term][] = [
      [one, right],
      [other, left],
    ];
    if (one && other && isOlder(one.variable, other.variable)) attempts.reverse();
    if (attempts.some(([pattern, term]) => pattern && this.assign(pattern, term, binders)))
      return true;

    if (this.guessing)
      return !(isFlexible(left) && isFlexible(right)) && this.guess(left, right, binders);
    this.postponed.push(problem);
    return true;
  }

  private guess(left: Term, right: Term, binders: Binders): boolean {
    return left.kind === "app" && right.kind === "app" && this.decompose({ left, right, binders });
  }

  private assign({ variable, indexes }: Pattern, term: Term, binders: Binders): boolean {
    if ([...looseBounds(term)].some((index) => !indexes.includes(index))) return false;
    if (variables(term).some((each) => sameTerm(each, variable))) return false;
    const value = functionOf(indexes, term, binders);
    if (!this.unifyTypes(termType(value), variable.type)) return false;
    this.values.terms.set(variableKey(variable), value);
    return true;
  }

  private unifyTypes(a: Type, b: Type): boolean {
    return unifyTypes(a, b, this.values.types);
  }
}
