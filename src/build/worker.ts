// One thread of pool.ts.
import { parentPort, workerData } from "node:worker_threads";
import { attempt, type Task } from "./pool.js";
import { Project, type Request } from "./project.js";

const TASKS: Record<string, () => Promise<Task<never, unknown>>> = {
  tex: async () => (await import("./tex.js")).writeTex,
  check: async () => (await import("./check.js")).checkTarget,
  html: async () => (await import("./site-session.js")).writeSessionPages,
};

const { request, name, argument } = workerData as { request: Request; name: string; argument: never };
const task = await TASKS[name]();
const project = new Project(request);
const targets = new Map(project.targets(() => undefined).map((target) => [target.file ?? target.session.name, target]));

parentPort?.on("message", async (key: string) => {
  const target = targets.get(key);
  parentPort?.postMessage(target ? await attempt(task, project, target, argument) : { diagnostics: [] });
});
