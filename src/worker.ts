// One thread of project/pool.ts. It is sent the keys of targets, and answers each with an outcome.
import { parentPort, workerData } from "node:worker_threads";
import {
  attempt,
  type Outcome,
  type Task,
  type TaskName,
  type WorkerData,
} from "./project/pool.js";
import { Project } from "./project/project.js";
import { targetKey, type Target } from "./session/targets.js";

/** A function cannot be sent to a thread, so tasks go by name. Only the one in use is loaded. */
const TASKS: Record<TaskName, () => Promise<Task<never, unknown>>> = {
  tex: async () => (await import("./pipeline/tex.js")).writeTex,
  check: async () => (await import("./check/check.js")).checkTarget,
  html: async () => (await import("./site/session-pages.js")).writeSessionPages,
};

/**
 * In bytes of heap. Past this the thread forgets what it has read.
 * The indexes of large theories come back from the cache on disk.
 */
const CROWDED = 560 << 20;

/** This thread's own reading of the request. */
interface Reading {
  project: Project;
  targets: Map<string, Target>;
}

// The pool has checked that the argument fits the task.
const { request, name, argument } = workerData as WorkerData<never>;
const task = await TASKS[name]();
let reading = readRequest();

/** Until the collector has taken what was forgotten, the heap looks as full as it did before. */
let awaitsCollection = false;
const forgotten = new FinalizationRegistry(() => {
  awaitsCollection = false;
});

function readRequest(): Reading {
  const project = new Project(request);
  // The main thread has found the same targets, and has reported what was wrong.
  const targets = project.targets(() => undefined);
  return { project, targets: new Map(targets.map((target) => [targetKey(target), target])) };
}

function forgetIfCrowded(): void {
  if (awaitsCollection || process.memoryUsage().heapUsed <= CROWDED) return;
  forgotten.register(reading, undefined);
  awaitsCollection = true;
  reading = readRequest();
}

async function outcomeFor(key: string): Promise<Outcome<unknown>> {
  forgetIfCrowded();
  const target = reading.targets.get(key);
  return target ? attempt(task, reading.project, target, argument) : { diagnostics: [] };
}

parentPort?.on("message", (key: string) => {
  void outcomeFor(key).then((outcome) => parentPort?.postMessage(outcome));
});
