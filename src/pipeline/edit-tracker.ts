// Under `watch`: remembers where the author is at work, and has the pages of each edit set first.
//
// Nothing here reaches the document on disk. A provisional pass that fails is passed over in
// silence, for the complete one reports whatever is wrong.
import { memo } from "../base/collections.js";
import type { OwnFiles } from "../driver/ahead.js";
import type { Stop } from "../driver/gates.js";
import { ProvisionalPass } from "../driver/provisional.js";
import type { Toolchain } from "../driver/toolchain.js";
import { readLineMap } from "../latex/line-map.js";
import type { Sources } from "../project/sources.js";
import { mayGoOn, type NextPass } from "./cache/head-starts.js";
import {
  changedSources,
  firstDifference,
  lineAt,
  type Difference,
  type EditListener,
} from "./edits.js";
import type { Workspace } from "./workspace.js";

/**
 * In bytes of LaTeX: how far before the last edit TeX waits, since the next may be a little higher
 * up. That is two pages of proofs or ten of prose, and a hundredth of a second.
 */
const MARGIN = 32_000;

/** The last build that succeeded, whose references a provisional pass uses. */
interface GoodBuild {
  tools: Toolchain;
  next: NextPass;
  sources: Sources;
}

/** One variant, from build to build. */
class FollowedVariant {
  /** Settles when the provisional pages are out, or none will come. */
  shown: Promise<void> = Promise.resolve();
  /** Those of the last build, even if it failed. */
  private sources?: Sources;
  private lastEdit?: Difference;
  private good?: GoodBuild;
  /** The provisional pass that is waiting or at work. */
  private current?: { pass: Promise<ProvisionalPass>; stop: Stop };

  constructor(private readonly listener?: EditListener) {}

  follow(space: Workspace): void {
    const edit = this.sources && firstDifference(this.sources, space.sources);
    this.sources = space.sources;
    this.lastEdit = edit ?? this.lastEdit;
    const latex = edit && space.sources.get(edit.name);
    if (!edit || !latex?.theory || !this.listener) return;

    const line = lineAt(latex.bytes, edit.offset);
    this.shown = this.showPages(space, edit.name, line).catch(() => undefined);
    const sourceLine = readLineMap(latex.bytes)?.sourceLine(line) ?? 1;
    this.listener.onEdit({ document: space.file, file: latex.theory, line: sourceLine });
  }

  private async showPages(space: Workspace, name: string, line: number): Promise<void> {
    const { good } = this;
    if (!good) return;
    const changed: OwnFiles = new Map();
    for (const each of changedSources(good.sources, space.sources)) {
      const file = space.sources.get(each);
      // Anything else may change the preamble, which the pass may have from a format.
      if (file?.theory === undefined) return;
      changed.set(each, file.bytes);
    }

    // A pass that must start from the beginning is still the quicker, for it ships out no page.
    const stop = this.current?.stop;
    if (!stop || !mayGoOn(good.next, stop, [...changed.keys()], space.sources)) {
      void this.withdraw();
      const pass = ProvisionalPass.start(good.tools, good.next, { name }, changed);
      this.current = { pass, stop: { name } };
    }

    const { current } = this;
    const pages = await (await current?.pass)?.pagesAt(name, line, changed);
    const isStillWanted = this.current === current;
    if (pages && isStillWanted) this.listener?.onProvisional({ ...pages, document: space.file });
  }

  expectedStop({ theories }: NextPass): Stop | undefined {
    const { lastEdit, sources } = this;
    if (!lastEdit || !theories.some(({ name }) => name === lastEdit.name)) return undefined;
    const { name, offset } = lastEdit;
    return { name, read: sources?.get(name)?.bytes.subarray(0, Math.max(0, offset - MARGIN)) };
  }

  async anticipate(tools: Toolchain, next: NextPass, stop: Stop): Promise<void> {
    if (!this.sources || !this.listener) return;
    this.good = { tools, next, sources: this.sources };
    this.current = { pass: ProvisionalPass.start(tools, next, stop), stop };
    await this.current.pass;
  }

  async withdraw(): Promise<void> {
    const starting = this.current?.pass;
    this.current = undefined;
    const pass = await starting?.catch(() => undefined);
    await pass?.close();
  }
}

/** Must be closed. Without a listener, no provisional pass runs. */
export class EditTracker {
  private readonly byDirectory = new Map<string, FollowedVariant>();

  constructor(private readonly listener?: EditListener) {}

  private variantIn(directory: string): FollowedVariant {
    return memo(this.byDirectory, directory, () => new FollowedVariant(this.listener));
  }

  /** To be told of each build's sources, before anything else is done with them. */
  follow(space: Workspace): void {
    this.variantIn(space.directory).follow(space);
  }

  /** Settles when no provisional pages are on their way any more. */
  async shown(): Promise<void> {
    await Promise.all([...this.byDirectory.values()].map(({ shown }) => shown));
  }

  /** The document is ready, so its provisional pages must not come any more. */
  withdraw({ directory }: Workspace): Promise<void> {
    return this.variantIn(directory).withdraw();
  }

  /** Where `next` should wait: just before the last edit, if there has been one. */
  expectedStop(next: NextPass): Stop | undefined {
    return this.variantIn(next.directory).expectedStop(next);
  }

  /** After a build that has succeeded, starts a provisional pass for the next. */
  anticipate(tools: Toolchain, next: NextPass, stop: Stop): Promise<void> {
    return this.variantIn(next.directory).anticipate(tools, next, stop);
  }

  /** Stops every provisional pass. New ones may be started afterwards. */
  async close(): Promise<void> {
    await Promise.all([...this.byDirectory.values()].map((variant) => variant.withdraw()));
  }
}
