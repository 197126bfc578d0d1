// The goals of a proof before its first step, which are just what its command states.
import type { Options } from "../../session/options.js";
import { contextOf } from "../context/context.js";
import { readStatement } from "../context/statements.js";
import { STEP } from "../index/proof-state.js";
import type { Context } from "../terms/context.js";
import { inherited, together, type Doubted } from "../terms/doubt.js";
import { block, type Doc } from "../terms/pretty.js";
import { printTerm } from "../terms/print.js";
import { readTerm } from "../terms/read.js";
import { schematic, termType, type Term } from "../terms/term.js";
import { isType, ANY_TYPE } from "../terms/type.js";
import { Unresolved } from "../terms/unresolved.js";
import { SET, existential, holds, member } from "./packages/hol.js";

/** How many subgoals are shown, unless the option `goals_limit` says otherwise. */
const GOALS_LIMIT = 10;

function needsProver(): never {
  throw new Unresolved("proof state", "only the prover knows the goals after a proof step");
}

/** A `typedef` has to show that its set is not empty. */
function nonEmptiness(context: Context, text: string): Doubted<Term[]> {
  const { value: set, doubts } = readTerm(context, text);
  const type = termType(set);
  const x = schematic("x", isType(type, SET) ? type.args[0] : ANY_TYPE);
  return { value: [holds(existential([x], member(x, set)))], doubts };
}

function initialGoals(context: Context): Doubted<Term[]> {
  const { scope } = context;
  const proof = scope.blocks.at(0);
  if (proof?.kind !== "proof") throw new Unresolved("proof state", "it stands in no proof");
  const step = scope.find("fact", STEP)?.entry;
  if (step && step.at >= proof.from) needsProver();

  const command = { theory: scope.place.theory, at: proof.from, block: proof.outer };
  const specification = scope.signature.registry.specification(command);
  if (specification?.kind === "typedef")
    return nonEmptiness(context.at(command), specification.set);
  if (specification?.kind !== "theorem") return needsProver();

  const { value, doubts } = readStatement(contextOf(scope), command, specification);
  // What `obtains` may assume is a fact of the proof, and no part of its goal.
  if (specification.obtains) needsProver();
  return { value: value.conclusions.flat(), doubts };
}

/** The numbered subgoals, one below the other. `goals` also has the whole statement above them. */
export function printGoals(context: Context, options: Options, withMain: boolean): Doubted<Doc> {
  const { value: goals, doubts } = initialGoals(context);
  if (withMain && goals.length > 1) needsProver();
  const print = (goal: Term): Doubted<Doc> =>
    printTerm(context, options, { value: goal, doubts: inherited(doubts) });

  const limit = Number(options.goals_limit ?? GOALS_LIMIT);
  const shown = together(goals.slice(0, limit).map(print));
  const lines: Doc[] = [
    ...(withMain ? shown.value : []),
    ...shown.value.map((goal, at) => block(0, { text: ` ${at + 1}. ` }, block(0, goal))),
    ...(goals.length > limit ? [{ text: `A total of ${goals.length} subgoals...` }] : []),
  ];
  const newLine: Doc = { break: 1, forced: true };
  return {
    value: block(0, ...lines.flatMap((line) => [newLine, line]).slice(1)),
    doubts: shown.doubts,
  };
}
