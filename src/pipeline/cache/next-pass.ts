// A TeX pass that can start before its text is ready, and whether it may go on once that is.
import type { Stop } from "../../driver/gates.js";
import type { ProvisionalCommand } from "../../driver/provisional.js";
import type { Toolchain } from "../../driver/toolchain.js";
import type { Sources } from "../../project/sources.js";

/** How a finished build of a variant would start its next pass. */
export interface NextPass extends ProvisionalCommand {
  /** In the order in which TeX reads them: each theory's LaTeX file and its .thy file. */
  theories: { name: string; origin: string }[];
  /** Identifies that build. The pass reads its .aux files, and is of no use after any other. */
  buildId: string;
}

/** A pass, and where it is to wait. */
export interface PlannedPass {
  tools: Toolchain;
  next: NextPass;
  stop: Stop;
}

/** Whether what a pass has read up to `stop` stands in `sources`, despite the `changed` ones. */
export function mayGoOn(next: NextPass, stop: Stop, changed: string[], sources: Sources): boolean {
  const names = next.theories.map(({ name }) => name);
  const unfinished = names.slice(names.indexOf(stop.name));
  if (!changed.every((name) => unfinished.includes(name))) return false;

  const { name, read } = stop;
  return !read || sources.get(name)?.bytes.subarray(0, read.length).equals(read) === true;
}
