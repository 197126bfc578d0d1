// Lifts functions on the parameters of a datatype to the types of its constructors' arguments: with
// f for `'a`, an argument of type `'a list` is mapped by `map f`.
import { lambda } from "../../../terms/substitution.js";
import { apply, constant, free, type Term } from "../../../terms/term.js";
import { sameType, type Type } from "../../../terms/type.js";
import { spend } from "../../../terms/unresolved.js";
import { leaveToProver } from "../derivation.js";
import { EQUAL, SET, TRUE, call, equal } from "../hol.js";
import { container, containerOf, type Container } from "./functors.js";
import { mentions, type DatatypeModel } from "./model.js";

type Kind = "map" | "rel" | "pred";

/** What stands for a type in which no parameter occurs. */
const NEUTRAL: Record<Kind, Term> = {
  map: constant("Fun.id"),
  rel: constant(EQUAL),
  pred: lambda(free("uu_"), TRUE),
};

/** The parameters that occur where no function reaches them, as left of a `⇒` or in a set. */
function deadParameters(type: DatatypeModel, parameters: Type[]): Type[] {
  const { context } = type.derivation;
  const isKilledIn = (parameter: Type, part: Type): boolean => {
    spend();
    if (part.kind !== "type" || type.memberAt(part) || !mentions(part, [parameter])) return false;
    const outer = container(context, part);
    type.derivation.confirmIf(
      Boolean(outer) || part.name === SET,
      "the rules of a parameter inside another type",
    );
    if (!outer || outer.dead.some((arg) => mentions(arg, [parameter]))) return true;
    return outer.live.some((arg) => isKilledIn(parameter, arg.type));
  };
  const args = type.group.flatMap((each) => each.constructors).flatMap((each) => each.args);
  return parameters.filter((parameter) => args.some((arg) => isKilledIn(parameter, arg)));
}

function ownContainer(type: DatatypeModel): Container | undefined {
  const { functor } = type.written;
  if (!functor || type.type.kind !== "type") return undefined;
  return containerOf(functor, type.type.args, (name) => type.constant(name));
}

export class Lifting {
  /** The live parameters. */
  readonly parameters: Type[];

  private constructor(
    readonly type: DatatypeModel,
    readonly own: Container,
  ) {
    this.parameters = own.live.map((each) => each.type);
  }

  /** Undefined if the type has no live parameter. */
  static of(type: DatatypeModel): Lifting | undefined {
    const own = ownContainer(type);
    if (!own) return undefined;
    const lifting = new Lifting(type, own);
    const dead = deadParameters(type, lifting.parameters);
    if (dead.length === lifting.parameters.length) return undefined;
    return dead.length === 0 ? lifting : leaveToProver("only some of its parameters are live");
  }

  /** Whether it has one parameter, which stands only by itself or in the type's own recursion. */
  get isPlain(): boolean {
    const { type, parameters } = this;
    const isDirect = (arg: Type): boolean =>
      arg.kind !== "type" || sameType(arg, type.type) || !mentions(arg, parameters);
    const args = type.constructors.flatMap((each) => each.args);
    return parameters.length === 1 && type.isPlain && args.every(isDirect);
  }

  /** The type's own function, applied to one argument for each parameter. */
  whole(kind: Kind | "size", given: readonly Term[]): Term {
    return apply(this.own.function(kind), ...given);
  }

  containerAt(part: Type): Container {
    const member = this.type.memberAt(part);
    const found = member ? ownContainer(member) : container(this.type.derivation.context, part);
    return found ?? leaveToProver("a parameter stands in an unknown type");
  }

  private lifted(kind: Kind, given: readonly Term[], part: Type): Term {
    const at = this.parameters.findIndex((each) => sameType(each, part));
    if (at >= 0) return given[at];
    if (!mentions(part, this.parameters)) return NEUTRAL[kind];
    const outer = this.containerAt(part);
    return apply(
      outer.function(kind),
      ...outer.live.map(({ type }) => this.lifted(kind, given, type)),
    );
  }

  mapped(functions: readonly Term[], part: Type, value: Term): Term {
    if (!mentions(part, this.parameters)) return value;
    return apply(this.lifted("map", functions, part), value);
  }

  related(relations: readonly Term[], part: Type, left: Term, right: Term): Term {
    if (!mentions(part, this.parameters)) return equal(left, right);
    return apply(this.lifted("rel", relations, part), left, right);
  }

  /** The formula that the predicates hold of all that `value` contains, unless that is nothing. */
  satisfied(predicates: readonly Term[], part: Type, value: Term): Term[] {
    if (!mentions(part, this.parameters)) return [];
    return [apply(this.lifted("pred", predicates, part), value)];
  }

  /** The sets whose union is what `value`, which is no element itself, contains of a parameter. */
  contents(parameter: Type, part: Type, value: Term): Term[] {
    if (!mentions(part, [parameter])) return [];
    const inner = this.containerAt(part).live.filter(({ type }) => mentions(type, [parameter]));
    return inner.map(({ type, set }) => {
      if (sameType(type, parameter)) return apply(set(), value);
      const x = free("x");
      const collect = lambda(x, union(this.contents(parameter, type, x)));
      return call(
        "Complete_Lattices.Sup_class.Sup",
        call("Set.image", collect, apply(set(), value)),
      );
    });
  }
}

/** `a ∪ b ∪ c`, or `{}` */
export function union(sets: readonly Term[]): Term {
  if (sets.length === 0) return constant("Orderings.bot_class.bot");
  return sets.reduce((all, set) => call("Lattices.sup_class.sup", all, set));
}
