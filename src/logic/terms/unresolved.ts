// Giving up: where the sources cannot tell, and where the work would have no end.
import { LIMITS } from "../../base/limits.js";

/** Thrown where there is no text to print. `cause` names the kind of obstacle. */
export class Unresolved extends Error {
  constructor(
    override readonly cause: string,
    message: string,
  ) {
    super(message);
  }
}

let stepsLeft = Infinity;

/**
 * Counts steps of work. A few short declarations can stand for a term or a type of any size, so
 * all work on them is counted.
 */
export function spend(steps = 1): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) throw new Unresolved("limit", "it is too large to work out");
}

/**
 * Runs `work` with a limit on its steps and on its depth. Its steps are not charged to the caller,
 * so work that runs within other work must be done once only, and its failure remembered too.
 */
export function withinLimits<T>(work: () => T): T {
  const callersSteps = stepsLeft;
  stepsLeft = LIMITS.effort;
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Unresolved("limit", "its declarations are nested too deeply");
  } finally {
    stepsLeft = callersSteps;
  }
}

/** What `work` gives, or undefined where that is too much work. */
export function ifFeasible<T>(work: () => T): T | undefined {
  try {
    return withinLimits(work);
  } catch (error) {
    if (error instanceof Unresolved) return undefined;
    throw error;
  }
}
