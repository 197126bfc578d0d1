// Runs LaTeX and its helpers in a work directory until nothing that they write changes any more.
import { diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { LIMITS } from "../base/limits.js";
import { latexPass, readLog, type Work } from "./pass.js";
import { Places } from "./places.js";
import { findProgram } from "./process.js";
import { Products, type Change, type ProductState } from "./products.js";
import type { Recording } from "./recorder.js";
import type { Toolchain } from "./toolchain.js";
import { figureWarnings, latexWarnings } from "./warnings.js";

/** What a finished run leaves for the next. */
export interface Settled extends ProductState {
  /** The files of the work directory that the last pass read. */
  read: string[];
  /** All else that the result depends on, the engine included. */
  external: string[];
  warnings: Diagnostic[];
}

/** A pass that is under way already: see ahead.ts. */
interface StartedPass {
  /** Undefined if it turns out to be of no use. */
  resume(work: Work): Promise<Recording | undefined>;
}

function unsettledWarning({ name }: Change): Diagnostic {
  const message = `references have not settled after ${LIMITS.texPasses} passes`;
  return diagnostic("warning", "latex-unsettled", message, `${name} changes every time`);
}

/** `last` is the record of the last pass, and `changes` are what even that left open. */
function sumUp(
  tools: Toolchain,
  work: Work,
  state: ProductState,
  last: Recording,
  changes: Change[],
): Settled {
  const { directory, job, engine, origins } = work;
  const results = Object.values(state.helpers);
  const external = [...last.external, ...results.flatMap((result) => result.external)];
  const program = findProgram(tools.command(engine)[0], tools.environment);
  if (program) external.push(program);

  const places = new Places(directory, origins);
  const warnings = [
    ...results.flatMap((result) => result.warnings),
    ...latexWarnings(readLog(work), `${job}.tex`, places),
    ...figureWarnings(last.read, engine, places),
    ...changes.slice(0, 1).map(unsettledWarning),
  ];
  return { ...state, read: last.read, external, warnings };
}

/**
 * Runs passes until the last has read what it would write.
 * `previous` describes the files that are in the directory already.
 * `ahead` may supply the first pass.
 */
export async function settle(
  tools: Toolchain,
  work: Work,
  previous?: Settled,
  ahead?: StartedPass,
): Promise<Settled> {
  const { variant, engine, scouting } = work;
  const products = new Products(tools, work, previous);
  if (previous && !ahead) await products.catchUp();

  const report = (pass: number): void =>
    tools.options.onProgress?.({ phase: "typeset", variant, program: engine, pass });
  if (scouting) {
    report(1);
    await products.update(await latexPass(tools, work, { draft: true, scouting }));
  }

  // A pass that cannot be the last is a draft. From scratch, the first cannot.
  let draft = !previous;
  for (let pass = 1; ; pass++) {
    report(pass);
    const resumed = pass === 1 ? await ahead?.resume(work) : undefined;
    const recording = resumed ?? (await latexPass(tools, work, { draft }));
    const changes = await products.update(recording);

    const isLast = !draft && (changes.length === 0 || pass >= LIMITS.texPasses);
    if (isLast) return sumUp(tools, work, products.state(), recording, changes);

    // A new bibliography reaches the citations through the .aux file: that takes two more passes.
    const bibliographies = changes.filter(({ name }) => name.endsWith(".bbl"));
    draft = pass === 1 && bibliographies.some(({ isNew }) => isNew || !previous);
  }
}
