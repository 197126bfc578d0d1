// A LaTeX pass that starts before the save. It typesets up to one theory, waits there, and goes on with the new text.
import fs from "node:fs";
import path from "node:path";
import { start } from "./process.js";
import { readRecording, type Recording } from "./recorder.js";
import type { Toolchain } from "./toolchain.js";

const MARK = "isadoc-waits-here";

const scratches = new Set<string>();
process.on("exit", () => scratches.forEach((directory) => fs.rmSync(directory, { recursive: true, force: true })));

export class Ahead {
  private readonly running: ReturnType<typeof start>;

  /**
   * `command` lacks its main file. The pass writes to `scratch`, so that the work directory stays whole meanwhile.
   * `unread` are the theory files that it has not opened when it waits, the first of them being where.
   */
  constructor(private readonly tools: Toolchain, private readonly command: string[], main: string, private readonly directory: string, private readonly scratch: string, readonly unread: string[]) {
    fs.rmSync(scratch, { recursive: true, force: true });
    fs.mkdirSync(scratch, { recursive: true });
    scratches.add(scratch);
    const wait = `\\AddToHookNext{file/${unread[0]}/before}{\\message{${MARK}}{\\scrollmode\\read-1 to\\next\\nonstopmode}}\\input{${main}}`;
    this.running = start([...command, `-output-directory=${path.relative(directory, scratch)}`, wait], tools.launch(directory), MARK);
  }

  /** Lets the pass finish and moves its files into place. Undefined if it did not wait, or failed. */
  async resume(job: string): Promise<Recording | undefined> {
    this.tools.options.onRun?.([...this.command, "(started ahead)"]);
    const exit = this.tools.inTime(this.command[0], await this.running.finish("\n"));
    if (exit.status !== 0 || !this.running.seen()) return undefined;
    const recording = readRecording(this.directory, job, this.scratch);
    for (const name of fs.readdirSync(this.scratch)) fs.renameSync(path.join(this.scratch, name), path.join(this.directory, name));
    return recording;
  }

  async cancel(): Promise<void> {
    this.running.kill();
    await this.running.finish();
  }
}
