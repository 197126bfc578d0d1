// Phase 3, typeset: TeX's passes over the sources in a variant's work directory.
//
// Invariant: the result is that of a cold start, with no format and no earlier files. A failure
// after any shortcut is tried again without it, so the user sees only errors that are theirs.
// The published document is not touched.
import fs from "node:fs";
import path from "node:path";
import { writeAtomic } from "../base/files.js";
import type { Ahead } from "../driver/ahead.js";
import { needsLua } from "../driver/log.js";
import type { Engine } from "../driver/toolchain.js";
import {
  LatexFailure,
  convert,
  latexPass,
  settle,
  type Settled,
  type Work,
} from "../driver/typeset.js";
import { cachedFormat, type FormatCache } from "./cache/format.js";
import { removeProducts, texProducts } from "./workdir.js";
import { workIn, type Workspace } from "./workspace.js";

/** lualatex has taken over, because pdflatex could not set the document. */
export interface LuaFallback {
  /** The character that pdflatex stopped at, if it was a character. */
  character?: string;
}

/** Passes that have run until nothing changed any more. */
interface Passes {
  work: Work;
  settled: Settled;
  format?: FormatCache;
  fallback?: LuaFallback;
}

/** A finished document, and how it came about. */
export interface Typeset extends Passes {
  bytes: Buffer;
}

/** The cache's leave to go on from the files that the last build left in the work directory. */
export interface WarmStart {
  engine: Engine;
  fallback?: LuaFallback;
  settled: Settled;
  /** A pass that is under way already. */
  firstPass?: Ahead;
  /** Called when a failure has left those files as they were, good for the next try. */
  onRestored: () => void;
}

/** Typesets the sources, which are in the work directory already. */
export async function typeset(
  space: Workspace,
  engine: Engine,
  start?: WarmStart,
): Promise<Typeset> {
  const passes = start
    ? await warmPasses(space, engine, start)
    : await coldPasses(space, engine, cachedFormat(space, engine));
  return { ...passes, bytes: await convert(space.tools, passes.work, space.format) };
}

/** Starts from the sources alone. A format is made meanwhile, but never waited for. */
async function coldPasses(space: Workspace, engine: Engine, format?: FormatCache): Promise<Passes> {
  removeProducts(space);
  const work = workIn(space, engine, format);
  const stop = new AbortController();
  const preparing = format?.prepare(stop.signal);
  try {
    return { work, format, settled: await settle(space.tools, work) };
  } catch (error) {
    if (!(error instanceof LatexFailure)) throw error;
    const usedFormat = format?.use() !== undefined;
    if (usedFormat) return await coldPasses(space, engine);

    const weChosePdflatex = space.builder === "" && engine === "pdflatex";
    if (!weChosePdflatex || !needsLua(error.log)) throw error;
    const character = /Unicode character (\S+)/.exec(error.log)?.[1];
    return { ...(await coldPasses(space, "lualatex")), fallback: { character } };
  } finally {
    stop.abort();
    await preparing;
  }
}

/**
 * Goes on from the last build. A failure may be due to that build's files, so it is checked
 * without them. If it stands, they are put back, and the mended document takes one pass again.
 */
async function warmPasses(space: Workspace, engine: Engine, start: WarmStart): Promise<Passes> {
  const products = readFiles(space.directory, Object.keys(start.settled.products));
  try {
    return await resumePasses(space, start);
  } catch (error) {
    if (!(error instanceof LatexFailure)) throw error;
  }

  try {
    return await coldPasses(space, engine);
  } catch (error) {
    // The log stays, for the error points to it.
    removeProducts(space, [`${space.root}.log`]);
    writeFiles(space.directory, products);
    start.onRestored();
    throw error;
  }
}

/** Whoever builds a second time will build a third, so here the format is waited for. */
async function resumePasses(space: Workspace, start: WarmStart): Promise<Passes> {
  const format = cachedFormat(space, start.engine);
  const work = workIn(space, start.engine, format);
  const preparing = format?.prepare();
  try {
    const settled = await settle(space.tools, work, start.settled, start.firstPass);
    return { work, format, settled, fallback: start.fallback };
  } finally {
    await preparing;
  }
}

/**
 * For --only, which gives up the invariant for speed: one pass, with the references and the
 * bibliography of the whole document, if that has been built in the directory `whole`.
 */
export async function typesetExcerpt(
  space: Workspace,
  engine: Engine,
  whole: string,
): Promise<Pick<Typeset, "work" | "bytes">> {
  const { tools } = space;
  const format = cachedFormat(space, engine);
  const work = workIn(space, engine, format);

  removeProducts(space);
  const references = texProducts(whole).filter((name) => /\.(aux|bbl)$/.test(name));
  writeFiles(space.directory, readFiles(whole, references));

  const preparing = format?.prepare();
  try {
    if (references.length > 0) await latexPass(tools, work);
    else await settle(tools, work);
  } finally {
    await preparing;
  }
  return { work, bytes: await convert(tools, work, space.format) };
}

function readFiles(directory: string, names: string[]): Map<string, Buffer> {
  return new Map(names.map((name) => [name, fs.readFileSync(path.join(directory, name))]));
}

function writeFiles(directory: string, files: Map<string, Buffer>): void {
  for (const [name, bytes] of files) writeAtomic(path.join(directory, name), bytes);
}
