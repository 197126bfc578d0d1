// Waits for a change to the files that a build has read or missed.
//
// Events only say when to look. The stamps say whether anything has changed, so no save is lost,
// even one during a build.
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { watch, type FSWatcher } from "chokidar";
import { isDirectory, stamp, upwards, type Inputs } from "../base/files.js";

/** In ms. An editor's save may be several writes and renames, which count as one if this close. */
const QUIET = 15;
/** In ms. Stamps are compared this often even without an event, for file systems that send none. */
const POLL = 1000;

/** A file of the TeX installation, or a program. */
const INSTALLED = /\/(texmf|bin\/)/;

/** TeX's own files, and those missed far above the project, are left to the poll. */
function deservesEvents(file: string, knownStamp: string): boolean {
  if (INSTALLED.test(file)) return false;
  return knownStamp !== "absent" || file.endsWith(".thy");
}

/** The directory in which a change to `file` shows, also if the file or its parent is missing. */
function nearestDirectory(file: string): string | undefined {
  const start = isDirectory(file) ? file : path.dirname(file);
  return [...upwards(start)].find(isDirectory);
}

function unchanged({ seen }: Inputs): boolean {
  return [...seen].every(([file, known]) => stamp(file) === known);
}

/** Must be closed, or it keeps the process alive. */
export class Changes {
  private readonly events: FSWatcher;
  private readonly directories = new Set<string>();
  /** Ends the current nap, if there is one. */
  private wake?: () => void;

  /** Once `signal` is raised, nothing is waited for any more. */
  constructor(private readonly signal: AbortSignal) {
    this.events = watch([], { depth: 0, ignoreInitial: true, atomic: false });
    this.events.on("raw", () => this.wake?.());
    this.events.on("error", () => undefined); // the poll is still there
    signal.addEventListener("abort", () => this.wake?.());
  }

  /** Asks for events on `inputs`. Directories are watched, as an atomic save replaces a file. */
  listenTo(inputs: Inputs): void {
    for (const [file, known] of inputs.seen) {
      const directory = deservesEvents(file, known) && nearestDirectory(file);
      if (!directory || this.directories.has(directory)) continue;
      this.directories.add(directory);
      this.events.add(directory);
    }
  }

  /** Returns when one of `inputs` is no longer as the build saw it, and the save is over. */
  async waitFor(inputs: Inputs): Promise<void> {
    while (!this.signal.aborted && unchanged(inputs)) await this.nap();
    await sleep(QUIET);
  }

  /** Until the next event or the next poll. */
  private nap(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, POLL);
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  close(): Promise<void> {
    return this.events.close();
  }
}
