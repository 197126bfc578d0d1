// The rules that only a codatatype has: coinduction and corecursion.
import type { CORECURSION_RULES, ForEach } from "../../../index/packages/rule-names.js";
import { apply, type Term, type Var } from "../../../terms/term.js";
import { sameType, type Type } from "../../../terms/type.js";
import { leaveToProver, numbered, type Inventor } from "../derivation.js";
import {
  EQUAL,
  call,
  conjunction,
  disjunction,
  equal,
  ifThenElse,
  member,
  not,
  rule,
  ruleFor,
} from "../hol.js";
import {
  agreement,
  argumentRelator,
  functionRelator,
  onlySet,
  transfer,
  type Relating,
} from "./containers.js";
import type { DatatypeModel, Generator } from "./model.js";
import { lifted } from "./recursion.js";

/** `⋀t t'. R t t' ⟹ …`: the relation implies that two values agree, one level down. */
function bisimulation(type: DatatypeModel, inventor: Inventor, R: Term, relate: Relating): Term {
  const [one, other] = [inventor.one(type.name), inventor.one(`${type.name}'`)];
  return ruleFor([one, other], [apply(R, one, other)], agreement(type, one, other, relate));
}

/** The strong rule also accepts parts that are equal. */
function coinduction(isStrong: boolean): Generator {
  return (type, inventor) => {
    const R = inventor.one("R");
    const relate: Relating = (part, left, right) => {
      if (!type.memberAt(part)) return equal(left, right);
      return disjunction([apply(R, left, right), ...(isStrong ? [equal(left, right)] : [])]);
    };
    const step = bisimulation(type, type.derivation.inventor(), R, relate);
    const [one, other] = [inventor.one(type.name), inventor.one(`${type.name}'`)];
    return [rule([apply(R, one, other), step], equal(one, other))];
  };
}

/** How the corecursor makes an argument from its seed: at once, or else by stopping or going on. */
type Producer = { make: Var } | { stops: Var; make: Var; next: Var };

/** `corec_t`, applied to a test for each constructor but the last, and to the producers. */
class Corecursor {
  readonly seed: Var;
  private readonly tests: Var[];
  private readonly producers: Producer[][];

  constructor(
    private readonly type: DatatypeModel,
    inventor: Inventor,
  ) {
    const count = type.constructors.length;
    this.seed = inventor.one("a");
    this.tests = inventor.several("p", count - 1);
    this.producers = numbered("", count).map((row, at) => {
      const { args } = type.constructors[at];
      return numbered(row, args.length).map((place, index): Producer => {
        if (!type.memberAt(args[index])) return { make: inventor.one(`g${place}`) };
        const [make, next] = inventor.several(`g${place}`, 2);
        return { stops: inventor.one(`q${place}`), make, next };
      });
    });
  }

  applied(seed: Term = this.seed): Term {
    const { type, tests, producers } = this;
    const args = producers.flatMap((row, at) => [
      ...tests.slice(at, at + 1),
      ...row.flatMap((each) =>
        "stops" in each ? [each.stops, each.make, each.next] : [each.make],
      ),
    ]);
    return apply(type.constant(`corec_${type.name}`), ...args, seed);
  }

  /** When the seed leads to the constructor at a position. */
  conditions(at: number): Term[] {
    const passed = this.tests.map((test) => apply(test, this.seed));
    return [...passed.slice(0, at).map(not), ...passed.slice(at, at + 1)];
  }

  arguments(at: number): Term[] {
    const { seed } = this;
    return this.producers[at].map((each) => {
      const made = apply(each.make, seed);
      if (!("stops" in each)) return made;
      return ifThenElse(apply(each.stops, seed), made, this.applied(apply(each.next, seed)));
    });
  }

  result(at: number): Term {
    return apply(this.type.constructors[at].term, ...this.arguments(at));
  }
}

/** A generator of some statements for each constructor. */
function perConstructor(
  state: (type: DatatypeModel, corecursor: Corecursor, at: number) => Term[],
): Generator {
  return (type, inventor) => {
    const corecursor = new Corecursor(type, inventor);
    return type.positions.flatMap((at) => state(type, corecursor, at));
  };
}

const RULES: ForEach<typeof CORECURSION_RULES, Generator> = {
  coinduct: coinduction(false),
  coinduct_strong: coinduction(true),

  rel_coinduct: lifted((lifting, inventor) => {
    const { type } = lifting;
    const relations = inventor.several("R", lifting.parameters.length);
    const [P, x, y] = ["P", "x", "y"].map((name) => inventor.one(name));
    const relate: Relating = (part, left, right) =>
      type.memberAt(part) ? apply(P, left, right) : lifting.related(relations, part, left, right);
    const step = bisimulation(type, inventor, P, relate);
    return [rule([apply(P, x, y), step], lifting.whole("rel", [...relations, x, y]))];
  }),

  set_induct: lifted((lifting, inventor) => {
    const { type } = lifting;
    const { parameter, set } = onlySet(lifting);
    const [x, a, P, element] = ["x", "a", "P", "x"].map((name) => inventor.one(name));
    const cases = type.constructors.flatMap(({ args }, position) => {
      const zs = type.derivation.inventor().several("z", args.length);
      const { value } = type.pattern(position, zs);
      return args.flatMap((arg, at) => {
        if (sameType(arg, parameter)) return [ruleFor(zs, [], apply(P, zs[at], value))];
        if (!type.memberAt(arg)) return [];
        const deeper = [member(element, apply(set, zs[at])), apply(P, element, zs[at])];
        return [ruleFor([...zs, element], deeper, apply(P, element, value))];
      });
    });
    return [rule([member(x, apply(set, a)), ...cases], apply(P, x, a))];
  }),

  corec: perConstructor((_, corecursor, at) => [
    rule(corecursor.conditions(at), equal(corecursor.applied(), corecursor.result(at))),
  ]),
  corec_disc: perConstructor((type, corecursor, at) =>
    type.guard(at, corecursor.applied()).map((test) => rule(corecursor.conditions(at), test)),
  ),
  corec_disc_iff: perConstructor((type, corecursor, at) =>
    type
      .guard(at, corecursor.applied())
      .map((test) => equal(test, conjunction(corecursor.conditions(at)))),
  ),
  corec_sel: perConstructor((type, corecursor, at) => {
    const args = corecursor.arguments(at);
    return type
      .selected(at, corecursor.applied())
      .map((part, index) => rule(corecursor.conditions(at), equal(part, args[index])));
  }),
  corec_code(type, inventor) {
    const corecursor = new Corecursor(type, inventor);
    const chosen = type.positions
      .map((at) => corecursor.result(at))
      .reduceRight((rest, result, at) => ifThenElse(corecursor.conditions(at)[at], result, rest));
    return [equal(corecursor.applied(), chosen)];
  },

  corec_transfer: lifted((lifting, inventor) => {
    const { type } = lifting;
    const [R, S] = [inventor.one("R"), inventor.one("S")];
    const fromSeed = (result: Term): Term => functionRelator([S], result);
    const producers = (arg: Type): Term[] => {
      const made = argumentRelator(lifting, R, arg);
      return (type.memberAt(arg) ? [call(EQUAL), made, S] : [made]).map(fromSeed);
    };
    const args = type.constructors.flatMap((each, at) => [
      ...(at < type.constructors.length - 1 ? [fromSeed(call(EQUAL))] : []),
      ...each.args.flatMap(producers),
    ]);
    return [transfer(type.constant(`corec_${type.name}`), [...args, S], lifting.whole("rel", [R]))];
  }),
};

export function isCorecursionRule(name: string): name is keyof typeof RULES {
  return Object.hasOwn(RULES, name);
}

export function corecursionRule(name: keyof typeof RULES, type: DatatypeModel): Term[] {
  if (!type.isPlain) leaveToProver("its corecursion is mutual or nested");
  type.derivation.confirmIf(type.isLikeList, "the corecursion of a type with these constructors");
  return RULES[name](type, type.derivation.inventor());
}
