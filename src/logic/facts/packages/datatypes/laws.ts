// The laws of `map_t`, `set_t`, `rel_t` and `pred_t`, which are alike for all datatypes. Only those
// of a type with one live parameter are derived here.
import type { FUNCTOR_LAWS, ForEach } from "../../../index/packages/rule-names.js";
import { lambda, lambdas } from "../../../terms/substitution.js";
import { apply, constant, free, type Term, type Var } from "../../../terms/term.js";
import { leaveToProver, type Inventor } from "../derivation.js";
import { EQUAL, TRUE, call, equal, holds, member, rule, ruleFor } from "../hol.js";
import { functionRelator, transfer } from "./containers.js";
import type { Lifting } from "./lifting.js";

/** The words in which the laws are stated. */
interface Vocabulary {
  map: (...args: Term[]) => Term;
  set: (...args: Term[]) => Term;
  rel: (...args: Term[]) => Term;
  pred: (...args: Term[]) => Term;
  /** Variables, by the names that the law gives them. */
  v: Record<(typeof NAMES)[number], Var>;
}

// prettier-ignore
const NAMES = [
  "a", "b", "f", "fa", "g", "i", "t", "v", "x", "xa", "y", "ya", "yb", "z", "za", "P", "Pa", "Q",
  "R", "Ra", "Rb", "S", "Sa", "Sb", "Sc", "Sd", "T", "Abs", "Rep",
] as const;

type Law = (vocabulary: Vocabulary) => Term | Term[];

const EQUALITY = constant(EQUAL);
const ID = constant("Fun.id");
const ALWAYS = lambda(free("uu_"), TRUE);
const compose = (g: Term, f: Term): Term => call("Fun.comp", g, f);
const below = (a: Term, b: Term): Term => call("Orderings.ord_class.less_eq", a, b);
const converse = (relation: Term): Term => call("Relation.conversep", relation);
const chained = (a: Term, b: Term): Term => call("Relation.relcompp", a, b);
const restricted = (predicate: Term): Term => call("BNF_Def.eq_onp", predicate);

/** Joins the premises of a congruence rule to what they give. */
type Assuming = (premises: Term[], conclusion: Term) => Term;

/** `=simp=>` lets the simplifier work on a premise. */
const simplifying: Assuming = (premises, conclusion) =>
  premises.reduceRight(
    (rest, each) => call("HOL.simp_implies", holds(each), rest),
    holds(conclusion),
  );

/** The congruence rule of `map` or `pred`, whose functions are `one` and `other`. */
function congruence(lifted: "map" | "pred", assuming: Assuming): Law {
  return ({ set, v, ...words }) => {
    const [one, other] = lifted === "map" ? [v.f, v.g] : [v.P, v.Pa];
    const agree = assuming([member(v.z, set(v.ya))], equal(apply(one, v.z), apply(other, v.z)));
    const results = equal(words[lifted](one, v.x), words[lifted](other, v.ya));
    return rule([equal(v.x, v.ya), ruleFor([v.z], [], agree)], results);
  };
}

function relatorCongruence(assuming: Assuming): Law {
  return ({ set, rel, v: { x, y, z, xa, ya, yb, R, Ra } }) => {
    const elements = [member(z, set(ya)), member(yb, set(xa))];
    const agree = assuming(elements, equal(apply(R, z, yb), apply(Ra, z, yb)));
    const premises = [equal(x, ya), equal(y, xa), ruleFor([z, yb], [], agree)];
    return rule(premises, equal(rel(R, x, y), rel(Ra, ya, xa)));
  };
}

/** The relator keeps a property of relations. */
function keeps(property: string): Law {
  return ({ rel, v: { R } }) => rule([call(property, R)], call(property, rel(R)));
}

const LAWS: ForEach<typeof FUNCTOR_LAWS, Law> = {
  inj_map: ({ map, v: { f } }) => rule([call("Fun.inj", f)], call("Fun.inj", map(f))),
  inj_map_strong({ map, set, v: { f, fa, x, xa, z, za } }) {
    const collide = [member(z, set(x)), member(za, set(xa)), equal(apply(f, z), apply(fa, za))];
    return rule(
      [ruleFor([z, za], collide, equal(z, za)), equal(map(f, x), map(fa, xa))],
      equal(x, xa),
    );
  },
  map_comp: ({ map, v: { f, g, v } }) => equal(map(g, map(f, v)), map(compose(g, f), v)),
  map_cong0({ map, set, v: { f, g, x, z } }) {
    const agree = ruleFor([z], [member(z, set(x))], equal(apply(f, z), apply(g, z)));
    return rule([agree], equal(map(f, x), map(g, x)));
  },
  map_cong: congruence("map", rule),
  map_cong_simp: congruence("map", simplifying),
  map_cong_pred({ map, pred, v: { f, g, x, ya, z } }) {
    const agree = pred(lambda(z, equal(apply(f, z), apply(g, z))), ya);
    return rule([equal(x, ya), agree], equal(map(f, x), map(g, ya)));
  },
  map_id0: ({ map }) => equal(map(ID), ID),
  map_id: ({ map, v: { t } }) => equal(map(ID, t), t),
  map_ident: ({ map, v: { t, x } }) => equal(map(lambda(x, x), t), t),
  map_ident_strong: ({ map, set, v: { f, t, z } }) =>
    rule([ruleFor([z], [member(z, set(t))], equal(apply(f, z), z))], equal(map(f, t), t)),
  map_transfer: ({ map, rel, v: { Rb, Sd } }) =>
    transfer(map(), [functionRelator([Rb], Sd), rel(Rb)], rel(Sd)),

  pred_cong: congruence("pred", rule),
  pred_cong_simp: congruence("pred", simplifying),
  pred_map: ({ map, pred, v: { f, x, Q } }) => equal(pred(Q, map(f, x)), pred(compose(Q, f), x)),
  pred_mono: ({ pred, v: { P, Pa } }) => rule([below(P, Pa)], below(pred(P), pred(Pa))),
  pred_mono_strong: ({ set, pred, v: { x, z, P, Pa } }) =>
    rule([pred(P, x), ruleFor([z], [member(z, set(x)), apply(P, z)], apply(Pa, z))], pred(Pa, x)),
  pred_rel: ({ rel, pred, v: { x, P } }) => equal(pred(P, x), rel(restricted(P), x, x)),
  pred_set: ({ set, pred, v: { x, P } }) => equal(pred(P), lambda(x, call("Set.Ball", set(x), P))),
  pred_transfer: ({ rel, pred, v: { R } }) =>
    transfer(pred(), [functionRelator([R], EQUALITY), rel(R)], EQUALITY),
  pred_True: ({ pred }) => equal(pred(ALWAYS), ALWAYS),

  set_map: ({ map, set, v: { f, v } }) => equal(set(map(f, v)), call("Set.image", f, set(v))),
  set_transfer: ({ set, rel, v: { R } }) => transfer(set(), [rel(R)], call("BNF_Def.rel_set", R)),

  rel_compp: ({ rel, v: { R, S } }) => equal(rel(chained(R, S)), chained(rel(R), rel(S))),
  rel_conversep: ({ rel, v: { R } }) => equal(rel(converse(R)), converse(rel(R))),
  rel_eq: ({ rel }) => equal(rel(EQUALITY), EQUALITY),
  rel_eq_onp: ({ rel, pred, v: { P } }) => equal(rel(restricted(P)), restricted(pred(P))),
  rel_flip: ({ rel, v: { a, b, R } }) => equal(rel(converse(R), a, b), rel(R, b, a)),
  rel_map: ({ map, rel, v: { g, i, x, y, Sa, Sb } }) => [
    equal(rel(Sb, map(i, x), y), rel(lambda(x, apply(Sb, apply(i, x))), x, y)),
    equal(rel(Sa, x, map(g, y)), rel(lambdas([x, y], apply(Sa, x, apply(g, y))), x, y)),
  ],
  rel_mono: ({ rel, v: { R, Ra } }) => rule([below(R, Ra)], below(rel(R), rel(Ra))),
  rel_mono_strong({ set, rel, v: { x, y, z, yb, R, Ra } }) {
    const related = [member(z, set(x)), member(yb, set(y)), apply(R, z, yb)];
    return rule([rel(R, x, y), ruleFor([z, yb], related, apply(Ra, z, yb))], rel(Ra, x, y));
  },
  rel_cong: relatorCongruence(rule),
  rel_cong_simp: relatorCongruence(simplifying),
  rel_refl: ({ rel, v: { x, Ra } }) => rule([ruleFor([x], [], apply(Ra, x, x))], rel(Ra, x, x)),
  rel_refl_strong: ({ set, rel, v: { x, z, Ra } }) =>
    rule([ruleFor([z], [member(z, set(x))], apply(Ra, z, z))], rel(Ra, x, x)),
  rel_reflp: keeps("Relation.reflp"),
  rel_symp: keeps("Relation.symp"),
  rel_transp: keeps("Relation.transp"),
  rel_transfer({ rel, v: { Sa, Sc } }) {
    const relations = functionRelator([Sa, Sc], EQUALITY);
    return transfer(rel(), [relations, rel(Sa), rel(Sc)], EQUALITY);
  },

  Domainp_rel: ({ rel, pred, v: { R } }) =>
    equal(call("Relation.Domainp", rel(R)), pred(call("Relation.Domainp", R))),
  left_total_rel: keeps("Transfer.left_total"),
  left_unique_rel: keeps("Transfer.left_unique"),
  right_total_rel: keeps("Transfer.right_total"),
  right_unique_rel: keeps("Transfer.right_unique"),
  bi_total_rel: keeps("Transfer.bi_total"),
  bi_unique_rel: keeps("Transfer.bi_unique"),
  Quotient: ({ map, rel, v: { R, Abs, Rep, T } }) =>
    rule(
      [call("Lifting.Quotient", R, Abs, Rep, T)],
      call("Lifting.Quotient", rel(R), map(Abs), map(Rep), rel(T)),
    ),
};

export function isLaw(name: string): name is keyof typeof LAWS {
  return Object.hasOwn(LAWS, name);
}

export function lawOf(name: keyof typeof LAWS, lifting: Lifting, inventor: Inventor): Term[] {
  const [{ set }, ...others] = lifting.own.live;
  if (others.length > 0) leaveToProver("it has several live parameters");
  const variables = NAMES.map((each) => [each, inventor.one(each)]);
  const statements = LAWS[name]({
    map: (...args) => lifting.whole("map", args),
    set: (...args) => apply(set(), ...args),
    rel: (...args) => lifting.whole("rel", args),
    pred: (...args) => lifting.whole("pred", args),
    v: Object.fromEntries(variables) as Vocabulary["v"],
  });
  return [statements].flat();
}
