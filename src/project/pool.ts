// Spreads the sessions of a request over threads. Each thread reads the project for itself.
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { asset } from "../base/assets.js";
import { explain, type Diagnostic, type Report } from "../base/diagnostic.js";
import { targetKey, type Target } from "../session/targets.js";
import type { Project, Request } from "./project.js";
import { Stretches } from "./stretches.js";

/** Work on one target. Its argument and its result must be plain data. */
export type Task<A, R> = (
  project: Project,
  target: Target,
  argument: A,
  report: Report,
) => R | Promise<R>;

/** The tasks that worker.ts knows. */
export type TaskName = "tex" | "check" | "html";

/** One task, to be done for each of some targets. */
export interface Batch<A, R> {
  /** What a thread knows `task` by. */
  name: TaskName;
  task: Task<A, R>;
  project: Project;
  /** Neighbours mostly go to the same thread, which then reads their common imports once. */
  targets: Target[];
  argument: A;
  /** The most threads to use. */
  jobs: number;
}

/** What a thread is started with. */
export interface WorkerData<A> {
  request: Request;
  name: TaskName;
  argument: A;
}

/** How a task went for one target. */
export interface Outcome<R> {
  /** Undefined if the task failed. */
  result?: R;
  diagnostics: Diagnostic[];
}

/** A thread takes about as long to start as this many sessions take to translate. */
const WORTH_A_THREAD = 8;

/** In MB: room for all the tokens of a theory to die young. A page takes more garbage to make. */
const YOUNG_HEAP: Record<TaskName, number> = { tex: 96, check: 96, html: 192 };

/**
 * In MB. With a bound, V8 collects before the heap has grown to four times what is live.
 * worker.ts keeps well below it.
 */
const OLD_HEAP = 1024;

/**
 * The task's result for each target, or undefined where it failed, which does not stop the others.
 * The diagnostics of one target are reported together.
 */
export async function runBatch<A, R>(
  batch: Batch<A, R>,
  report: Report,
): Promise<(R | undefined)[]> {
  const { task, project, targets, argument } = batch;
  const workers = startWorkers(batch);
  const outcomeOf = (target: Target, slot: number): Promise<Outcome<R>> =>
    workers.length > 0 ? ask(workers[slot], target) : attempt(task, project, target, argument);

  const slots = Math.max(1, workers.length);
  const stretches = new Stretches(targets, slots);
  const results = new Map<Target, R | undefined>();
  const workThrough = async (slot: number): Promise<void> => {
    for (let target = stretches.next(slot); target; target = stretches.next(slot)) {
      const { result, diagnostics } = await outcomeOf(target, slot);
      results.set(target, result);
      diagnostics.forEach(report);
      // A task in this thread may never wait for anything, and Ctrl-C would go unheard.
      await setImmediate();
    }
  };

  try {
    await Promise.all(Array.from({ length: slots }, (_, slot) => workThrough(slot)));
    return targets.map((target) => results.get(target));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

/** Runs a task in this thread. Whatever it throws becomes a diagnostic. */
export async function attempt<A, R>(
  task: Task<A, R>,
  project: Project,
  target: Target,
  argument: A,
): Promise<Outcome<R>> {
  const diagnostics: Diagnostic[] = [];
  try {
    const result = await task(project, target, argument, (each) => diagnostics.push(each));
    return { result, diagnostics };
  } catch (error) {
    return { diagnostics: [...diagnostics, ...explain(error)] };
  }
}

/** None, unless there is enough work for two. */
function startWorkers<A, R>({ name, project, targets, argument, jobs }: Batch<A, R>): Worker[] {
  const sessions = targets.filter(({ file }) => file === undefined);
  const length = Math.min(jobs, Math.floor(sessions.length / WORTH_A_THREAD));
  if (length < 2) return [];

  const workerData: WorkerData<A> = { request: project.request, name, argument };
  const resourceLimits = {
    maxYoungGenerationSizeMb: YOUNG_HEAP[name],
    maxOldGenerationSizeMb: OLD_HEAP,
  };
  const options = { workerData, resourceLimits };
  return Array.from({ length }, () => new Worker(asset("dist/worker.js"), options));
}

/** A thread is asked one thing at a time, so its next message is the answer. */
function ask<R>(worker: Worker, target: Target): Promise<Outcome<R>> {
  return new Promise((resolve, reject) => {
    worker.removeAllListeners("error").once("error", reject);
    worker.once("message", resolve);
    worker.postMessage(targetKey(target));
  });
}
