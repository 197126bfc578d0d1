// A LaTeX pass that starts before its text is ready. It typesets up to one theory, waits there, and goes on with the new text.
import fs from "node:fs";
import path from "node:path";
import { start } from "./process.js";
import { readRecording, type Recording } from "./recorder.js";
import type { Toolchain } from "./toolchain.js";

const MARK = "isadoc-waits-here";

/** How a finished build would start its next pass. */
export interface AheadPlan {
  directory: string;
  /** The pass writes below here, so that the work directory stays whole meanwhile. */
  home: string;
  command: string[];
  main: string;
  /** In the order in which TeX reads them: each theory's LaTeX file and its source. */
  theories: [name: string, source: string][];
  /** Identifies the build. The pass is of no use after any other. */
  state: string;
}

/** By work directory. */
export type Aheads = Map<string, Ahead>;

const scratches = new Set<string>();
process.on("exit", () =>
  scratches.forEach((directory) => fs.rmSync(directory, { recursive: true, force: true })),
);

export class Ahead {
  private readonly running: ReturnType<typeof start>;
  private readonly scratch: string;
  private readonly unread: string[];

  /** The pass waits before the theory at index `first` of the plan. */
  constructor(
    private readonly tools: Toolchain,
    private readonly plan: AheadPlan,
    first: number,
  ) {
    const { directory, home, command, main, theories } = plan;
    this.unread = theories.slice(first).map(([name]) => name);
    this.scratch = fs.mkdtempSync(path.join(home, "ahead"));
    scratches.add(this.scratch);
    const wait = `\\AddToHookNext{file/${this.unread[0]}/before}{\\message{${MARK}}{\\scrollmode\\read-1 to\\next\\nonstopmode}}\\input{${main}}`;
    this.running = start(
      [...command, `-output-directory=${path.relative(directory, this.scratch)}`, wait],
      tools.launch(directory),
      MARK,
    );
  }

  /** Whether the pass has read nothing that is now out of date. */
  fits(state: string, changed: string[]): boolean {
    return state === this.plan.state && changed.every((name) => this.unread.includes(name));
  }

  /** Lets the pass finish and moves its files into place. Undefined if it did not wait, or failed. */
  async resume(job: string): Promise<Recording | undefined> {
    const { command, directory } = this.plan;
    this.tools.options.onRun?.([...command, "(started ahead)"]);
    const exit = this.tools.inTime(command[0], await this.running.finish("\n"));
    if (exit.status !== 0 || !this.running.seen()) return undefined;
    const recording = readRecording(directory, job, this.scratch);
    for (const name of fs.readdirSync(this.scratch))
      fs.renameSync(path.join(this.scratch, name), path.join(directory, name));
    return recording;
  }

  /** Stops the pass if it still runs, and removes what it has written. */
  async close(): Promise<void> {
    this.running.kill();
    await this.running.finish();
    fs.rmSync(this.scratch, { recursive: true, force: true });
    scratches.delete(this.scratch);
  }
}

export async function closeAheads(aheads: Aheads): Promise<void> {
  await Promise.all([...aheads.values()].map((ahead) => ahead.close()));
  aheads.clear();
}
