// The commands of a theory, each matched against its grammar.
import { LIMITS } from "../../base/limits.js";
import type { Command, ParsedTheory } from "../spans.js";
import { isProper, type Token } from "../token.js";
import type { Terminal } from "./grammar.js";
import { Match, type Matcher, type Part } from "./notation.js";

/** The grammar of each command that has one here. */
export type Syntax = (command: string) => Matcher<Terminal> | undefined;

export interface Step {
  command: Command;
  keyword: Token;
  /** The proper tokens after the keyword. */
  args: Token[];
  /** What each word among `args` is. Absent unless they fit a grammar. */
  parts?: Part<Terminal>[];
  /** If they do not fit the one that they should: the index in `args` where that shows. */
  faultAt?: number;
}

/** A modifier such as `private` lies in the span before the command that it belongs to. */
function argumentsIn({ tokens }: ParsedTheory, { first, next }: Command): Token[] {
  const args = tokens.slice(first + 1, next).filter(isProper);
  if (args.at(-1)?.keyword?.kind === "before_command") args.pop();
  return args;
}

/** Matching recurses once for each open bracket. */
function isTooDeep(args: Token[]): boolean {
  if (args.length <= LIMITS.nesting) return false;
  let depth = 0;
  return args.some(({ text }) => {
    if (text === "(" || text === "[" || text === "use") depth++;
    if (text === ")" || text === "]") depth--;
    return depth > LIMITS.nesting;
  });
}

export function readSteps(parsed: ParsedTheory, syntax: Syntax): Step[] {
  return parsed.commands.map((command) => {
    const args = argumentsIn(parsed, command);
    const step = { command, keyword: parsed.tokens[command.first], args };
    const matcher = syntax(command.keyword.name);
    if (!matcher || isTooDeep(args)) return step;

    const match = new Match<Terminal>(args);
    return matcher(match) ? { ...step, parts: match.parts } : { ...step, faultAt: match.furthest };
  });
}

/** Each command that stands outside proofs, with the steps of its proof after it. */
export function unitsOf(steps: Step[]): Step[][] {
  const units: Step[][] = [];
  for (const step of steps) {
    const { role, depth } = step.command;
    const unit = depth > 0 && role !== "theory" && role !== "theoryGoal" ? units.at(-1) : undefined;
    if (unit) unit.push(step);
    else units.push([step]);
  }
  return units;
}

/** The tokens of a step that were read as one of `terminals`. */
export function readAs({ parts = [] }: Step, ...terminals: Terminal[]): Token[] {
  return parts.filter(({ terminal }) => terminals.includes(terminal)).map(({ token }) => token);
}

export function termsIn(step: Step): Token[] {
  return readAs(step, "PROP", "TERM");
}

/** The tokens that may be new names. Where we do not look into an argument, any word of it may. */
export function mayIntroduce(step: Step): Token[] {
  return step.parts ? readAs(step, "NAME", "CASE", "ANY") : step.args;
}
