// A LaTeX pass that starts before its text is ready. It typesets up to one place, waits there, and
// then goes on with whatever the rest of that file and the later ones hold.
import fs from "node:fs";
import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { readIfPresent, writeFiles } from "../base/files.js";
import { execa, fsExtra } from "../base/libraries.js";
import {
  FONT_MAP,
  NO_NEW_BITMAPS,
  usedMapPlainly,
  withFullMap,
  type ShortFontMap,
} from "./font-map.js";
import { belongsToGate, makeGate, unpiped, type Gate, type Stop } from "./gates.js";
import { WITH_SYNCTEX, inputEach, type PassCommand, type Work } from "./pass.js";
import { start, type Running } from "./process.js";
import { readRecording, type Recording } from "./recorder.js";
import { makeScratch, type Scratch } from "./scratch.js";
import type { Toolchain } from "./toolchain.js";

/** An ordinary pass, as plain data. */
export interface AheadCommand extends PassCommand {
  directory: string;
  /** The pass writes below here, so that the work directory stays whole meanwhile. */
  home: string;
  /** To be used in place of the installation's. */
  fontMap?: ShortFontMap;
}

/** Files by name, which a pass finds in place of those in the work directory. */
export type OwnFiles = Map<string, string | Buffer>;

/**
 * TeX code that keeps SyncTeX off up to the file `name`: see synctex.ts. It must be on for the
 * first page, or TeX writes no data at all, and stays on if that file has come by then.
 */
function synctexFrom(name: string): string {
  return [
    String.raw`\gdef\isadocSynctex{0}`,
    String.raw`\AddToHookNext{shipout/after}{\global\synctex=\isadocSynctex\relax}`,
    String.raw`\AddToHookNext{file/${name}/before}{\gdef\isadocSynctex{1}\global\synctex=1 }`,
  ].join("");
}

/** A pass that has been started ahead. It must be closed, whether it was resumed or not. */
export class Ahead {
  private constructor(
    private readonly tools: Toolchain,
    private readonly pass: AheadCommand & { stop: Stop },
    private readonly scratch: Scratch,
    private readonly gate: Gate,
    private readonly running: Running,
  ) {}

  static async start(
    tools: Toolchain,
    pass: AheadCommand,
    stop: Stop,
    files: OwnFiles = new Map(),
  ): Promise<Ahead> {
    const { directory, home, command, inputs, fontMap } = pass;
    const launch = tools.launch(directory);
    const scratch = await makeScratch(path.join(home, "ahead"));
    writeFiles(scratch.directory, files);
    // Without the file, TeX finds the full map.
    const shortMap = fontMap && readIfPresent(fontMap.short);
    if (shortMap) writeFiles(scratch.directory, new Map([[FONT_MAP, shortMap]]));
    const gate = await makeGate(stop, scratch.directory, launch);

    const options = [`-output-directory=${path.relative(directory, scratch.directory)}`];
    if (shortMap) options.push(NO_NEW_BITMAPS);
    const synctex = command.includes(WITH_SYNCTEX) ? synctexFrom(stop.name) : "";
    const firstLine = `${synctex}${gate.code}${inputEach(inputs)}`;

    // The caller may go on to translate without yielding, so TeX must be running when we return.
    await execa();
    const running = start([...command, ...options, firstLine], launch, gate.sign);
    await nextTurn();
    return new Ahead(tools, { ...pass, stop }, scratch, gate, running);
  }

  get hasShortFontMap(): boolean {
    return this.pass.fontMap !== undefined;
  }

  /** Lets the pass run to its end. Returns whether it has waited for `files`, and succeeded. */
  async finish(files: OwnFiles = new Map()): Promise<boolean> {
    const { command, directory, stop } = this.pass;
    writeFiles(this.scratch.directory, files);
    const text = (): Buffer =>
      this.written(stop.name) ?? fs.readFileSync(path.join(directory, stop.name));

    const { status } = this.tools.inTime(command[0], await this.gate.open(this.running, text));
    return status === 0 && this.running.seen();
  }

  /** A file of this pass's own. */
  written(name: string): Buffer | undefined {
    return readIfPresent(path.join(this.scratch.directory, name));
  }

  /** Finishes the pass and moves its files into place. Undefined if it was of no use. */
  async resume({ job, synctex }: Work): Promise<Recording | undefined> {
    const { command, directory, fontMap } = this.pass;
    const written = this.scratch.directory;
    this.tools.options.onRun?.([...command, "(started ahead)"]);
    const finishing = this.finish();
    synctex?.follow(written, finishing);
    // The library loads while TeX works.
    const [succeeded, { moveSync }] = await Promise.all([finishing, fsExtra()]);
    if (!succeeded) return undefined;

    for (const name of [`${job}.log`, `${job}.fls`]) this.forgetPipe(name);
    const recording = readRecording(directory, job, written);
    if (fontMap && !usedMapPlainly(recording, directory)) return undefined;

    for (const name of fs.readdirSync(written)) {
      if (belongsToGate(name) || name === FONT_MAP) continue;
      moveSync(path.join(written, name), path.join(directory, name), { overwrite: true });
    }
    return fontMap ? withFullMap(recording, fontMap) : recording;
  }

  private forgetPipe(name: string): void {
    const text = this.pass.stop.read && this.written(name)?.toString("latin1");
    if (text) fs.writeFileSync(path.join(this.scratch.directory, name), unpiped(text), "latin1");
  }

  /** Stops the pass if it still runs, and removes what it has written. */
  async close(): Promise<void> {
    this.running.kill();
    await this.running.finish();
    this.gate.close();
    this.scratch.remove();
  }
}
