// Where a TeX pass that starts before its text is ready should wait, and whether it may go on.
import { isDirectory, statOf } from "../../base/files.js";
import { Ahead } from "../../driver/ahead.js";
import type { Stop } from "../../driver/gates.js";
import type { ProvisionalCommand } from "../../driver/provisional.js";
import type { Toolchain } from "../../driver/toolchain.js";
import type { Sources } from "../../project/sources.js";
import type { EditTracker } from "../edit-tracker.js";
import type { Workspace } from "../workspace.js";

/** How a finished build of a variant would start its next pass. */
export interface NextPass extends ProvisionalCommand {
  /** In the order in which TeX reads them: each theory's LaTeX file and its .thy file. */
  theories: { name: string; origin: string }[];
  /** Identifies that build. The pass reads its .aux files, and is of no use after any other. */
  buildId: string;
}

interface HeadStart {
  pass: Ahead;
  next: NextPass;
  stop: Stop;
}

/** Whether all that a pass has read up to `stop` still stands, once `changed` are as in `sources`. */
export function mayGoOn(next: NextPass, stop: Stop, changed: string[], sources: Sources): boolean {
  const names = next.theories.map(({ name }) => name);
  const unfinished = names.slice(names.indexOf(stop.name));
  if (!changed.every((name) => unfinished.includes(name))) return false;

  const { name, read } = stop;
  return !read || sources.get(name)?.bytes.subarray(0, read.length).equals(read) === true;
}

function lastSaved({ theories }: NextPass): Stop | undefined {
  const times = theories.map(({ origin }) => statOf(origin)?.mtimeMs ?? 0);
  const theory = theories.at(times.indexOf(Math.max(...times)));
  return theory && { name: theory.name };
}

/** The passes that are waiting, at most one for each variant. Their owner must close them. */
export class HeadStarts {
  private readonly byDirectory = new Map<string, HeadStart>();

  /** Only `watch` knows of `edits` before this build's. */
  constructor(readonly edits?: EditTracker) {}

  /** Starts a pass that waits before the first theory whose file is among `edited`. */
  async startBeforeEdit(tools: Toolchain, next: NextPass, edited: string[]): Promise<void> {
    const first = next.theories.find(({ origin }) => edited.includes(origin));
    if (first && isDirectory(next.home)) await this.start(tools, next, { name: first.name });
  }

  /** Starts a pass for an edit that is still to come, which is likeliest near the last one. */
  async startBeforeLastSaved(tools: Toolchain, next: NextPass): Promise<void> {
    const stop = this.edits?.expectedStop(next) ?? lastSaved(next);
    if (!stop) return;
    await this.edits?.anticipate(tools, next, stop);
    await this.start(tools, next, stop);
  }

  private async start(tools: Toolchain, next: NextPass, stop: Stop): Promise<void> {
    const pass = await Ahead.start(tools, next, stop);
    this.byDirectory.set(next.directory, { pass, next, stop });
  }

  /**
   * The pass of a variant, if it follows the build `buildId` and has read nothing that has
   * `changed` since. Otherwise it is stopped.
   */
  async claim(
    { directory, sources }: Workspace,
    buildId: string | undefined,
    changed: string[],
  ): Promise<Ahead | undefined> {
    const waiting = this.byDirectory.get(directory);
    if (!waiting) return undefined;

    const { pass, next, stop } = waiting;
    if (next.buildId === buildId && mayGoOn(next, stop, changed, sources)) return pass;
    await pass.close();
    return undefined;
  }

  /** Stops every pass that still runs. New ones may be started afterwards. */
  async close(): Promise<void> {
    const closing = [...this.byDirectory.values()].map(({ pass }) => pass.close());
    await Promise.all([...closing, this.edits?.close()]);
    this.byDirectory.clear();
  }
}
