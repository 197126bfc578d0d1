// The files that one LaTeX pass leaves for the next, and the helpers that make some of them.
import fs from "node:fs";
import path from "node:path";
import { unique } from "../base/collections.js";
import { readIfPresent, writeAtomic } from "../base/files.js";
import { hash } from "../base/hash.js";
import { runHelper, wantedHelpers, type HelperResult } from "./helpers.js";
import { readLog, type Work } from "./pass.js";
import type { Recording } from "./recorder.js";
import type { Toolchain } from "./toolchain.js";

/** The products as a finished run has left them. */
export interface ProductState {
  /** Their hashes, by name. */
  products: Record<string, string>;
  /** Those that LaTeX writes only if they are absent, as filecontents does. */
  writtenOnce: string[];
  /** The last run of each helper, by its product. */
  helpers: Record<string, HelperResult & { key: string; transcript: string }>;
}

/** A file that differs from what the last pass found. */
export interface Change {
  name: string;
  isNew: boolean;
}

/** What a pass writes for us and the user, and not for the next pass. */
const RESULTS = /\.(log|fls|pdf|dvi|xdv|synctex(\.gz)?)$/;

/** JOB.products names all products, for TeX's own record has only those of its last pass. */
export const LIST_EXTENSION = ".products";

export function listProducts(directory: string, job: string, names: string[]): void {
  const file = path.join(directory, job + LIST_EXTENSION);
  const list = names.join("\n");
  if (readIfPresent(file)?.toString() !== list) writeAtomic(file, list);
}

/** By name, for those of `names` that exist. */
export function hashFiles(directory: string, names: string[]): Record<string, string> {
  return Object.fromEntries(
    names.flatMap((name) => {
      const bytes = readIfPresent(path.join(directory, name));
      return bytes ? [[name, hash(bytes)]] : [];
    }),
  );
}

/** Follows the products through the passes of one run. */
export class Products {
  private hashes: ProductState["products"];
  private readonly helpers: ProductState["helpers"];
  private readonly writtenOnce: Set<string>;
  /** By any pass of this run. */
  private readonly written = new Set<string>();

  constructor(
    private readonly tools: Toolchain,
    private readonly work: Work,
    previous?: ProductState,
  ) {
    this.hashes = previous?.products ?? {};
    this.helpers = { ...previous?.helpers };
    this.writtenOnce = new Set(previous?.writtenOnce);
  }

  state(): ProductState {
    const writtenOnce = [...this.writtenOnce].filter((name) => name in this.hashes);
    return { products: this.hashes, writtenOnce, helpers: this.helpers };
  }

  /** Readies an earlier run's products for the first pass. */
  async catchUp(): Promise<void> {
    // A changed database is known already, and the pass then sees the new bibliography.
    const names = Object.keys(this.hashes);
    if (await this.runHelpers(names)) this.rehash(names);

    // The text of these may have been edited, and LaTeX would not write it over them.
    for (const name of this.writtenOnce) this.remove(name);
  }

  /** Takes in what a pass wrote. Returns the files for whose sake another is needed. */
  async update({ read, written }: Recording): Promise<Change[]> {
    const before = this.hashes;
    const fresh = written.filter((name) => !RESULTS.test(name));
    const kept = read.filter((name) => this.written.has(name) && !fresh.includes(name));
    for (const name of fresh) this.written.add(name);
    for (const name of kept) this.writtenOnce.add(name);

    await this.runHelpers(written);
    this.rehash([...fresh, ...kept]);

    const changes: Change[] = [];
    for (const name of unique([...Object.keys(this.hashes), ...Object.keys(before)])) {
      if (this.hashes[name] === before[name]) continue;
      if (!(name in this.hashes)) this.remove(name);

      // A file that existed and that the pass did not read cannot matter to the next.
      const isNew = !(name in before);
      if (isNew || read.includes(name)) changes.push({ name, isNew });
    }
    return changes;
  }

  private rehash(written: string[]): void {
    const { directory, job } = this.work;
    this.hashes = hashFiles(directory, unique([...written, ...Object.keys(this.helpers)]));

    const transcripts = Object.values(this.helpers).map(({ transcript }) => transcript);
    const names = [...Object.keys(this.hashes), ...transcripts];
    const own = names.filter((name) => !this.work.isSource(name));
    listProducts(directory, job, own);
  }

  private remove(name: string): void {
    if (this.work.isSource(name)) return;
    fs.rmSync(path.join(this.work.directory, name), { force: true });
  }

  /** Runs the helpers whose input has changed, and returns whether there were any. */
  private async runHelpers(written: string[]): Promise<boolean> {
    const { directory, origins, isSource, variant } = this.work;
    const asked = wantedHelpers(directory, written, readLog(this.work));
    const wanted = asked.filter(({ product }) => !isSource(product));

    for (const product of Object.keys(this.helpers)) {
      if (wanted.some((helper) => helper.product === product)) continue;
      this.remove(product);
      delete this.helpers[product];
    }

    const due = wanted.filter(({ product, key }) => this.helpers[product]?.key !== key);
    for (const helper of due) {
      const { program, product, key, transcript } = helper;
      this.tools.options.onProgress?.({ phase: "typeset", variant, program });
      const result = await runHelper(this.tools, directory, helper, origins);
      this.helpers[product] = { key, transcript, ...result };
    }
    return due.length > 0;
  }
}
