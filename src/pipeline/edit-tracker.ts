// Under `watch`: remembers where the author is at work, and has the pages of each edit set first.
//
// Nothing here reaches the document on disk. A provisional pass that fails is passed over in
// silence, for the complete one reports whatever is wrong.
import { setImmediate as nextTurn } from "node:timers/promises";
import { memo } from "../base/collections.js";
import { isDirectory, isInside, savedAt } from "../base/files.js";
import type { OwnFiles } from "../driver/ahead.js";
import type { Stop } from "../driver/gates.js";
import { ProvisionalPass } from "../driver/provisional.js";
import type { Toolchain } from "../driver/toolchain.js";
import { readLineMap } from "../latex/line-map.js";
import type { Sources } from "../project/sources.js";
import { mayGoOn, type NextPass, type PlannedPass } from "./cache/next-pass.js";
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

/** The last build that succeeded, whose references the next pass uses. */
interface GoodBuild {
  tools: Toolchain;
  next: NextPass;
  sources: Sources;
}

/** The theory that was saved last, and when. */
function lastSaved({ theories }: NextPass): { name: string; time: number } | undefined {
  const saves = theories.map(({ name, origin }) => ({ name, time: savedAt(origin) }));
  return saves.sort((a, b) => b.time - a.time).at(0);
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

  async follow(space: Workspace): Promise<void> {
    const edit = this.sources && firstDifference(this.sources, space.sources);
    this.sources = space.sources;
    this.lastEdit = edit ?? this.lastEdit;
    const latex = edit && space.sources.get(edit.name);
    if (!edit || !latex?.theory || !this.listener) return;

    const line = lineAt(latex.bytes, edit.offset);
    this.shown = this.showPages(space, edit.name, line).catch(() => undefined);
    // TeX gets its text before we do any other work.
    await nextTurn();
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
    // An edit may take a theory back to the good build's text, which the work directory has lost.
    changed.set(name, space.sources.get(name)?.bytes ?? "");

    // A pass that must start from the beginning is still the quicker, for it ships out no page.
    const stop = this.current?.stop;
    if (!stop || !mayGoOn(good.next, stop, [...changed.keys()], space.sources)) {
      void this.withdraw();
      this.startProvisional({ ...good, stop: { name } }, changed);
    }

    const { current } = this;
    const pages = await (await current?.pass)?.pagesAt(name, line, changed);
    const isStillWanted = this.current === current;
    if (pages && isStillWanted) this.listener?.onProvisional({ ...pages, document: space.file });
  }

  remember(tools: Toolchain, next: NextPass | undefined): void {
    const { sources } = this;
    // A pass that waits for the author has the time to read the full font map.
    this.good = next && sources && { tools, next: { ...next, fontMap: undefined }, sources };
  }

  /** When a theory of this variant was saved last. */
  savedAt(): number {
    return (this.good && lastSaved(this.good.next)?.time) ?? -Infinity;
  }

  /** The pass to start for the next edit. Undefined if none can be known to be of use. */
  planPass(): PlannedPass | undefined {
    const { good, sources } = this;
    if (!good || !sources || !isDirectory(good.next.home)) return undefined;
    const stop = this.expectedStop(good.next, sources);

    // After a failure, the text before the stop may be neither the good build's nor the next one's.
    const changed = changedSources(good.sources, sources);
    return stop && mayGoOn(good.next, stop, changed, sources) ? { ...good, stop } : undefined;
  }

  /** Just before the last edit. Until we have seen one, before the theory that was saved last. */
  private expectedStop(next: NextPass, sources: Sources): Stop | undefined {
    const { lastEdit } = this;
    if (!lastEdit || !next.theories.some(({ name }) => name === lastEdit.name)) {
      const saved = lastSaved(next);
      return saved && { name: saved.name };
    }
    const { name, offset } = lastEdit;
    return { name, read: sources.get(name)?.bytes.subarray(0, Math.max(0, offset - MARGIN)) };
  }

  startProvisional({ tools, next, stop }: PlannedPass, sources?: OwnFiles): void {
    if (!this.listener) return;
    const pass = ProvisionalPass.start(tools, next, stop, sources);
    pass.catch(() => undefined); // it may be long until anyone waits for it
    this.current = { pass, stop };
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

  // What a build tells and asks, in its order

  /** To be told of each variant's sources, before anything else is done with them. */
  follow(space: Workspace): Promise<void> {
    const make = (): FollowedVariant => new FollowedVariant(this.listener);
    return memo(this.byDirectory, space.directory, make).follow(space);
  }

  /** Settles when no provisional pages are on their way any more. */
  async shown(): Promise<void> {
    await Promise.all([...this.byDirectory.values()].map(({ shown }) => shown));
  }

  /** The document is ready, so its provisional pages must not come any more. */
  async withdraw({ directory }: Workspace): Promise<void> {
    await this.byDirectory.get(directory)?.withdraw();
  }

  /** The session in `output` has been built, and its variants would go on with `passes`. */
  remember(output: string, tools: Toolchain, passes: NextPass[]): void {
    for (const [directory, variant] of this.byDirectory) {
      const next = passes.find((pass) => pass.directory === directory);
      if (isInside(output, directory)) variant.remember(tools, next);
    }
  }

  // Between two builds

  /**
   * Starts provisional passes for the next edit, and returns the complete ones that go with them.
   * Of several sessions, only the one that was saved last gets any.
   */
  anticipate(): PlannedPass[] {
    const variants = [...this.byDirectory.values()];
    const times = variants.map((variant) => variant.savedAt());
    const latest = Math.max(...times);

    return variants.flatMap((variant, at) => {
      const planned = times[at] === latest ? variant.planPass() : undefined;
      if (planned) variant.startProvisional(planned);
      return planned ?? [];
    });
  }

  /** Stops every provisional pass. New ones may be started afterwards. */
  async close(): Promise<void> {
    await Promise.all([...this.byDirectory.values()].map((variant) => variant.withdraw()));
  }
}
