// The datatype package before 2015, whose rules `old_rep_datatype` still derives for `nat`, pairs
// and sums. It calls a variable after its type: `⋀a list. P list ⟹ P (a # list)`.
import { baseName } from "../../../../syntax/token.js";
import type { ForEach, OLD_RULES } from "../../../index/packages/rule-names.js";
import { apply, type Term } from "../../../terms/term.js";
import type { Type } from "../../../terms/type.js";
import { leaveToProver } from "../derivation.js";
import { conjunction, equal, rule, ruleFor } from "../hol.js";
import type { DatatypeModel, Generator, Pattern } from "./model.js";

/** A name that several arguments would have is numbered. */
function argumentNames(types: readonly Type[]): string[] {
  const names = types.map(({ name }) => baseName(name).replace(/^'/, ""));
  return names.map((name, at) => {
    const before = names.slice(0, at + 1).filter((each) => each === name).length;
    return names.lastIndexOf(name) === names.indexOf(name) ? name : `${name}${before}`;
  });
}

function patterns(type: DatatypeModel, suffix = ""): Pattern[] {
  if (!type.isPlain) leaveToProver("its recursion is mutual or nested");
  return type.constructors.map(({ args }, at) => {
    const inventor = type.derivation.inventor();
    const variables = argumentNames(args).map((name) => inventor.one(name + suffix));
    return type.pattern(at, variables);
  });
}

function recursiveArguments(type: DatatypeModel, { args, variables }: Pattern): Term[] {
  return variables.filter((_, at) => type.memberAt(args[at]));
}

const induct: Generator = (type, inventor) => {
  const [P, subject] = [inventor.one("P"), inventor.one(type.name)];
  const cases = patterns(type).map((each) => {
    const hypotheses = recursiveArguments(type, each).map((variable) => apply(P, variable));
    return ruleFor(each.variables, hypotheses, apply(P, each.value));
  });
  return [rule(cases, apply(P, subject))];
};

export const OLD_PACKAGE: ForEach<typeof OLD_RULES, Generator> = {
  induct,
  inducts: induct,

  inject(type) {
    const primed = patterns(type, "'");
    const withArguments = patterns(type).filter(({ args }) => args.length > 0);
    return withArguments.map(({ at, variables, value }) => {
      const agreements = variables.map((each, index) => equal(each, primed[at].variables[index]));
      return equal(equal(value, primed[at].value), conjunction(agreements));
    });
  },

  exhaust(type, inventor) {
    const [y, P] = [inventor.one("y"), inventor.one("P")];
    const cases = patterns(type).map((each) => ruleFor(each.variables, [equal(y, each.value)], P));
    return [rule(cases, P)];
  },

  rec(type, inventor) {
    const functions = type.positions.map((at) => inventor.one(`f${at + 1}`));
    const recursed = (value: Term): Term =>
      apply(type.constant(`rec_${type.name}`), ...functions, value);
    return patterns(type).map((each) => {
      const results = recursiveArguments(type, each).map(recursed);
      return equal(recursed(each.value), apply(functions[each.at], ...each.variables, ...results));
    });
  },
};
