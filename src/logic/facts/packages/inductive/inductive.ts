// The facts of `inductive`, `coinductive` and their variants for sets.
import type { Induction } from "../../../index/packages/specifications.js";
import type { Doubted } from "../../../terms/doubt.js";
import { lambdas } from "../../../terms/substitution.js";
import {
  apply,
  implies,
  sameTerm,
  spine,
  termType,
  type Term,
  type Var,
} from "../../../terms/term.js";
import { functionType } from "../../../terms/type.js";
import { NameSupply } from "../../../terms/variants.js";
import { formulaOf, openRule } from "../../rules.js";
import { Clauses, type OpenClause } from "../clauses.js";
import { leaveToProver, type Derivation, type Inventor } from "../derivation.js";
import {
  BOOL,
  atomize,
  conjunction,
  disjunction,
  equal,
  existential,
  implication,
  operation,
  rule,
  ruleFor,
} from "../hol.js";
import type { Derived, FactSite } from "../site.js";
import {
  argumentsFor,
  familyOf,
  replaceParts,
  satisfies,
  type Family,
  type Predicate,
} from "./predicates.js";
import { conversion, predicateForm, setDefinition } from "./sets.js";

/** A formula which says that `args` satisfy the predicate at the position `of`. */
interface Occurrence {
  of: number;
  args: Term[];
}

/** The terms that stand for the predicates in an induction, one for each. */
type Claims = Term[];

/** How a predicate in a premise is joined with the claim about it. */
interface Connective {
  order(own: Term, claim: Term): Term[];
  join(formulas: Term[]): Term;
  /** The constant that does the same for sets. */
  onSets: string;
}

/** An induction may assume both. */
const STRENGTHENED: Connective = {
  order: (own, claim) => [own, claim],
  join: conjunction,
  onSets: "Lattices.inf_class.inf",
};

/** A coinduction may show either. */
const WEAKENED: Connective = {
  order: (own, claim) => [claim, own],
  join: disjunction,
  onSets: "Lattices.sup_class.sup",
};

class Rules {
  private readonly predicates: Predicate[];
  private readonly inventor: Inventor;

  constructor(
    private readonly derivation: Derivation,
    private readonly family: Family,
  ) {
    this.predicates = family.predicates;
    const parameters = spine(this.predicates[0].term).args;
    this.inventor = derivation.inventor(
      parameters.flatMap((each) => (each.kind === "free" ? [each.name] : [])),
    );
  }

  private occurrence(formula: Term | undefined): Occurrence | undefined {
    for (const [of, predicate] of this.predicates.entries()) {
      const args = formula && argumentsFor(predicate, formula);
      if (args) return { of, args };
    }
    return undefined;
  }

  private concluded({ conclusion }: OpenClause): Occurrence {
    return this.occurrence(formulaOf(conclusion)) ?? leaveToProver("a rule has an unusual form");
  }

  /** The rules that conclude with a predicate. Each says first what the arguments `xs` are. */
  private alternatives(of: number, xs: Term[]): OpenClause[] {
    const rules = this.family.rules.filter((each) => this.concluded(each).of === of);
    return rules.map((each) => {
      const equations = this.concluded(each).args.map((arg, at) => equal(xs[at], arg));
      return { ...each, premises: [...equations, ...each.premises] };
    });
  }

  /** Some rule applies. */
  private derivable(alternatives: OpenClause[]): Term {
    return disjunction(
      alternatives.map((each) =>
        existential(each.variables, conjunction(each.premises.map(atomize))),
      ),
    );
  }

  cases(of: number): Term {
    const xs = this.inventor.typed("a", this.predicates[of].types);
    const P = this.inventor.one("P", BOOL);
    const cases = this.alternatives(of, xs).map((each) =>
      ruleFor(each.variables, each.premises, P),
    );
    return rule([satisfies(this.predicates[of], xs), ...cases], P);
  }

  simps(of: number): Term {
    const xs = this.inventor.typed("a", this.predicates[of].types);
    return equal(satisfies(this.predicates[of], xs), this.derivable(this.alternatives(of, xs)));
  }

  private claims(stem: string): Claims {
    const types = this.predicates.map((each) => functionType(each.types, BOOL));
    return this.inventor.typed(stem, types);
  }

  /** The arguments of all predicates, numbered through. */
  private subjects(): Var[][] {
    const all = this.inventor.typed(
      "x",
      this.predicates.flatMap(({ types }) => types),
    );
    return this.predicates.map(({ types }) => all.splice(0, types.length));
  }

  /** Joins each occurrence of a predicate inside a premise with its claim. */
  private combined(premise: Term, claims: Claims, connective: Connective): Term {
    const combine = (own: Term, claim: Term): Term => connective.join(connective.order(own, claim));
    return replaceParts(premise, (part) => {
      const found = this.occurrence(part);
      if (found) return combine(part, apply(claims[found.of], ...found.args));

      const of = this.predicates.findIndex(({ term }) => sameTerm(term, part));
      if (of < 0) return undefined;
      this.derivation.unconfirmed("a premise that passes the predicate on");
      const { types, shape } = this.predicates[of];
      if (shape && shape !== "whole") leaveToProver("a rule passes a set of tuples on");
      if (shape) {
        const claimed = operation("Set.Collect", termType(part), claims[of]);
        return operation(connective.onSets, termType(part), ...connective.order(part, claimed));
      }
      const xs = this.derivation.inventor().typed("x", types);
      return lambdas(xs, combine(apply(part, ...xs), apply(claims[of], ...xs)));
    });
  }

  /** A premise that concludes with a predicate is followed by its induction hypothesis. */
  private withHypothesis(premise: Term, claims: Claims): Term[] {
    const opened = openRule(premise, NameSupply.avoidingFrees(premise));
    const found = this.occurrence(formulaOf(opened.conclusion));
    if (!found) return [this.combined(premise, claims, STRENGTHENED)];

    const isPlain = opened.parameters.length + opened.premises.length === 0;
    this.derivation.confirmIf(isPlain, "the hypothesis for a premise that is a rule");
    const claim = apply(claims[found.of], ...found.args);
    return [premise, ruleFor(opened.parameters, opened.premises, claim)];
  }

  /** `separately` gives one rule for each predicate, and not one that concludes with all. */
  induct(separately: boolean): Term[] {
    const claims = this.claims("P");
    const cases = this.family.rules.map((each) => {
      const { of, args } = this.concluded(each);
      const premises = each.premises.flatMap((premise) => this.withHypothesis(premise, claims));
      return ruleFor(each.variables, premises, apply(claims[of], ...args));
    });
    const goals = this.subjects().map((xs, of) => ({
      major: satisfies(this.predicates[of], xs),
      claim: apply(claims[of], ...xs),
    }));
    if (goals.length === 1 || separately) {
      this.derivation.confirmIf(goals.length === 1, "the separate rules of a mutual induction");
      return goals.map(({ major, claim }) => rule([major, ...cases], claim));
    }
    return [rule(cases, conjunction(goals.map(({ major, claim }) => implication([major], claim))))];
  }

  coinduct(): Term {
    if (this.predicates.length > 1) leaveToProver("its predicates are mutually corecursive");
    this.derivation.unconfirmed("a coinduction rule");
    const [claim] = this.claims("X");
    const [xs] = this.subjects();
    const weakened = this.alternatives(0, xs).map((each) => ({
      ...each,
      premises: each.premises.map((premise) => this.combined(premise, [claim], WEAKENED)),
    }));
    const step = ruleFor(xs, [apply(claim, ...xs)], this.derivable(weakened));
    return rule([apply(claim, ...xs), step], satisfies(this.predicates[0], xs));
  }
}

export function deriveFromInduction(
  site: FactSite,
  induction: Induction,
  { rule: name, of = "", clause }: Derived,
): Doubted<Term>[] {
  const clauses = new Clauses(site, induction);
  const { derivation } = clauses;
  const names = induction.heads.map((head) => head.name);
  const isPredicateForm = of !== "" && of !== names.join("_") && !names.includes(of);
  if (name === "intros" && !isPredicateForm)
    return clauses.positions(clause).flatMap((at) => clauses.theorems(at));

  const written = familyOf(derivation, induction, clauses.opened());
  const family = isPredicateForm ? predicateForm(derivation, names, written) : written;
  if (name === "intros") {
    const intros = clauses.positions(clause).map((at) => family.rules[at]);
    return intros.map((each) => derivation.theorem(implies(each.premises, each.conclusion)));
  }

  derivation.confirmSince(2008);
  if (name === "def" || name === "conversion") {
    const state = name === "def" ? setDefinition : conversion;
    return [derivation.theorem(state(derivation, names, written, names.indexOf(of)))];
  }
  clauses.confirmOrder();
  const rules = new Rules(derivation, family);
  const position = names.indexOf(isPredicateForm ? of.slice(0, -1) : of);
  const statements: Record<string, () => Term[]> = {
    cases: () => [rules.cases(position)],
    simps: () => [rules.simps(position)],
    induct: () => rules.induct(false),
    inducts: () => rules.induct(true),
    coinduct: () => [rules.coinduct()],
  };
  return statements[name]().map((each) => derivation.theorem(each));
}
