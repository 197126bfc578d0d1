// The cache's second question: how much of its last typesetting may a variant reuse?
import fs from "node:fs";
import path from "node:path";
import { toolKey } from "../../base/assets.js";
import type { Diagnostic } from "../../base/diagnostic.js";
import { readIfPresent } from "../../base/files.js";
import { hash } from "../../base/hash.js";
import { loadEntry, saveEntry } from "../../base/store.js";
import type { Ahead } from "../../driver/ahead.js";
import { passCommand } from "../../driver/pass.js";
import { hashFiles } from "../../driver/products.js";
import type { Setup } from "../engine.js";
import type { History, Typeset, WarmStart } from "../typeset.js";
import { synctexFile, workIn, type Workspace } from "../workspace.js";
import { cachedFontMap } from "./font-map.js";
import { cachedFormat } from "./format.js";
import type { HeadStarts } from "./head-starts.js";
import type { NextPass } from "./next-pass.js";
import { stampFiles, stampsHold, stampTexFiles, type Stamps } from "./stamps.js";
import { hasTrait } from "./traits.js";

/**
 * A successful build. It is on disk only while the work directory is as that build left it:
 * it is removed before anything there changes, so a build that is killed leaves none.
 */
export interface VariantRecord extends History {
  key: string;
  warnings: Diagnostic[];
  /** Hashes of the sources, by name. */
  sources: Record<string, string>;
  /** Of all else that TeX read. */
  external: Stamps;
  /** The hash of the published document. */
  document: string;
  /** And of its SyncTeX data, on which a pass that starts ahead builds. */
  synctex: string;
}

/** How much of the last build stands. */
export type Reuse =
  | { kind: "document"; record: VariantRecord }
  | { kind: "products"; start: WarmStart }
  | { kind: "nothing" };

/** What the session's cache needs to know of a variant that has been built. */
export interface Basis {
  /** The document stands as long as these hold. */
  stamps: Stamps;
  /** Absent if no pass may start ahead. */
  next?: NextPass;
}

/** A file name that TeX takes as it is in the name of a hook. */
const PLAIN_NAME = /^[\w.'-]+$/;

function hashOfFile(file: string): string {
  return hash(readIfPresent(file) ?? "");
}

function buildIdOf(record: VariantRecord): string {
  return hash(JSON.stringify(record));
}

/** What one build of a variant inherits from the last, and leaves for the next. */
export class VariantCache {
  private readonly file: string;
  private readonly key: string;
  /** Through unrestricted shell escape, a document can read what TeX does not record. */
  private readonly inputsAreKnown: boolean;

  constructor(
    private readonly space: Workspace,
    setups: Setup[],
  ) {
    const { tools, builder, format, interactive, output, directory, root } = space;
    const programs = [toolKey(), tools.key(output), JSON.stringify(setups), builder];
    this.file = path.join(space.home, "state");
    this.key = hash([...programs, format, interactive, directory, root].join());
    this.inputsAreKnown = !tools.options.shellEscape;
  }

  /** To be asked once, before the work directory is touched. */
  async decide(headStarts?: HeadStarts): Promise<Reuse> {
    const { hashes } = this.space;
    const record = this.lastBuild();
    const names = Object.keys({ ...hashes, ...record?.sources });
    const changed = names.filter((name) => hashes[name] !== record?.sources[name]);
    const firstPass = headStarts && (await this.claimPass(headStarts, record, changed));

    if (record && changed.length === 0 && this.isPublished(record)) {
      return { kind: "document", record };
    }

    fs.rmSync(this.file, { force: true });
    if (!record) return { kind: "nothing" };

    const { setup, refusals, settled } = record;
    const onRestored = (): void => saveEntry(this.file, record);
    return { kind: "products", start: { setup, refusals, settled, firstPass, onRestored } };
  }

  /** The pass that has started ahead, if all that it builds on is still there. */
  private async claimPass(
    headStarts: HeadStarts,
    record: VariantRecord | undefined,
    changed: string[],
  ): Promise<Ahead | undefined> {
    const hasItsSynctex = record?.synctex === hashOfFile(synctexFile(this.space));
    const buildId = hasItsSynctex ? buildIdOf(record) : undefined;
    const pass = await headStarts.claim(this.space, buildId, changed);
    return pass?.hasShortFontMap && hasTrait(this.space, "mapsFonts") ? undefined : pass;
  }

  /** The last build, if TeX can go on from what it left. */
  private lastBuild(): VariantRecord | undefined {
    if (!this.inputsAreKnown) return undefined;
    const record = loadEntry<VariantRecord>(this.file);
    if (record?.key !== this.key || !stampsHold(record.external)) return undefined;
    if (!this.areIntact(record.settled.products)) return undefined;
    return record;
  }

  private areIntact(products: Record<string, string>): boolean {
    const present = hashFiles(this.space.directory, Object.keys(products));
    return Object.entries(products).every(([name, known]) => present[name] === known);
  }

  private isPublished(record: VariantRecord): boolean {
    return record.document === hashOfFile(this.space.file);
  }

  /** Remembers a document that has just been published. */
  record(typeset: Typeset): VariantRecord {
    const { bytes, warnings, setup, refusals, settled } = typeset;
    const record = {
      key: this.key,
      sources: this.space.hashes,
      warnings,
      setup,
      refusals,
      settled,
      external: this.externalStamps(typeset),
      document: hash(bytes),
      synctex: hashOfFile(synctexFile(this.space)),
    };
    saveEntry(this.file, record);
    return record;
  }

  /** Of what TeX has read that is neither a source nor its own product. */
  private externalStamps({ settled, format }: Typeset): Stamps {
    const { directory, home, hashes } = this.space;
    const installed = settled.external.filter((file) => !file.startsWith(home));
    const putThereByUser = settled.read
      .filter((name) => !(name in hashes) && !(name in settled.products))
      .map((name) => path.join(directory, name));
    // With a format, the passes themselves read nothing of what the preamble loads.
    return {
      ...stampTexFiles(installed, directory),
      ...stampFiles(putThereByUser),
      ...format?.stamps(),
    };
  }

  /** What the recorded document rests on, unless that cannot be known. */
  basis(record: VariantRecord): Basis | undefined {
    if (!this.inputsAreKnown) return undefined;
    const { file, directory, hashes } = this.space;
    const sources = Object.keys(hashes).map((name) => path.join(directory, name));
    const stamps = { ...record.external, ...stampFiles([file, ...sources]) };
    return { stamps, next: this.nextPass(record) };
  }

  private nextPass(record: VariantRecord): NextPass | undefined {
    // These must be removed before the pass begins.
    if (record.settled.writtenOnce.length > 0) return undefined;

    const { tools, directory, home, sources } = this.space;
    const theories = record.settled.read.flatMap((name) => {
      const origin = sources.get(name)?.theory;
      return origin !== undefined && PLAIN_NAME.test(name) ? [{ name, origin }] : [];
    });
    const format = cachedFormat(this.space, record.setup);
    const work = workIn(this.space, record.setup, format);
    const keepsMap = format?.use() !== undefined && !hasTrait(this.space, "mapsFonts");
    return {
      ...passCommand(tools, work),
      directory,
      home,
      fontMap: keepsMap ? cachedFontMap(this.space, record.settled) : undefined,
      job: work.job,
      products: Object.keys(record.settled.products),
      theories,
      buildId: buildIdOf(record),
    };
  }
}
