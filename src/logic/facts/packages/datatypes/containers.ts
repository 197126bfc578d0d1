// What `map_t`, `set_t`, `rel_t` and `pred_t` do with the constructors and selectors of a datatype.
import type { FUNCTOR_RULES, ForEach } from "../../../index/packages/rule-names.js";
import { lambda } from "../../../terms/substitution.js";
import { apply, type Term, type Var } from "../../../terms/term.js";
import { sameType, type Type } from "../../../terms/type.js";
import { leaveToProver, type Inventor } from "../derivation.js";
import {
  EQUAL,
  call,
  conjunction,
  equal,
  implication,
  member,
  not,
  rule,
  ruleFor,
} from "../hol.js";
import { differentPairs } from "./constructors.js";
import { union, type Lifting } from "./lifting.js";
import { mentions, type DatatypeModel, type Pattern } from "./model.js";

/** The statements of one fact about a type with live parameters. */
export type LiftedGenerator = (lifting: Lifting, inventor: Inventor) => Term[];

/** A formula that relates two values of one type. */
export type Relating = (type: Type, left: Term, right: Term) => Term;

/** `rel_fun a (rel_fun b result)` */
export function functionRelator(args: readonly Term[], result: Term): Term {
  return args.reduceRight((range, domain) => call("BNF_Def.rel_fun", domain, range), result);
}

/** That a constant takes related arguments to related results. */
export function transfer(constant: Term, args: readonly Term[], result: Term): Term {
  return apply(functionRelator(args, result), constant, constant);
}

/** Two values pass the same tests, and what their selectors give is related. */
export function agreement(type: DatatypeModel, left: Term, right: Term, relate: Relating): Term {
  const clauses = type.constructors.flatMap(({ args }, at) => {
    const isLast = at === type.constructors.length - 1;
    const sameTest = isLast ? [] : [equal(type.test(at, left), type.test(at, right))];
    if (args.length === 0) return sameTest;
    const [ones, others] = [type.selected(at, left), type.selected(at, right)];
    const related = args.map((arg, index) => relate(arg, ones[index], others[index]));
    const guards = [...type.guard(at, left), ...type.guard(at, right)];
    return [...sameTest, implication(guards, conjunction(related))];
  });
  return conjunction(clauses);
}

/** One variable for each live parameter. */
function perParameter(lifting: Lifting, inventor: Inventor, stem: string): Var[] {
  return inventor.several(stem, lifting.parameters.length);
}

export function relatedArguments(x: Pattern, y: Pattern, relate: Relating): Term[] {
  return x.args.map((arg, at) => relate(arg, x.variables[at], y.variables[at]));
}

/** What the rules about `rel_t` are made of. */
function relator(lifting: Lifting, inventor: Inventor): { relate: Relating; whole: Term } {
  const relations = perParameter(lifting, inventor, "R");
  return {
    relate: (type, left, right) => lifting.related(relations, type, left, right),
    whole: lifting.whole("rel", relations),
  };
}

function relatedPatterns(
  lifting: Lifting,
  inventor: Inventor,
): { conditions: Term[]; related: Term }[] {
  const { relate, whole } = relator(lifting, inventor);
  const [xs, ys] = ["x", "y"].map((stem) => lifting.type.patterns(inventor, stem));
  return xs.map((x, at) => ({
    conditions: relatedArguments(x, ys[at], relate),
    related: apply(whole, x.value, ys[at].value),
  }));
}

/** The only parameter and its set function, for rules that only plain types get here. */
export function onlySet(lifting: Lifting): { parameter: Type; set: Term } {
  if (!lifting.isPlain) leaveToProver("its parameters are several or nested");
  const [{ type, set }] = lifting.own.live;
  return { parameter: type, set: set() };
}

/** `whole` contains its part `part`, or else whatever that contains. */
function containment(lifting: Lifting, type: Type, part: Term, whole: Term, element: Term): Term[] {
  const { parameter, set } = onlySet(lifting);
  if (!mentions(type, [parameter])) return [];
  if (sameType(type, parameter)) return [member(part, apply(set, whole))];
  return [rule([member(element, apply(set, part))], member(element, apply(set, whole)))];
}

/** The relation on a plain type's argument that belongs to `R` on its parameter. */
export function argumentRelator(lifting: Lifting, R: Term, type: Type): Term {
  const { parameter } = onlySet(lifting);
  if (sameType(type, parameter)) return R;
  return mentions(type, [parameter]) ? lifting.whole("rel", [R]) : call(EQUAL);
}

export const CONTAINERS: ForEach<typeof FUNCTOR_RULES, LiftedGenerator> = {
  map(lifting, inventor) {
    const functions = perParameter(lifting, inventor, "f");
    return lifting.type.patterns(inventor).map(({ term, args, variables, value }) => {
      const mapped = args.map((arg, at) => lifting.mapped(functions, arg, variables[at]));
      return equal(apply(lifting.whole("map", functions), value), apply(term, ...mapped));
    });
  },

  set(lifting, inventor) {
    const patterns = lifting.type.patterns(inventor);
    return lifting.own.live.flatMap(({ type: parameter, set }) =>
      patterns.map(({ args, variables, value }) => {
        const elements = variables.filter((_, at) => sameType(args[at], parameter));
        const sets = args.flatMap((arg, at) =>
          sameType(arg, parameter) ? [] : lifting.contents(parameter, arg, variables[at]),
        );
        lifting.type.derivation.confirmIf(elements.length + sets.length <= 2, "this union");
        const all = elements.reduceRight(
          (rest, each) => call("Set.insert", each, rest),
          union(sets),
        );
        return equal(apply(set(), value), all);
      }),
    );
  },

  rel_inject: (lifting, inventor) =>
    relatedPatterns(lifting, inventor).map(({ conditions, related }) =>
      conditions.length === 0 ? related : equal(related, conjunction(conditions)),
    ),

  rel_intros: (lifting, inventor) =>
    relatedPatterns(lifting, inventor).map(({ conditions, related }) => rule(conditions, related)),

  rel_distinct(lifting, inventor) {
    const { whole } = relator(lifting, inventor);
    const [xs, ys] = ["x", "y"].map((stem) => lifting.type.patterns(inventor, stem));
    return differentPairs(lifting.type.positions).map(([one, other]) => {
      const value = (at: number): Term => (at === Math.min(one, other) ? xs : ys)[at].value;
      return not(apply(whole, value(one), value(other)));
    });
  },

  rel_cases(lifting, inventor) {
    const { type } = lifting;
    const { relate, whole } = relator(lifting, inventor);
    const [a, b, thesis] = ["a", "b", "thesis"].map((name) => inventor.one(name));
    const cases = type.constructors.map(({ args }, at) => {
      const own = type.derivation.inventor();
      const [x, y] = ["x", "y"].map((stem) => type.pattern(at, own.several(stem, args.length)));
      const premises = [equal(a, x.value), equal(b, y.value), ...relatedArguments(x, y, relate)];
      return ruleFor([...x.variables, ...y.variables], premises, thesis);
    });
    return [rule([apply(whole, a, b), ...cases], thesis)];
  },

  rel_sel(lifting, inventor) {
    const { relate, whole } = relator(lifting, inventor);
    const [a, b] = [inventor.one("a"), inventor.one("b")];
    return [equal(apply(whole, a, b), agreement(lifting.type, a, b, relate))];
  },

  pred_inject(lifting, inventor) {
    const predicates = perParameter(lifting, inventor, "P");
    return lifting.type.constructors.map(({ term, args }) => {
      const own = lifting.type.derivation.inventor();
      const variables = args.map(() => own.one("a"));
      const conditions = args.flatMap((arg, at) =>
        lifting.satisfied(predicates, arg, variables[at]),
      );
      const whole = apply(lifting.whole("pred", predicates), apply(term, ...variables));
      return conditions.length === 0 ? whole : equal(whole, conjunction(conditions));
    });
  },

  set_intros(lifting, inventor) {
    const y = inventor.one("y");
    return lifting.type
      .patterns(inventor)
      .flatMap(({ args, variables, value }) =>
        args.flatMap((arg, at) => containment(lifting, arg, variables[at], value, y)),
      );
  },

  set_cases(lifting, inventor) {
    const { type } = lifting;
    const { parameter, set } = onlySet(lifting);
    const [e, a, thesis] = ["e", "a", "thesis"].map((name) => inventor.one(name));
    const cases = type.constructors.flatMap(({ term, args }) => {
      const zs = type.derivation.inventor().several("z", args.length);
      return args.flatMap((arg, at) => {
        if (!mentions(arg, [parameter])) return [];
        if (!sameType(arg, parameter))
          return [
            ruleFor(zs, [equal(a, apply(term, ...zs)), member(e, apply(set, zs[at]))], thesis),
          ];
        return [ruleFor(zs.toSpliced(at, 1), [equal(a, apply(term, ...zs.with(at, e)))], thesis)];
      });
    });
    return [rule([member(e, apply(set, a)), ...cases], thesis)];
  },

  set_sel(lifting, inventor) {
    const { type } = lifting;
    const [a, x] = [inventor.one("a"), inventor.one("x")];
    return type.constructors.flatMap(({ args }, at) =>
      type
        .selected(at, a)
        .flatMap((part, index) => containment(lifting, args[index], part, a, x))
        .map((contained) => rule(type.guard(at, a), contained)),
    );
  },

  map_disc_iff(lifting, inventor) {
    const { type } = lifting;
    const a = inventor.one("a");
    const mapped = apply(lifting.whole("map", perParameter(lifting, inventor, "f")), a);
    const tested = type.positions.filter((at) =>
      ["constant", "equation"].includes(type.testKind(at)),
    );
    return tested.map((at) => equal(type.test(at, mapped), type.test(at, a)));
  },

  map_sel(lifting, inventor) {
    const { type } = lifting;
    const a = inventor.one("a");
    const functions = perParameter(lifting, inventor, "f");
    const mapped = apply(lifting.whole("map", functions), a);
    return type.constructors.flatMap(({ args }, at) => {
      const parts = type
        .selected(at, a)
        .map((part, index) => lifting.mapped(functions, args[index], part));
      return type
        .selected(at, mapped)
        .map((part, index) => rule(type.guard(at, a), equal(part, parts[index])));
    });
  },

  case_transfer(lifting, inventor) {
    const { type } = lifting;
    const [R, S] = [inventor.one("R"), inventor.one("S")];
    const branches = type.constructors.map(({ args }) =>
      functionRelator(
        args.map((arg) => argumentRelator(lifting, R, arg)),
        S,
      ),
    );
    return [
      transfer(type.constant(`case_${type.name}`), [...branches, lifting.whole("rel", [R])], S),
    ];
  },

  ctr_transfer(lifting, inventor) {
    const R = inventor.one("R");
    return lifting.type.constructors.map(({ term, args }) =>
      transfer(
        term,
        args.map((arg) => argumentRelator(lifting, R, arg)),
        lifting.whole("rel", [R]),
      ),
    );
  },

  disc_transfer(lifting, inventor) {
    const { type } = lifting;
    const { whole } = relator(lifting, inventor);
    const subject = inventor.one(type.name);
    return type.positions.map((at) =>
      transfer(lambda(subject, type.test(at, subject)), [whole], call(EQUAL)),
    );
  },
};
