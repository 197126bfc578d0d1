// Runs other programs, through execa and never through a shell.
//
// A program ends when its time is up, when its signal aborts, and when we end in any way.
import path from "node:path";
import type { Options, ResultPromise } from "execa";
import { fail } from "../base/diagnostic.js";
import { isFile } from "../base/files.js";
import { execa } from "../base/libraries.js";
import type { Environment } from "../session/paths.js";
import { installHint } from "./packages.js";
import { watchdog } from "./watchdog.js";

/** Where and how a program runs. */
export interface Launch {
  directory: string;
  /** All of it: nothing of our own is added. */
  environment: Environment;
  /** In seconds. For a program begun with `start`, they count from `finish`. */
  timeout?: number;
  /** Aborting it kills the program, and the wait for its end throws. */
  signal?: AbortSignal;
  /** The program starts others, which must end with it. */
  group?: boolean;
  /** The program talks to the user's terminal itself. */
  inherit?: boolean;
}

/** How a program ended. */
export interface Exit {
  status: number;
  /** The end of what it printed. */
  output: string;
  timedOut: boolean;
}

/** A program that may be waiting for its input. */
export interface Running {
  /** Sends `input`, closes the pipe so that the program cannot wait for more, and awaits it. */
  finish(input?: string): Promise<Exit>;
  kill(): void;
  /** Whether it has printed the text that `start` was to watch for. */
  seen(): boolean;
  /** Calls `then` as soon as that is so. */
  whenSeen(then: () => void): void;
}

/** The statuses of a program that has none of its own, after the shell's. */
const NOT_STARTED = 127;
const KILLED = 128;

/** Characters of output. A TeX run that loops can print without end. */
const KEPT_OUTPUT = 1 << 16;

/** The file that the command `name` would run. */
export function findProgram(name: string, environment: Environment): string | undefined {
  if (name.includes("/")) return isFile(name) ? name : undefined;
  const directories = (environment.PATH ?? "").split(path.delimiter);
  return directories.map((directory) => path.join(directory, name)).find(isFile);
}

function requireProgram([program = ""]: string[], { directory, environment }: Launch): void {
  const name = program.includes("/") ? path.resolve(directory, program) : program;
  if (findProgram(name, environment)) return;
  const hint = installHint(path.basename(program));
  fail("missing-program", `the program ${program} is not installed`, hint);
}

/** Keeps the end of a program's output, and looks for one text in all of it. */
class Transcript {
  tail = "";
  seen = false;
  private onSeen?: () => void;

  constructor(private readonly watchFor?: string) {}

  add(text: string): void {
    const output = this.tail + text;
    this.tail = output.slice(-KEPT_OUTPUT);
    if (this.seen || this.watchFor === undefined || !output.includes(this.watchFor)) return;
    this.seen = true;
    this.onSeen?.();
  }

  whenSeen(then: () => void): void {
    if (this.seen) then();
    else this.onSeen = then;
  }
}

/** execa ends only the program itself. This ends the process group that it leads with it. */
function endGroupWith(leader: ResultPromise): void {
  const killGroup = (): void => {
    try {
      if (leader.pid !== undefined) process.kill(-leader.pid, "SIGKILL");
    } catch {
      // Nobody is left in it.
    }
  };
  process.on("exit", killGroup);
  leader.once("close", () => process.off("exit", killGroup));
  leader.once("exit", () => {
    if (leader.killed) killGroup();
  });
}

/** Node's timers take no more, and fire at once instead. */
const LONGEST_DELAY = 2 ** 31 - 1;

function milliseconds(seconds: number): number {
  return Math.min(seconds * 1000, LONGEST_DELAY);
}

/** Runs a program to its end. `input` is what it reads, once that is known. */
async function execute(
  [program, ...args]: string[],
  { directory, environment, timeout, signal, group, inherit }: Launch,
  transcript: Transcript,
  input?: Promise<string>,
): Promise<Exit> {
  const options: Options = {
    cwd: directory,
    env: environment,
    extendEnv: false,
    stdio: inherit ? "inherit" : [input ? "pipe" : "ignore", "pipe", "pipe"],
    buffer: false,
    detached: group,
    timeout: timeout && milliseconds(timeout),
    cancelSignal: signal,
    killSignal: "SIGKILL",
    forceKillAfterDelay: false,
    reject: false,
  };
  const spawn = await execa();
  watchdog.ready(spawn);
  const child = spawn(program, args, options);
  if (group) endGroupWith(child);
  if (child.pid !== undefined) {
    child.once("exit", watchdog.guard(group ? -child.pid : child.pid));
  }
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding("utf8").on("data", (text: string) => transcript.add(text));
  }
  void input?.then((text) => child.stdin?.end(text));

  const { exitCode, isTerminated, isCanceled, timedOut, originalMessage = "" } = await child;
  if (exitCode === undefined && !isTerminated && !isCanceled) {
    return { status: NOT_STARTED, output: originalMessage, timedOut };
  }
  return { status: exitCode ?? KILLED, output: transcript.tail, timedOut };
}

/** Runs a program that gets no input. That it fails is no exception: see the status. */
export async function run(command: string[], launch: Launch): Promise<Exit> {
  requireProgram(command, launch);
  launch.signal?.throwIfAborted();
  const exit = await execute(command, launch, new Transcript());
  launch.signal?.throwIfAborted();
  return exit;
}

/** Starts a program that may wait for its input for any length of time. */
export function start(command: string[], launch: Launch, watchFor?: string): Running {
  requireProgram(command, launch);
  launch.signal?.throwIfAborted();

  // execa's time limit would count from now, so ours cancels the program instead.
  const cancel = new AbortController();
  const signal = launch.signal ? AbortSignal.any([launch.signal, cancel.signal]) : cancel.signal;
  let timedOut = false;
  const timeUp = (): void => {
    timedOut = true;
    cancel.abort();
  };

  let send: (text: string) => void;
  const input = new Promise<string>((resolve) => {
    send = resolve;
  });
  const transcript = new Transcript(watchFor);
  const ended = execute(command, { ...launch, signal, timeout: undefined }, transcript, input);

  return {
    kill: () => cancel.abort(),
    seen: () => transcript.seen,
    whenSeen: (then) => transcript.whenSeen(then),
    async finish(text = "") {
      send(text);
      const timer = launch.timeout && setTimeout(timeUp, milliseconds(launch.timeout));
      const exit = await ended.finally(() => clearTimeout(timer));
      launch.signal?.throwIfAborted();
      return { ...exit, timedOut };
    },
  };
}

/** Starts a program that outlives us, such as a viewer. Returns whether it could be started. */
export async function startDetached(
  [program, ...args]: string[],
  environment: Environment,
): Promise<boolean> {
  const child = (await execa())(program, args, {
    env: environment,
    extendEnv: false,
    stdio: "ignore",
    detached: true,
    reject: false,
  });
  child.unref();
  return child.pid !== undefined;
}
