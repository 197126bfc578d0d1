// Structural induction and primitive recursion.
import { apply, free, type Free, type Term, type Var } from "../../../terms/term.js";
import { sameType, type Type } from "../../../terms/type.js";
import { leaveToProver, numbered, type Derivation, type Inventor } from "../derivation.js";
import { conjunction, equal, member, rule, ruleFor } from "../hol.js";
import { container } from "./functors.js";
import { argumentVariables, mentions, type DatatypeModel, type Member } from "./model.js";

class Induction {
  private readonly predicates: Var[];
  /** The names that the rule has used before it comes to its cases. */
  private readonly taken: string[];
  private readonly subjects: Var[];

  constructor(
    private readonly derivation: Derivation,
    private readonly members: readonly Member[],
  ) {
    const inventor = derivation.inventor();
    this.predicates = inventor.several("P", members.length);
    const reserved = argumentVariables(inventor, members).flat(2);
    this.subjects = members.map(({ name, type }) => inventor.one(name, type));
    this.taken = [...this.predicates, ...reserved, ...this.subjects].map(({ name }) => name);
  }

  private claim(type: Type, value: Term): Term | undefined {
    const at = this.members.findIndex((each) => sameType(each.type, type));
    return at < 0 ? undefined : apply(this.predicates[at], value);
  }

  /** What may be assumed of an argument: the claim, for it or for all that it contains. */
  private hypotheses(value: Free, type: Type, taken: string[]): Hypothesis[] {
    const own = this.claim(type, value);
    if (own) return [{ variables: [], memberships: [], claim: own }];
    const types = this.members.map((each) => each.type);
    if (!mentions(type, types)) return [];

    const { derivation } = this;
    const outer =
      container(derivation.context, type) ?? leaveToProver("it is nested in an unknown type");
    const inner = outer.live.filter((each) => mentions(each.type, types));
    derivation.confirmIf(inner.length === 1, "a recursion through both arguments of a type");
    const inventor = derivation.inventor(taken);
    const elements = numbered(value.name, inner.length).map((name) => free(inventor.name(name)));
    const names = [...taken, ...elements.map(({ name }) => name)];
    return inner.flatMap((each, at) =>
      this.hypotheses(elements[at], each.type, names).map(({ variables, memberships, claim }) => ({
        variables: [elements[at], ...variables],
        memberships: [member(elements[at], apply(each.set(), value)), ...memberships],
        claim,
      })),
    );
  }

  private cases(): Term[] {
    return this.members.flatMap(({ constructors }, position) =>
      constructors.map(({ term, args }) => {
        const inventor = this.derivation.inventor(this.taken);
        const variables = numbered("x", args.length).map((name) => free(inventor.name(name)));
        const taken = [...this.taken, ...variables.map(({ name }) => name)];
        const hypotheses = variables
          .flatMap((variable, at) => this.hypotheses(variable, args[at], taken))
          .map((each) => ruleFor(each.variables, each.memberships, each.claim));
        const claim = apply(this.predicates[position], apply(term, ...variables));
        return ruleFor(variables, hypotheses, claim);
      }),
    );
  }

  rule(concluded: readonly Member[]): Term {
    const positions = concluded.map((each) => this.members.indexOf(each));
    const claims = positions.map((at) => apply(this.predicates[at], this.subjects[at]));
    return rule(this.cases(), conjunction(claims));
  }
}

/** `⋀variables. ⟦memberships⟧ ⟹ claim` */
interface Hypothesis {
  variables: Free[];
  memberships: Term[];
  claim: Term;
}

/** It has a case for each constructor of `members`, and a conclusion for each of `concluded`. */
export function structuralInduction(
  derivation: Derivation,
  members: readonly Member[],
  concluded: readonly Member[],
): Term {
  return new Induction(derivation, members).rule(concluded);
}

/** The recursor hands each function the arguments, and then the results for the recursive ones. */
export function recursorEquations(type: DatatypeModel, inventor: Inventor): Term[] {
  const { group, derivation } = type;
  derivation.confirmIf(group.length === 1, "the recursor of mutually recursive types");
  const position = group.indexOf(type);
  const variables = argumentVariables(inventor, group)[position];
  const functions = inventor.rows(
    "f",
    group.map(({ constructors }) => constructors.length),
  );
  const recursed = (on: DatatypeModel, value: Term): Term =>
    apply(on.constant(`rec_${on.name}`), ...functions.flat(), value);

  return type.constructors.map(({ args }, at) => {
    if (args.some((arg) => type.isNested(arg))) leaveToProver("its recursion is nested");
    const { value } = type.pattern(at, variables[at]);
    const results = args.flatMap((arg, index) => {
      const on = type.memberAt(arg);
      return on ? [recursed(on, variables[at][index])] : [];
    });
    return equal(
      recursed(type, value),
      apply(functions[position][at], ...variables[at], ...results),
    );
  });
}
