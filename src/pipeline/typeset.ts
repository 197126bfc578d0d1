// Phase 3, typeset: TeX's passes over the sources in a variant's work directory.
//
// Invariant: the result is that of a cold start, with no format and no earlier files. A failure
// after any shortcut is tried again without it, so the user sees only errors that are theirs.
// The published document is not touched.
import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../base/diagnostic.js";
import { writeFiles } from "../base/files.js";
import type { Ahead } from "../driver/ahead.js";
import { convert } from "../driver/convert.js";
import { LatexFailure, latexPass, type Scouting, type Work } from "../driver/pass.js";
import { listProducts } from "../driver/products.js";
import { settle, type Settled } from "../driver/typeset.js";
import {
  firstThatSets,
  refusalForFiles,
  refusalWarnings,
  renewRefusal,
  type Attempted,
  type Refusal,
} from "./attempts.js";
import { cachedFormat, type FormatCache } from "./cache/format.js";
import { scoutingFor } from "./cache/scouting.js";
import type { Setup } from "./engine.js";
import { characterWarnings } from "./stand-in.js";
import { removeProducts, texProducts } from "./workdir.js";
import { workIn, type Workspace } from "./workspace.js";

/** Passes that have run until nothing changed any more. */
interface Passes {
  work: Work;
  settled: Settled;
  format?: FormatCache;
}

/** How a document came about: all that the next build needs to go on from it. */
export interface History {
  setup: Setup;
  refusals: Refusal[];
  settled: Settled;
}

export interface Typeset extends History {
  bytes: Buffer;
  warnings: Diagnostic[];
  work: Work;
  format?: FormatCache;
}

/** The cache's leave to go on from the files that the last build left in the work directory. */
export interface WarmStart extends History {
  /** A pass that is under way already. */
  firstPass?: Ahead;
  /** Called when a failure has left those files as they were, good for the next try. */
  onRestored: () => void;
}

/** Typesets the sources, which are in the work directory already. */
export async function typeset(
  space: Workspace,
  setups: Setup[],
  start?: WarmStart,
): Promise<Typeset> {
  const { result, setup, refusals } = start
    ? await warmPasses(space, setups, start)
    : await firstThatSets(space, setups, (each) =>
        coldPasses(space, each, {
          format: cachedFormat(space, each),
          scouting: scoutingFor(space.sources),
        }),
      );
  const { work, format, settled } = result;

  const warnings = [...refusalWarnings(refusals), ...settled.warnings];
  if (setup.standsIn) warnings.push(...characterWarnings(space.sources, work, settled.read));
  const bytes = await convert(space.tools, work, space.format);
  return { bytes, warnings, work, format, setup, refusals, settled };
}

/** What may speed up a cold start. */
interface Shortcuts {
  format?: FormatCache;
  scouting?: Scouting;
}

/** Starts from the sources alone. A format is made meanwhile, but never waited for. */
async function coldPasses(
  space: Workspace,
  setup: Setup,
  { format, scouting }: Shortcuts = {},
): Promise<Passes> {
  removeProducts(space);
  const work = { ...workIn(space, setup, format), scouting };
  const stop = new AbortController();
  const preparing = format?.prepare(stop.signal);
  try {
    return { work, format, settled: await settle(space.tools, work) };
  } catch (error) {
    const tookShortcut = scouting !== undefined || format?.use() !== undefined;
    if (error instanceof LatexFailure && tookShortcut) return await coldPasses(space, setup);
    throw error;
  } finally {
    stop.abort();
    await preparing;
  }
}

/**
 * Goes on from the last build. A failure may be due to that build's files, so it is checked
 * without them. If it stands, they are put back, and the mended document takes one pass again.
 */
async function warmPasses(
  space: Workspace,
  setups: Setup[],
  start: WarmStart,
): Promise<Attempted<Passes>> {
  const products = readFiles(space.directory, Object.keys(start.settled.products));
  try {
    const result = await resumePasses(space, start);
    const refusals = await confirmChoice(space, start, result.settled);
    if (refusals) return { result, setup: start.setup, refusals };
  } catch (error) {
    if (!(error instanceof LatexFailure)) throw error;
  }

  try {
    return await firstThatSets(space, setups, (setup) => coldPasses(space, setup));
  } catch (error) {
    // The log stays, for the error points to it.
    removeProducts(space, [`${space.root}.log`]);
    writeFiles(space.directory, products);
    listProducts(space.directory, space.root, [...products.keys()]);
    start.onRestored();
    throw error;
  }
}

/** Whoever builds a second time will build a third, so here the format is waited for. */
async function resumePasses(space: Workspace, start: WarmStart): Promise<Passes> {
  const format = cachedFormat(space, start.setup);
  const work = workIn(space, start.setup, format);
  const preparing = format?.prepare();
  try {
    return {
      work,
      format,
      settled: await settle(space.tools, work, start.settled, start.firstPass),
    };
  } finally {
    await preparing;
  }
}

/** The earlier refusals as they stand now. Undefined if a cold start may choose otherwise. */
async function confirmChoice(
  space: Workspace,
  { setup, refusals, settled: before }: History,
  settled: Settled,
): Promise<Refusal[] | undefined> {
  if (refusalForFiles(space, setup, settled, before.external)) return undefined;

  const renewed: Refusal[] = [];
  for (const earlier of refusals) {
    const refusal = await renewRefusal(space, earlier);
    if (!refusal) return undefined;
    renewed.push(refusal);
  }
  return renewed;
}

/**
 * For --only, which gives up the invariant for speed: one pass, with the references and the
 * bibliography of the whole document, if that has been built in the directory `whole`.
 */
export async function typesetExcerpt(
  space: Workspace,
  setups: Setup[],
  whole: string,
): Promise<Pick<Typeset, "work" | "bytes">> {
  const { tools, directory } = space;
  const references = texProducts(whole).filter((name) => /\.(aux|bbl)$/.test(name));

  const { result } = await firstThatSets(space, setups, async (setup) => {
    const format = cachedFormat(space, setup);
    const work = workIn(space, setup, format);
    removeProducts(space);
    writeFiles(directory, readFiles(whole, references));

    const preparing = format?.prepare();
    try {
      const passing = references.length > 0 ? latexPass(tools, work) : settle(tools, work);
      return { work, settled: await passing };
    } finally {
      await preparing;
    }
  });
  return { work: result.work, bytes: await convert(tools, result.work, space.format) };
}

function readFiles(directory: string, names: string[]): Map<string, Buffer> {
  return new Map(names.map((name) => [name, fs.readFileSync(path.join(directory, name))]));
}
