// One thread of pool.ts.
import { parentPort, workerData } from "node:worker_threads";
import { targetKey, type Target } from "./session/targets.js";
import { attempt, type Task } from "./project/pool.js";
import { Project, type Request } from "./project/project.js";

const TASKS: Record<string, () => Promise<Task<never, unknown>>> = {
  tex: async () => (await import("./pipeline/tex.js")).writeTex,
  check: async () => (await import("./check/check.js")).checkTarget,
  html: async () => (await import("./site/session-pages.js")).writeSessionPages,
};

const { request, name, argument } = workerData as {
  request: Request;
  name: string;
  argument: never;
};
const task = await TASKS[name]();

/** In bytes. Past this the thread forgets what it has read; the indexes of large theories come back from the disk's cache. */
const CROWDED = 560 << 20;

function open(): { project: Project; targets: Map<string, Target> } {
  const project = new Project(request);
  return {
    project,
    targets: new Map(project.targets(() => undefined).map((target) => [targetKey(target), target])),
  };
}

let current = open();
parentPort?.on("message", async (key: string) => {
  if (process.memoryUsage().heapUsed > CROWDED) current = open();
  const { project, targets } = current;
  const target = targets.get(key);
  parentPort?.postMessage(
    target ? await attempt(task, project, target, argument) : { diagnostics: [] },
  );
});
