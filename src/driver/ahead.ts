// A LaTeX pass that starts before its text is ready. It typesets up to one file, waits there for
// a line on its standard input, and then goes on with whatever that file and the later ones hold.
import fs from "node:fs";
import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { execa, fsExtra } from "../base/libraries.js";
import { inputEach, type PassCommand } from "./pass.js";
import { start, type Running } from "./process.js";
import { readRecording, type Recording } from "./recorder.js";
import { makeScratch, type Scratch } from "./scratch.js";
import type { Toolchain } from "./toolchain.js";

/** An ordinary pass, as plain data. */
export interface AheadCommand extends PassCommand {
  directory: string;
  /** The pass writes below here, so that the work directory stays whole meanwhile. */
  home: string;
}

/** TeX prints this when it begins to wait. */
const WAITING = "isadoc-waits-here";

/** TeX's first line. Nonstop mode forbids reading from the terminal, so the pause leaves it. */
function inputWithPause(inputs: string[], pauseBefore: string): string {
  const pause = String.raw`\message{${WAITING}}{\scrollmode\read-1 to\next\nonstopmode}`;
  return String.raw`\AddToHookNext{file/${pauseBefore}/before}{${pause}}${inputEach(inputs)}`;
}

/** A pass that has been started ahead. It must be closed, whether it was resumed or not. */
export class Ahead {
  private constructor(
    private readonly tools: Toolchain,
    private readonly pass: AheadCommand,
    private readonly scratch: Scratch,
    private readonly running: Running,
  ) {}

  /** Starts `pass`, to wait before it reads the file `pauseBefore`. */
  static async start(tools: Toolchain, pass: AheadCommand, pauseBefore: string): Promise<Ahead> {
    const { directory, home, command, inputs } = pass;
    const scratch = await makeScratch(path.join(home, "ahead"));
    const output = `-output-directory=${path.relative(directory, scratch.directory)}`;
    const whole = [...command, output, inputWithPause(inputs, pauseBefore)];

    // The caller may go on to translate without yielding, so TeX must be running when we return.
    await execa();
    const running = start(whole, tools.launch(directory), WAITING);
    await nextTurn();
    return new Ahead(tools, pass, scratch, running);
  }

  /** Finishes the pass and moves its files into place. Undefined unless it waited and succeeded. */
  async resume(job: string): Promise<Recording | undefined> {
    const { command, directory } = this.pass;
    this.tools.options.onRun?.([...command, "(started ahead)"]);
    // The library loads while TeX works.
    const [exit, { moveSync }] = await Promise.all([this.running.finish("\n"), fsExtra()]);
    const { status } = this.tools.inTime(command[0], exit);
    if (status !== 0 || !this.running.seen()) return undefined;

    const written = this.scratch.directory;
    const recording = readRecording(directory, job, written);
    for (const name of fs.readdirSync(written)) {
      moveSync(path.join(written, name), path.join(directory, name), { overwrite: true });
    }
    return recording;
  }

  /** Stops the pass if it still runs, and removes what it has written. */
  async close(): Promise<void> {
    this.running.kill();
    await this.running.finish();
    this.scratch.remove();
  }
}
