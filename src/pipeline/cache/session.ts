// The cache's first question: may a session skip all four phases?
//
// This folder alone decides what a build skips. From the largest saving to the smallest:
//
//   session.ts       all phases               no file that the last build looked at has changed
//   variant.ts       typeset and publish      the assembled sources are the same
//                    all passes but one       the last build's .aux and .bbl files are intact
//   head-starts.ts   the start of that pass   the edit lies further on
//   format.ts        reading the preamble     it is the same, and is seen to survive in a format
//   scouting.ts      the first pass's proofs  that pass only gathers citations
//   font-map.ts      most of the font map     the pass needs no other family of fonts than the last
//   theories.ts      a theory's translation   neither it nor anything that it read has changed
//                    its quoted terms         no declaration has changed, here or in an ancestor
//                    its checks               likewise, and only its prose has changed
//   drawings.ts      laying out the graph     it has been laid out before
//
// Invariant: a build makes the same document with the cache and without. An entry is written only
// for work that has succeeded, and one that is missing or damaged costs nothing but time.
import path from "node:path";
import { toolKey } from "../../base/assets.js";
import type { Diagnostic } from "../../base/diagnostic.js";
import { isInside } from "../../base/files.js";
import { hash } from "../../base/hash.js";
import { loadEntry, saveEntry } from "../../base/store.js";
import type { Toolchain } from "../../driver/toolchain.js";
import { privateDirectory } from "../../project/outputs.js";
import type { Project } from "../../project/project.js";
import { SHELL_STATE } from "../../session/settings-user.js";
import type { Target } from "../../session/targets.js";
import type { DocumentOptions } from "../document.js";
import type { Built } from "../variant.js";
import { HeadStarts } from "./head-starts.js";
import type { NextPass } from "./next-pass.js";
import { changedFiles, type Stamps } from "./stamps.js";

/** All that the user sees of a build. */
export interface Outcome {
  documents: string[];
  diagnostics: Diagnostic[];
}

/** A build's outcome, which stands as long as the key is the same and the stamps hold. */
interface Receipt extends Outcome {
  key: string;
  /** Of every file that we or TeX read or missed, and of those that we left in the output. */
  stamps: Stamps;
  next: NextPass[];
}

/** The build that a cache serves. */
interface SessionBuild {
  project: Project;
  target: Target;
  output: string;
  options: DocumentOptions;
  tools: Toolchain;
  /** Under `watch`: the passes that are kept waiting from one build to the next. */
  kept?: HeadStarts;
}

/** Everything but files that the outcome of a build depends on. */
function keyOf({ project, target, output, options, tools }: SessionBuild): string {
  const { request, settings } = project;
  const { format, draft, strict, exact, only, interactive } = options;
  // Any variable may stand in the path of an import.
  const variables = Object.entries(settings).filter(([name]) => !SHELL_STATE.test(name));
  const directories = request.directories?.map((directory) => path.resolve(directory));

  const programs = [toolKey(), tools.key(output), variables];
  const session = [target, request.options, directories];
  const flags = [format, draft, strict, exact, only, interactive];
  return hash(JSON.stringify([programs, session, flags]));
}

function nextPasses(built: Built[]): NextPass[] {
  return built.flatMap(({ basis }) => basis?.next ?? []);
}

/** What one build of a session inherits from the last, and leaves for the next. */
export class SessionCache {
  private readonly file: string;
  private readonly key: string;
  /** The receipt of the last build, if that was asked for the same. */
  private readonly last?: Receipt;
  /** The files of that receipt that have changed since. */
  private readonly changed: string[] = [];

  constructor(private readonly build: SessionBuild) {
    this.file = path.join(privateDirectory(build.output), "receipt");
    this.key = keyOf(build);

    // `watch` learns which files to watch by seeing them read, so it takes no receipt.
    const stored = build.kept ? undefined : loadEntry<Receipt>(this.file);
    if (stored?.key === this.key) {
      this.last = stored;
      this.changed = changedFiles(stored.stamps);
    }
  }

  /** The outcome of the last build, if this one would only repeat it. */
  unchangedBuild(): Outcome | undefined {
    return this.changed.length === 0 ? this.last : undefined;
  }

  /** If only theories were edited, TeX sets what comes before them while we translate. */
  async giveHeadStarts(): Promise<HeadStarts> {
    const { tools, options, kept } = this.build;
    const headStarts = kept ?? new HeadStarts();
    if (this.last && this.changed.every((file) => file.endsWith(".thy"))) {
      const passes = this.last.next.slice(0, options.jobs);
      for (const pass of passes) await headStarts.startBeforeEdit(tools, pass, this.changed);
    }
    return headStarts;
  }

  /** Remembers a build in which every variant has succeeded. */
  record(built: Built[], diagnostics: Diagnostic[]): void {
    const { project, output, tools, options, kept } = this.build;
    const { seen, settled } = project.inputs;
    if (options.interactive) kept?.edits?.remember(output, tools, nextPasses(built));

    // What only TeX has read is an input too, and `watch` must follow it.
    const texStamps = built.flatMap(({ basis }) => Object.entries(basis?.stamps ?? {}));
    for (const [file, known] of texStamps) {
      if (!isInside(output, file) && !seen.has(file)) seen.set(file, known);
    }

    const stampsTellAll = settled && built.every(({ basis }) => basis !== undefined);
    if (stampsTellAll) {
      const stamps = Object.fromEntries([...texStamps, ...seen]);
      const documents = built.map(({ file }) => file);
      const receipt: Receipt = {
        key: this.key,
        stamps,
        documents,
        diagnostics,
        next: nextPasses(built),
      };
      saveEntry(this.file, receipt);
    }
  }
}
