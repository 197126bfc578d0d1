// Where a TeX pass that starts before its text is ready should wait, and whether it may go on.
import { isDirectory, statOf } from "../../base/files.js";
import { Ahead, type AheadCommand } from "../../driver/ahead.js";
import type { Toolchain } from "../../driver/toolchain.js";

/** How a finished build of a variant would start its next pass. */
export interface NextPass extends AheadCommand {
  /** In the order in which TeX reads them: each theory's LaTeX file and its .thy file. */
  theories: { name: string; origin: string }[];
  /** Identifies that build. The pass reads its .aux files, and is of no use after any other. */
  buildId: string;
}

interface HeadStart {
  pass: Ahead;
  buildId: string;
  /** The files that the pass has yet to read, which alone may change while it waits. */
  unread: string[];
}

/** The passes that are waiting, at most one for each variant. Their owner must close them. */
export class HeadStarts {
  private readonly byDirectory = new Map<string, HeadStart>();

  /** Starts a pass that waits before the first theory whose file is among `edited`. */
  async startBeforeEdit(tools: Toolchain, next: NextPass, edited: string[]): Promise<void> {
    const first = next.theories.findIndex(({ origin }) => edited.includes(origin));
    if (first >= 0 && isDirectory(next.home)) await this.start(tools, next, first);
  }

  /** Starts a pass for an edit that is still to come: likeliest in the theory of the last one. */
  async startBeforeLastSaved(tools: Toolchain, next: NextPass): Promise<void> {
    const times = next.theories.map(({ origin }) => statOf(origin)?.mtimeMs ?? 0);
    if (times.length > 0) await this.start(tools, next, times.indexOf(Math.max(...times)));
  }

  private async start(tools: Toolchain, next: NextPass, firstUnread: number): Promise<void> {
    const unread = next.theories.slice(firstUnread).map(({ name }) => name);
    const pass = await Ahead.start(tools, next, unread[0]);
    this.byDirectory.set(next.directory, { pass, buildId: next.buildId, unread });
  }

  /**
   * The pass in `directory`, if it follows the build `buildId` and has read none of the `changed`
   * sources. Otherwise it is stopped.
   */
  async claim(
    directory: string,
    buildId: string | undefined,
    changed: string[],
  ): Promise<Ahead | undefined> {
    const waiting = this.byDirectory.get(directory);
    if (!waiting) return undefined;

    const readNothingStale = changed.every((name) => waiting.unread.includes(name));
    if (waiting.buildId === buildId && readNothingStale) return waiting.pass;
    await waiting.pass.close();
    return undefined;
  }

  /** Stops every pass that still runs. New ones may be started afterwards. */
  async close(): Promise<void> {
    await Promise.all([...this.byDirectory.values()].map(({ pass }) => pass.close()));
    this.byDirectory.clear();
  }
}
