// Spreads the sessions of a request over threads. Each thread reads the project for itself.
import { Worker } from "node:worker_threads";
import { asset } from "../base/assets.js";
import { inParallel } from "../base/collections.js";
import { explain, type Diagnostic, type Report } from "../base/diagnostic.js";
import { targetKey, type Target } from "../session/targets.js";
import type { Project } from "./project.js";

/** Work on one target. Its argument and its result must be plain data. */
export type Task<A, R> = (
  project: Project,
  target: Target,
  argument: A,
  report: Report,
) => R | Promise<R>;

export interface Outcome<R> {
  /** Undefined if the task failed. */
  result?: R;
  diagnostics: Diagnostic[];
}

export async function attempt<A, R>(
  task: Task<A, R>,
  project: Project,
  target: Target,
  argument: A,
): Promise<Outcome<R>> {
  const diagnostics: Diagnostic[] = [];
  try {
    return {
      result: await task(project, target, argument, (each) => diagnostics.push(each)),
      diagnostics,
    };
  } catch (error) {
    return { diagnostics: [...diagnostics, ...explain(error)] };
  }
}

/** A thread takes about as long to start as this many sessions take to translate. */
const WORTH_A_THREAD = 8;
/** In MB: room for all the tokens of a theory to die young. */
const YOUNG_GENERATION = 96;
/** In MB. With a bound, V8 collects before the heap has grown to four times what is live. worker.ts keeps well below it. */
const OLD_GENERATION = 1024;

/** Runs `task`, which worker.ts knows as `name`, on each target. A target that fails does not stop the others. */
export async function runTask<A, R>(
  name: string,
  task: Task<A, R>,
  project: Project,
  targets: Target[],
  argument: A,
  jobs: number,
  report: Report,
): Promise<(R | undefined)[]> {
  const threads = Math.min(
    jobs,
    Math.floor(targets.filter(({ file }) => file === undefined).length / WORTH_A_THREAD),
  );
  const workerData = { request: project.request, name, argument };
  const workers =
    threads < 2
      ? []
      : Array.from(
          { length: threads },
          () =>
            new Worker(asset("dist/worker.js"), {
              workerData,
              resourceLimits: {
                maxYoungGenerationSizeMb: YOUNG_GENERATION,
                maxOldGenerationSizeMb: OLD_GENERATION,
              },
            }),
        );
  const ask = (worker: Worker, target: Target): Promise<Outcome<R>> =>
    new Promise((resolve, reject) => {
      worker
        .removeAllListeners("error")
        .once("error", reject)
        .once("message", resolve)
        .postMessage(targetKey(target));
    });
  try {
    return await inParallel(targets, Math.max(1, workers.length), async (target, slot) => {
      const { result, diagnostics } = await (workers[slot]
        ? ask(workers[slot], target)
        : attempt(task, project, target, argument));
      diagnostics.forEach(report);
      return result;
    });
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
