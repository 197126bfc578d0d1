// The rules that only a datatype has, and no codatatype: induction, recursion and size.
import type { ForEach, RECURSION_RULES } from "../../../index/packages/rule-names.js";
import { lambda, lambdas } from "../../../terms/substitution.js";
import { apply, constant, free, type Term } from "../../../terms/term.js";
import { sameType, type Type } from "../../../terms/type.js";
import { leaveToProver, type Inventor } from "../derivation.js";
import { call, equal, not, rule, ruleFor } from "../hol.js";
import { CONSTRUCTORS } from "./constructors.js";
import {
  CONTAINERS,
  argumentRelator,
  functionRelator,
  relatedArguments,
  transfer,
  type LiftedGenerator,
} from "./containers.js";
import { container } from "./functors.js";
import { recursorEquations, structuralInduction } from "./induction.js";
import { Lifting } from "./lifting.js";
import { mentions, type DatatypeModel, type Generator } from "./model.js";

const ZERO = constant("Groups.zero_class.zero");
const SIZE = constant("Nat.size_class.size");

/** Gives a generator the functions on the parameters of its type, which must have some. */
export function lifted(generate: LiftedGenerator): Generator {
  return (type, inventor) => {
    const lifting = Lifting.of(type) ?? leaveToProver("its type has no live parameter");
    type.derivation.confirmIf(lifting.isPlain, "the rules of a type with such parameters");
    return generate(lifting, inventor);
  };
}

/** The function that measures an argument, unless that counts for nothing. */
function measure(type: DatatypeModel, measures: Map<Type, Term>, part: Type): Term | undefined {
  const given = [...measures].find(([parameter]) => sameType(parameter, part));
  if (given) return given[1];

  const member = type.memberAt(part);
  if (member && measures.size === 0) return SIZE;
  if (member) return apply(member.constant(`size_${member.name}`), ...measures.values());
  if (!type.isNested(part) && !mentions(part, [...measures.keys()])) return undefined;

  const outer = container(type.derivation.context, part) ?? leaveToProver("a size is not known");
  const inner = outer.live.map(
    (each) => measure(type, measures, each.type) ?? lambda(free("x"), ZERO),
  );
  return apply(outer.function("size"), ...inner);
}

/** A constructor with arguments counts one, on top of what these count. */
function sizeEquations(type: DatatypeModel, inventor: Inventor, measures: Map<Type, Term>): Term[] {
  const whole = measure(type, measures, type.type) ?? SIZE;
  return type.patterns(inventor).map(({ args, variables, value }) => {
    const parts = args.flatMap((arg, at) => {
      const size = measure(type, measures, arg);
      return size ? [apply(size, variables[at])] : [];
    });
    const isRecursive = args.some((arg) => type.memberAt(arg));
    type.derivation.confirmIf(args.length === 0 || isRecursive, "the size of this constructor");
    const counts = args.length === 0 ? [ZERO] : [...parts, call("Nat.Suc", ZERO)];
    const sum = counts.reduce((all, count) => call("Groups.plus_class.plus", all, count));
    return equal(apply(whole, value), sum);
  });
}

function generalSizes(lifting: Lifting | undefined, type: DatatypeModel): Term[] {
  if (!lifting) return [];
  const inventor = type.derivation.inventor();
  const measures = new Map(lifting.parameters.map((each) => [each, inventor.one("x")]));
  return sizeEquations(type, inventor, measures);
}

/** The equations that a simplifier needs, in the order in which `t.simps` numbers them. */
function simps(type: DatatypeModel): Term[] {
  const fresh = (): Inventor => type.derivation.inventor();
  const { inject, distinct, case: cases } = CONSTRUCTORS;
  const { map, rel_inject, rel_distinct, set } = CONTAINERS;
  const ofParameters = Lifting.of(type) ? [map, rel_inject, rel_distinct, set].map(lifted) : [];
  return [inject, distinct, cases, recursorEquations, ...ofParameters].flatMap((generate) =>
    generate(type, fresh()),
  );
}

export const RECURSION: ForEach<typeof RECURSION_RULES, Generator> = {
  simps,
  induct: (type) => [structuralInduction(type.derivation, type.group, [type])],
  inducts: (type) => [structuralInduction(type.derivation, type.group, [type])],
  rec: recursorEquations,

  size(type, inventor) {
    const lifting = Lifting.of(type);
    type.derivation.confirmIf(lifting?.isPlain ?? false, "the sizes of this type");
    return [...generalSizes(lifting, type), ...sizeEquations(type, inventor, new Map())];
  },
  size_gen: lifted((lifting) => generalSizes(lifting, lifting.type)),
  size_neq(type, inventor) {
    type.derivation.unconfirmed("size_neq");
    return [not(equal(apply(SIZE, inventor.one("x", type.type)), ZERO))];
  },
  size_gen_o_map: lifted((lifting, inventor) => {
    const [f, g] = [inventor.one("f"), inventor.one("g")];
    if (lifting.parameters.length > 1) leaveToProver("it has several live parameters");
    const composed = call("Fun.comp", lifting.whole("size", [f]), lifting.whole("map", [g]));
    return [equal(composed, lifting.whole("size", [call("Fun.comp", f, g)]))];
  }),

  rel_induct: lifted((lifting, inventor) => {
    const { type } = lifting;
    if (!lifting.isPlain) leaveToProver("its parameters are several or nested");
    const [R, Q, x, y] = ["R", "Q", "x", "y"].map((name) => inventor.one(name));
    const relate = (arg: Type, left: Term, right: Term): Term =>
      type.memberAt(arg) ? apply(Q, left, right) : lifting.related([R], arg, left, right);
    const [ones, others] = [type.patterns(inventor, "a"), type.patterns(inventor, "b")];
    const cases = ones.map((one, at) => {
      const other = others[at];
      const claim = apply(Q, one.value, other.value);
      return ruleFor(
        [...one.variables, ...other.variables],
        relatedArguments(one, other, relate),
        claim,
      );
    });
    return [rule([lifting.whole("rel", [R, x, y]), ...cases], apply(Q, x, y))];
  }),

  rec_o_map: lifted((lifting, inventor) => {
    const { type } = lifting;
    const f = inventor.one("f");
    const functions = type.constructors.map(() => inventor.one("g"));
    const adapted = type.constructors.map(({ args }, at) => {
      const own = type.derivation.inventor();
      const variables = args.map(() => own.one("x"));
      const mapped = args.map((arg, index) => lifting.mapped([f], arg, variables[index]));
      return lambdas(variables, apply(functions[at], ...mapped));
    });
    const recursor = type.constant(`rec_${type.name}`);
    if (!lifting.isPlain) leaveToProver("its parameters are several or nested");
    const composed = call("Fun.comp", apply(recursor, ...functions), lifting.whole("map", [f]));
    return [equal(composed, apply(recursor, ...adapted))];
  }),

  rec_transfer: lifted((lifting, inventor) => {
    const { type } = lifting;
    const [R, S] = [inventor.one("R"), inventor.one("S")];
    const branches = type.constructors.map(({ args }) => {
      const results = args.filter((arg) => type.memberAt(arg)).map(() => S);
      return functionRelator(
        [...args.map((arg) => argumentRelator(lifting, R, arg)), ...results],
        S,
      );
    });
    return [
      transfer(type.constant(`rec_${type.name}`), [...branches, lifting.whole("rel", [R])], S),
    ];
  }),
};
