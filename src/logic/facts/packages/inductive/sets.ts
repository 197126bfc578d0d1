// Behind an `inductive_set` S stands a predicate `Sp` with the same rules. Where these say that
// something is in a parameter, that is a predicate too.
import { lambdas } from "../../../terms/substitution.js";
import {
  apply,
  argumentsOf,
  equals,
  free,
  headName,
  spine,
  termType,
  type Term,
} from "../../../terms/term.js";
import { functionType } from "../../../terms/type.js";
import { leaveToProver, type Derivation } from "../derivation.js";
import { BOOL, MEMBER, equal, operation } from "../hol.js";
import {
  argumentsFor,
  elementsOf,
  isHeadOf,
  replaceParts,
  satisfies,
  setPredicate,
  type Family,
  type Predicate,
} from "./predicates.js";

/** For each parameter, how it occurs as a set, if the rules say of anything that it is in it. */
function setParameters({ predicates, rules }: Family): (Predicate | undefined)[] {
  return spine(predicates[0].term).args.map((parameter) =>
    elementsOf(parameter, rules).length > 0 ? setPredicate(parameter, rules) : undefined,
  );
}

/** `Sp parameters`, for the set with this name. */
function predicateFor(
  derivation: Derivation,
  name: string,
  set: Predicate,
  parameters: Term[],
): Term {
  return operation(
    derivation.declared(`${name}p`).name,
    functionType(set.types, BOOL),
    ...parameters,
  );
}

export function predicateForm(derivation: Derivation, names: string[], sets: Family): Family {
  const converted = new Map<Predicate, Predicate>();
  const ofSets = setParameters(sets);
  const parameters = spine(sets.predicates[0].term).args.map((parameter, at) => {
    const set = ofSets[at];
    if (!set || parameter.kind !== "free") return parameter;
    const term = free(parameter.name, functionType(set.types, BOOL));
    converted.set(set, { term, types: set.types });
    return term;
  });
  const predicates = sets.predicates.map((set, at): Predicate => {
    const predicate = {
      term: predicateFor(derivation, names[at], set, parameters),
      types: set.types,
    };
    converted.set(set, predicate);
    return predicate;
  });

  const convert = (term: Term): Term =>
    replaceParts(term, (part) => {
      for (const [set, predicate] of converted) {
        const args = argumentsFor(set, part);
        if (args) return satisfies(predicate, args.map(convert));
        if (isHeadOf(set, part)) leaveToProver("a set in its rules has to become a predicate");
      }
      const other = argumentsOf(part, MEMBER, 2)?.[1];
      const isInductive = other && derivation.context.constant(`${headName(other)}p`);
      derivation.confirmIf(!isInductive, "another inductive set in these rules");
      return undefined;
    });
  const rules = sets.rules.map(({ variables, premises, conclusion }) => ({
    variables,
    premises: premises.map(convert),
    conclusion: convert(conclusion),
  }));
  return { predicates, rules };
}

/** `λx xa. (x, xa) ∈ set` */
function characteristic(derivation: Derivation, set: Predicate): Term {
  const inventor = derivation.inventor();
  const xs = set.types.map((type) => inventor.one("x", type));
  return lambdas(xs, satisfies(set, xs));
}

/** `Sp (λx. x ∈ A) = (λx. x ∈ S A)`, for the set at a position. */
export function conversion(
  derivation: Derivation,
  names: string[],
  sets: Family,
  at: number,
): Term {
  const set = sets.predicates[at];
  const ofSets = setParameters(sets);
  const parameters = spine(set.term).args.map((parameter, index) => {
    const asSet = ofSets[index];
    return asSet ? characteristic(derivation, asSet) : parameter;
  });
  return equal(
    predicateFor(derivation, names[at], set, parameters),
    characteristic(derivation, set),
  );
}

/** `S ≡ λparameters. {x. Sp parameters x}`, if no element or parameter is taken apart. */
export function setDefinition(
  derivation: Derivation,
  names: string[],
  sets: Family,
  at: number,
): Term {
  const set = sets.predicates[at];
  if (set.shape !== "whole" || setParameters(sets).some(Boolean)) leaveToProver();
  const { head, args } = spine(set.term);
  const x = derivation.inventor().one("x", set.types[0]);
  const elements = lambdas([x], apply(predicateFor(derivation, names[at], set, args), x));
  const parameters = args.filter((arg) => arg.kind === "free");
  return equals(head, lambdas(parameters, operation("Set.Collect", termType(set.term), elements)));
}
