// `inductive_cases` and `fun_cases` specialise an elimination rule to one major premise.
//
// Isabelle then simplifies the cases with all that it knows. Here they are simplified only by what
// tells constructors apart, so the result is equivalent to Isabelle's, but may read otherwise.
import { baseName } from "../../../../syntax/token.js";
import type { Eliminations } from "../../../index/packages/specifications.js";
import type { Doubted } from "../../../terms/doubt.js";
import { instantiate, matchTerm } from "../../../terms/matching.js";
import { readTerm } from "../../../terms/read.js";
import { betaNormalise, substitute } from "../../../terms/substitution.js";
import {
  argumentsOf,
  headName,
  sameTerm,
  spine,
  variables,
  type Free,
  type Term,
} from "../../../terms/term.js";
import { PROP } from "../../../terms/type.js";
import { spend } from "../../../terms/unresolved.js";
import { NameSupply } from "../../../terms/variants.js";
import { applyAttributes } from "../../attributes/apply.js";
import { formulaOf, openRule, splitRule } from "../../rules.js";
import { Derivation, leaveToProver } from "../derivation.js";
import { EQUAL, MEMBER, equal, holds, rule, ruleFor } from "../hol.js";
import type { Derived, FactSite } from "../site.js";

/** What one case of an elimination rule offers. */
interface Case {
  parameters: Free[];
  premises: Term[];
}

class Simplifier {
  constructor(private readonly derivation: Derivation) {}

  /** Undefined if the case cannot occur. */
  simplified({ parameters, premises }: Case): Case | undefined {
    spend(premises.length);
    for (const [at, premise] of premises.entries()) {
      const sides = argumentsOf(formulaOf(premise) ?? premise, EQUAL, 2);
      if (!sides) continue;
      const replaced = (...by: Term[]): Term[] => premises.toSpliced(at, 1, ...by.map(holds));
      const [left, right] = sides;
      if (sameTerm(left, right)) return this.simplified({ parameters, premises: replaced() });

      if (this.isConstructed(left) && this.isConstructed(right)) {
        if (headName(left) !== headName(right)) return undefined;
        const parts = spine(left).args.map((arg, index) => equal(arg, spine(right).args[index]));
        return this.simplified({ parameters, premises: replaced(...parts) });
      }

      const solved = solution(parameters, right, left) ?? solution(parameters, left, right);
      if (!solved) continue;
      const values = { terms: new Map([[solved.parameter.name, solved.value]]), types: new Map() };
      return this.simplified({
        parameters: parameters.filter((each) => each !== solved.parameter),
        premises: replaced().map((each) => betaNormalise(substitute(each, values))),
      });
    }
    return { parameters, premises };
  }

  private isConstructed(term: Term): boolean {
    const name = headName(term) ?? "";
    return this.derivation.context.caseFamily(name)?.constructors.includes(name) ?? false;
  }
}

/** The parameter that `side` is, if an equation with `value` determines it. */
function solution(
  parameters: Free[],
  side: Term,
  value: Term,
): { parameter: Free; value: Term } | undefined {
  const parameter = parameters.find((each) => sameTerm(each, side));
  const isCircular = variables(value).some((each) => sameTerm(each, side));
  return parameter && !isCircular ? { parameter, value } : undefined;
}

/** The predicate, set or function that a major premise is about. */
function subjectOf(major: Term, ruleName: string): string {
  const formula = formulaOf(major) ?? major;
  const set = argumentsOf(formula, MEMBER, 2)?.[1];
  const call = ruleName === "elims" ? argumentsOf(formula, EQUAL, 2)?.[0] : undefined;
  return baseName(headName(set ?? call ?? formula) ?? leaveToProver("its premise is not known"));
}

function specialised(derivation: Derivation, text: string, ruleName: string): Term {
  const major = derivation.take(readTerm(derivation.context, text, { type: PROP }));
  const name = `${subjectOf(major, ruleName)}.${ruleName}`;
  const [general] = derivation.site.theoremsOf({ name, attributes: [] });
  const { premises, conclusion } = splitRule(derivation.take(general));
  const values = matchTerm(premises[0], major) ?? leaveToProver(`${name} does not fit`);

  const simplifier = new Simplifier(derivation);
  const cases = premises.slice(1).flatMap((premise) => {
    const opened = openRule(instantiate(premise, values), NameSupply.avoidingFrees(major));
    const simplified = simplifier.simplified(opened);
    return simplified ? [ruleFor(simplified.parameters, simplified.premises, conclusion)] : [];
  });
  return rule([major, ...cases], conclusion);
}

export function deriveEliminations(
  site: FactSite,
  { clauses }: Eliminations,
  { rule: ruleName, clause = 0 }: Derived,
): Doubted<Term>[] {
  if (ruleName === "simps") leaveToProver("the simplifier makes it");
  const derivation = new Derivation(site);
  derivation.unconfirmed("the cases, once they are simplified");
  const { props, attributes } = clauses[clause];
  const rules = props.map(({ text }) =>
    derivation.theorem(specialised(derivation, text, ruleName)),
  );
  return applyAttributes(rules, attributes, site, "declared");
}
