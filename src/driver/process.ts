import { spawn, type ChildProcess } from "node:child_process";
import path from "node:path";
import { fail } from "../base/diagnostic.js";
import { isFile } from "../base/files.js";
import type { Environment } from "../session/paths.js";
import { installHint } from "./packages.js";

export interface Launch {
  directory: string;
  environment: Environment;
  /** In seconds, counted from `finish`. */
  timeout?: number;
  signal?: AbortSignal;
  /** The program starts others, which must end with it. */
  group?: boolean;
  /** The program talks to the user's terminal itself. */
  inherit?: boolean;
}

export interface Exit {
  status: number;
  /** The end of what it printed. */
  output: string;
  timedOut: boolean;
}

export interface Running {
  /** Sends `input`, closes the program's standard input so that it can never wait for more, and waits for its end. */
  finish(input?: string): Promise<Exit>;
  kill(): void;
}

export function findProgram(name: string, environment: Environment): string | undefined {
  return (
    name.includes("/")
      ? [name]
      : (environment.PATH ?? "")
          .split(path.delimiter)
          .map((directory) => path.join(directory, name))
  ).find(isFile);
}

const running = new Set<() => void>();
process.on("exit", () => running.forEach((kill) => kill()));

const KEPT_OUTPUT = 1 << 16;

function killer(child: ChildProcess, group: boolean): () => void {
  return () => {
    try {
      if (child.pid !== undefined && child.exitCode === null)
        process.kill(group ? -child.pid : child.pid, "SIGKILL");
    } catch {
      return; // it has just ended
    }
  };
}

/** No shell is involved. Should we be killed, the program's next write to its closed pipe ends it too. */
export function start(
  [program = "", ...args]: string[],
  { directory, environment, timeout, signal, group = false, inherit }: Launch,
  watchFor = "",
): Running & { seen(): boolean } {
  if (!findProgram(program.includes("/") ? path.resolve(directory, program) : program, environment))
    fail(
      "missing-program",
      `the program ${program} is not installed`,
      installHint(path.basename(program)),
    );
  signal?.throwIfAborted();
  const child = spawn(program, args, {
    cwd: directory,
    env: environment,
    detached: group,
    stdio: inherit ? "inherit" : "pipe",
  });
  const kill = killer(child, group);
  running.add(kill);
  signal?.addEventListener("abort", kill);
  let output = "";
  let seen = false;
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on("data", (chunk: Buffer) => {
      output += chunk.toString();
      seen ||= watchFor !== "" && output.includes(watchFor);
      output = output.slice(-KEPT_OUTPUT);
    });
  }
  child.stdin?.on("error", () => undefined);
  const closed = new Promise<number>((resolve) => {
    child.on("error", (error) => {
      output += error.message;
      resolve(127);
    });
    child.on("close", (status) => resolve(status ?? 128));
  }).finally(() => {
    running.delete(kill);
    signal?.removeEventListener("abort", kill);
  });
  return {
    kill,
    seen: () => seen,
    async finish(input = "") {
      let timedOut = false;
      const timer =
        timeout === undefined
          ? undefined
          : setTimeout(() => ((timedOut = true), kill()), timeout * 1000);
      if (!child.stdin?.writableEnded) child.stdin?.end(input);
      const status = await closed;
      clearTimeout(timer);
      signal?.throwIfAborted();
      return { status, output, timedOut };
    },
  };
}

export function run(command: string[], launch: Launch): Promise<Exit> {
  return start(command, launch).finish();
}
