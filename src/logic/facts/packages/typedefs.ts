// What `typedef` derives: that its two morphisms are bijections between the type and the set.
import type { ForEach, TYPEDEF_RULES } from "../../index/packages/rule-names.js";
import type { Typedef } from "../../index/packages/specifications.js";
import type { Doubted } from "../../terms/doubt.js";
import { readTerm } from "../../terms/read.js";
import { apply, type Term } from "../../terms/term.js";
import { Derivation, leaveToProver, lookUp } from "./derivation.js";
import { call, equal, member, rule, ruleFor } from "./hol.js";
import type { Derived, FactSite } from "./site.js";

function rulesOf(derivation: Derivation, typedef: Typedef): ForEach<typeof TYPEDEF_RULES, Term> {
  const set = derivation.take(readTerm(derivation.context, typedef.set));
  const [repConstant, absConstant] = [typedef.rep, typedef.abs].map((name) =>
    derivation.constant(name),
  );
  const rep = (term: Term): Term => apply(repConstant, term);
  const abs = (term: Term): Term => apply(absConstant, term);
  const inSet = (term: Term): Term => member(term, set);
  const inventor = derivation.inventor();
  const [x, y, P] = ["x", "y", "P"].map((name) => inventor.one(name));

  return {
    type_definition: call("Typedef.type_definition", repConstant, absConstant, set),
    Rep: inSet(rep(x)),
    Rep_inverse: equal(abs(rep(x)), x),
    Abs_inverse: rule([inSet(y)], equal(rep(abs(y)), y)),
    Rep_inject: equal(equal(rep(x), rep(y)), equal(x, y)),
    Abs_inject: rule([inSet(x), inSet(y)], equal(equal(abs(x), abs(y)), equal(x, y))),
    Rep_cases: rule([inSet(y), ruleFor([x], [equal(y, rep(x))], P)], P),
    Abs_cases: rule([ruleFor([y], [equal(x, abs(y)), inSet(y)], P)], P),
    Rep_induct: rule([inSet(y), ruleFor([x], [], apply(P, rep(x)))], apply(P, y)),
    Abs_induct: rule([ruleFor([y], [inSet(y)], apply(P, abs(y)))], apply(P, x)),
  };
}

export function deriveFromTypedef(
  site: FactSite,
  typedef: Typedef,
  derived: Derived,
): Doubted<Term>[] {
  const derivation = new Derivation(site);
  // Until then the set got a name of its own.
  derivation.confirmSince(2013);
  return [
    derivation.inferred(lookUp(rulesOf(derivation, typedef), derived.rule) ?? leaveToProver()),
  ];
}
