// Resolution, behind `OF` and `THEN`: a theorem proves one premise of a rule, and its own premises
// take that one's place.
import { forAll } from "../../context/propositions.js";
import { substitute } from "../../terms/substitution.js";
import { apply, implies, mapAtoms, schematic, type Free, type Term } from "../../terms/term.js";
import { functionType, schematicType, typeVariableKey } from "../../terms/type.js";
import { Unresolved } from "../../terms/unresolved.js";
import { NameSupply } from "../../terms/variants.js";
import { maxIndex, openRule, schematicTypes, splitRule, withParametersFirst } from "../rules.js";
import { Unifier } from "./unify.js";

/** A theorem between two attributes. */
export interface Indexed {
  statement: Term;
  /**
   * Isabelle keeps two theorems apart by raising the indexes of one above this bound of the other.
   * It does not lower the bound when variables go, so the statement alone does not tell it.
   */
  bound: number;
}

export function indexed(statement: Term): Indexed {
  return { statement, bound: maxIndex(statement) };
}

/** Raises all indexes, and lets each schematic variable depend on the `parameters`. */
function lifted(statement: Term, by: number, parameters: Free[]): Term {
  const types = new Map(
    schematicTypes(statement).map((each) => [
      typeVariableKey(each),
      schematicType(each.name, each.sort, each.index + by),
    ]),
  );
  const domain = parameters.map(({ type }) => type);
  return mapAtoms(substitute(statement, { terms: new Map(), types }), (atom) => {
    if (atom.kind !== "var") return atom;
    const variable = schematic(atom.name, functionType(domain, atom.type), atom.index + by);
    return apply(variable, ...parameters);
  });
}

/** `position` counts the premises of `rule` from 0. */
export function resolve(theorem: Indexed, rule: Indexed, position: number): Indexed {
  const { premises, conclusion } = splitRule(rule.statement);
  if (position < 0 || position >= premises.length)
    throw new Unresolved("attribute", `the rule has no premise ${position + 1}`);

  // The theorem is used under the parameters and assumptions of the premise.
  const supply = NameSupply.avoidingFrees(rule.statement, theorem.statement);
  const goal = openRule(premises[position], supply);
  const offered = splitRule(lifted(theorem.statement, rule.bound + 1, goal.parameters));
  const inGoal = (part: Term): Term => forAll(goal.parameters, implies(goal.premises, part));

  const unifier = new Unifier();
  const [shown, wanted] = [offered.conclusion, goal.conclusion].map((part) =>
    forAll(goal.parameters, part),
  );
  if (!unifier.unify(shown, wanted))
    throw new Unresolved("attribute", "isadoc cannot unify a theorem with the rule's premise");

  const remaining = offered.premises.map((premise) => withParametersFirst(inGoal(premise)));
  const resolvent = implies(premises.toSpliced(position, 1, ...remaining), conclusion);
  return { statement: unifier.applied(resolvent), bound: rule.bound + 1 + theorem.bound };
}
