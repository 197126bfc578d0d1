// The statement of a theorem, an axiom or a step of a proof, as it reads where it stands.
import { propsOf, type Clause, type Fix } from "../index/clauses.js";
import type { Theorem } from "../index/specifications.js";
import type { Place } from "../names/entry.js";
import type { Doubted } from "../terms/doubt.js";
import { readTerms } from "../terms/read.js";
import { free, implies, type Term } from "../terms/term.js";
import { judgmentAt } from "./predicates.js";
import { asVariables, fixInputs, propInput, withoutIdle } from "./propositions.js";
import { Answers, known, type Site } from "./site.js";

/** The propositions of each clause. Variables that the statement does not bind are free. */
export interface TypedStatement {
  assumes: Term[][];
  defines: Term[][];
  /** Those after `if`. */
  premises: Term[][];
  conclusions: Term[][];
}

class Statements extends Answers<Theorem, Doubted<TypedStatement>> {}

/** `command` is the place of the command that states `theorem`. */
export function readStatement(
  site: Site,
  command: Place,
  theorem: Theorem,
): Doubted<TypedStatement> {
  return known(site, Statements).get(theorem, () => {
    const { theory, at } = command;
    // In a proof, what the statement itself binds with `is` has no value in it yet.
    const inside = site.at(
      { theory, at, block: theorem.block ?? command.block },
      { kind: "rewrites", command },
    );
    const cases = theorem.obtains?.map(obtainedCase) ?? [];
    const groups = [theorem.assumes, theorem.defines, theorem.premises, theorem.clauses, cases];
    const fixes = [...theorem.fixes, ...theorem.constrains, ...theorem.variables];
    const own: Fix[] = [...fixes, ...(theorem.obtains ? [{ name: THESIS }] : [])];

    const props = propsOf(groups.flat());
    const inputs = [...fixInputs(fixes), ...props.map(propInput)];
    const { value, doubts } = readTerms(inside, inputs, { variables: asVariables(own) });
    const terms = props.map((prop, index) =>
      withoutIdle(value[fixes.length + index], prop.for?.length ?? 0),
    );
    const [assumes, defines, premises, shown, rules] = groups.map((clauses) =>
      clauses.map((clause) => terms.splice(0, clause.props.length)),
    );
    const conclusions = theorem.obtains ? [[obtained(inside, rules.flat())]] : shown;
    return { value: { assumes, defines, premises, conclusions }, doubts };
  });
}

const THESIS = "thesis";

/** `⋀variables. props ⟹ thesis` */
function obtainedCase({
  variables: bound,
  clauses,
}: NonNullable<Theorem["obtains"]>[number]): Clause {
  const premises = propsOf(clauses).map(({ text }) => text);
  return { attributes: [], props: [{ text: THESIS, if: premises, for: bound }] };
}

function obtained(site: Site, cases: Term[]): Term {
  const { judge, formula } = judgmentAt(site);
  return implies(cases, judge(free(THESIS, formula)));
}
