// Where a TeX pass that starts before its text is ready should wait, and whether it may go on.
import { isDirectory } from "../../base/files.js";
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

/** A pass, and where it is to wait. */
export interface PlannedPass {
  tools: Toolchain;
  next: NextPass;
  stop: Stop;
}

interface HeadStart extends PlannedPass {
  pass: Ahead;
}

/** Whether all that a pass has read up to `stop` stands in `sources`, despite the `changed` ones. */
export function mayGoOn(next: NextPass, stop: Stop, changed: string[], sources: Sources): boolean {
  const names = next.theories.map(({ name }) => name);
  const unfinished = names.slice(names.indexOf(stop.name));
  if (!changed.every((name) => unfinished.includes(name))) return false;

  const { name, read } = stop;
  return !read || sources.get(name)?.bytes.subarray(0, read.length).equals(read) === true;
}

/** The passes that are waiting, at most one for each variant. Their owner must close them. */
export class HeadStarts {
  private readonly byDirectory = new Map<string, HeadStart>();

  /** Only `watch` knows of `edits` before this build's. */
  constructor(readonly edits?: EditTracker) {}

  /** Starts a pass that waits before the first theory whose file is among `edited`. */
  async startBeforeEdit(tools: Toolchain, next: NextPass, edited: string[]): Promise<void> {
    const first = next.theories.find(({ origin }) => edited.includes(origin));
    if (!first || !isDirectory(next.home)) return;
    await this.start({ tools, next, stop: { name: first.name } });
  }

  /** Under `watch`: replaces the passes by new ones, for an edit that is still to come. */
  async anticipateEdit(): Promise<void> {
    await this.close();
    for (const planned of this.edits?.anticipate() ?? []) await this.start(planned);
  }

  private async start(planned: PlannedPass): Promise<void> {
    const { tools, next, stop } = planned;
    const pass = await Ahead.start(tools, next, stop);
    this.byDirectory.set(next.directory, { ...planned, pass });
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
