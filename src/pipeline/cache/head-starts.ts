// Keeps the TeX passes that have started before their text is ready.
import { isDirectory } from "../../base/files.js";
import { Ahead } from "../../driver/ahead.js";
import type { Toolchain } from "../../driver/toolchain.js";
import type { EditTracker } from "../edit-tracker.js";
import type { Workspace } from "../workspace.js";
import { mayGoOn, type NextPass, type PlannedPass } from "./next-pass.js";

interface HeadStart extends PlannedPass {
  pass: Ahead;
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
