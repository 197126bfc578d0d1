// The rules of any type with constructors: they are injective, distinct and exhaustive, and `case`
// tells them apart.
import type {
  CONSTRUCTOR_RULES,
  EQUALITY_RULES,
  ForEach,
  INSTANCES,
} from "../../../index/packages/rule-names.js";
import { lambdas } from "../../../terms/substitution.js";
import { apply, equals, type Term, type Var } from "../../../terms/term.js";
import { spend } from "../../../terms/unresolved.js";
import type { Inventor } from "../derivation.js";
import {
  EXECUTABLE_EQUAL,
  FALSE,
  TRUE,
  call,
  conjunction,
  disjunction,
  equal,
  existential,
  implication,
  not,
  rule,
  ruleFor,
  universal,
} from "../hol.js";
import { typerepDefinition } from "../reflection.js";
import type { DatatypeModel, Generator, Pattern } from "./model.js";

/** The constructors twice over. The name `y` goes to the variable of `exhaust` first. */
function twice(type: DatatypeModel, inventor: Inventor): [Pattern, Pattern][] {
  inventor.name("y");
  const [xs, ys] = [type.patterns(inventor), type.patterns(inventor, "y")];
  return xs.map((x, at) => [x, ys[at]]);
}

function sameArguments(x: Pattern, y: Pattern): Term {
  return conjunction(x.variables.map((variable, at) => equal(variable, y.variables[at])));
}

/** Each item with each later one, and then those two the other way round. */
export function differentPairs<T>(items: readonly T[]): [T, T][] {
  spend(items.length ** 2);
  return items.flatMap((one, at) =>
    items.slice(at + 1).flatMap((other): [T, T][] => [
      [one, other],
      [other, one],
    ]),
  );
}

/** What the rules about `case` are made of. */
export interface CaseAnalysis {
  patterns: Pattern[];
  /** A value of the type, and a function for each constructor. */
  subject: Var;
  functions: Var[];
  /** `case subject of …` */
  whole: Term;
}

export function caseAnalysis(type: DatatypeModel, inventor: Inventor): CaseAnalysis {
  const patterns = type.patterns(inventor);
  const functions = inventor.several("f", patterns.length);
  const subject = inventor.one(type.name);
  return { patterns, subject, functions, whole: type.caseOf(functions, subject) };
}

/** In one branch of a `case`, `condition` holds of some `variables`, and the value is `result`. */
export interface Branch {
  variables: Var[];
  condition: Term;
  result: Term;
}

/** `P (case …)` holds if it does in each branch, or for an assumption, if it fails in none. */
export function splitting(P: Term, whole: Term, branches: Branch[], inAssumption: boolean): Term {
  const holding = branches.map(({ variables, condition, result }) =>
    universal(variables, implication([condition], apply(P, result))),
  );
  const failing = branches.map(({ variables, condition, result }) =>
    existential(variables, conjunction([condition, not(apply(P, result))])),
  );
  return equal(apply(P, whole), inAssumption ? not(disjunction(failing)) : conjunction(holding));
}

function split(...kinds: boolean[]): Generator {
  return (type, inventor) => {
    const { patterns, subject, functions, whole } = caseAnalysis(type, inventor);
    const branches = patterns.map(({ at, variables, value }) => ({
      variables,
      condition: equal(subject, value),
      result: apply(functions[at], ...variables),
    }));
    const P = inventor.one("P");
    return kinds.map((inAssumption) => splitting(P, whole, branches, inAssumption));
  };
}

export const CONSTRUCTORS: ForEach<typeof CONSTRUCTOR_RULES, Generator> = {
  inject: (type, inventor) =>
    twice(type, inventor)
      .filter(([x]) => x.variables.length > 0)
      .map(([x, y]) => equal(equal(x.value, y.value), sameArguments(x, y))),

  distinct: (type, inventor) =>
    differentPairs(type.patterns(inventor)).map(([x, y]) => not(equal(x.value, y.value))),

  exhaust(type, inventor) {
    const [y, P] = [inventor.one("y"), inventor.one("P")];
    const patterns = type.patterns(inventor);
    const cases = patterns.map(({ variables, value }) => ruleFor(variables, [equal(y, value)], P));
    return [rule(cases, P)];
  },

  nchotomy(type, inventor) {
    const { patterns, subject } = caseAnalysis(type, inventor);
    const cases = patterns.map((each) => existential(each.variables, equal(subject, each.value)));
    return [universal([subject], disjunction(cases))];
  },

  case(type, inventor) {
    const { patterns, functions } = caseAnalysis(type, inventor);
    return patterns.map(({ at, variables, value }) =>
      equal(type.caseOf(functions, value), apply(functions[at], ...variables)),
    );
  },

  case_cong(type, inventor) {
    const { patterns, subject, functions } = caseAnalysis(type, inventor);
    const other = inventor.one(`${type.name}'`);
    const others = inventor.several("g", patterns.length);
    const agreements = patterns.map(({ at, variables, value }) => {
      const [left, right] = [functions, others].map((each) => apply(each[at], ...variables));
      return ruleFor(variables, [equal(other, value)], equal(left, right));
    });
    const expanded = (given: Var[]): Term[] =>
      patterns.map(({ at, variables }) => lambdas(variables, apply(given[at], ...variables)));
    const sides = equal(
      type.caseOf(expanded(functions), subject),
      type.caseOf(expanded(others), other),
    );
    return [rule([equal(subject, other), ...agreements], sides)];
  },

  case_cong_weak(type, inventor) {
    const { subject, functions, whole } = caseAnalysis(type, inventor);
    const other = inventor.one(`${type.name}'`);
    return [rule([equal(subject, other)], equal(whole, type.caseOf(functions, other)))];
  },

  case_distrib(type, inventor) {
    type.derivation.confirmIf(type.isLikeList, "case_distrib");
    const { subject, functions, whole } = caseAnalysis(type, inventor);
    const h = inventor.one("h");
    const inside = type.constructors.map(({ args }, at) => {
      const variables = type.derivation.inventor().several("x", args.length);
      return lambdas(variables, apply(h, apply(functions[at], ...variables)));
    });
    return [equal(apply(h, whole), type.caseOf(inside, subject))];
  },

  split: split(false),
  split_asm: split(true),
  splits: split(false, true),
};

function executableEquality(left: Term, right: Term, result: Term): Term {
  return equals(call(EXECUTABLE_EQUAL, left, right), result);
}

export const FOR_CODE: ForEach<[...typeof EQUALITY_RULES, ...typeof INSTANCES], Generator> = {
  typerep: ({ derivation, type }) => [typerepDefinition(derivation, type.name)],

  equal(type, inventor) {
    const [x, y] = [inventor.one("x", type.type), inventor.one("y")];
    return [equal(call(EXECUTABLE_EQUAL, x, y), equal(x, y))];
  },

  "eq.refl"(type, inventor) {
    const x = inventor.one("x", type.type);
    return [executableEquality(x, x, TRUE)];
  },

  /** The list is built backwards, and has each pair of distinct constructors twice. */
  "eq.simps"(type, inventor) {
    type.derivation.confirmIf(type.constructors.length <= 2, "the order of these equations");
    const pairs = twice(type, inventor);
    const hasArguments = ([x]: [Pattern, Pattern]): boolean => x.variables.length > 0;
    const alike = [...pairs.filter((pair) => !hasArguments(pair)), ...pairs.filter(hasArguments)];
    const unlike = differentPairs(pairs.map(([x]) => x.value)).flatMap(([x, y]) => [
      executableEquality(x, y, FALSE),
      executableEquality(y, x, FALSE),
    ]);
    const same = alike.map(([x, y]) => executableEquality(x.value, y.value, sameArguments(x, y)));
    return [...same, ...unlike].reverse();
  },
};
