import { LIMITS } from "../../base/limits.js";

/** Thrown where the sources cannot tell. `cause` names the kind of obstacle. */
export class Unresolved extends Error {
  constructor(
    override readonly cause: string,
    message: string,
  ) {
    super(message);
  }
}

let stepsLeft = Infinity;

/** Counts steps of work. A few short declarations can stand for a term or type of any size, so all work on them is counted. */
export function spend(steps = 1): void {
  if ((stepsLeft -= steps) < 0) throw new Unresolved("limit", "it is too large to work out");
}

/** Runs `work` with a limit on its steps, and on its depth. */
export function withinLimits<T>(work: () => T): T {
  stepsLeft = LIMITS.effort;
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError
      ? new Unresolved("limit", "its declarations are nested too deeply")
      : error;
  } finally {
    stepsLeft = Infinity;
  }
}
