// Where Isabelle's own sources are, if they are at hand.
import path from "node:path";
import type { Inputs } from "../base/files.js";
import type { Environment } from "./paths.js";

/** ISABELLE_HOME, provided that it holds Isabelle's sources. */
export function findIsabelleHome(environment: Environment, inputs: Inputs): string | undefined {
  if (!environment.ISABELLE_HOME) return undefined;
  const home = path.resolve(environment.ISABELLE_HOME);
  return inputs.has(path.join(home, "src/Pure/Pure.thy")) ? home : undefined;
}

/** The directory whose ROOT most likely declares one of Isabelle's sessions: that of its logic. */
export function logicDirectory(home: string, session: string): string {
  const logic = session.startsWith("HOL") ? "HOL" : session.split("-")[0];
  return path.join(home, "src", logic);
}
