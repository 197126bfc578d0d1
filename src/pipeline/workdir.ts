// The directory in which TeX runs. We remove only files that we or TeX wrote there.
import fs from "node:fs";
import path from "node:path";
import { fail, shortPath } from "../base/diagnostic.js";
import { Inputs, isFile, isInside, readIfPresent, writeAtomic } from "../base/files.js";
import { loadEntry, saveEntry } from "../base/store.js";
import { readRecording } from "../driver/recorder.js";
import { readLineMap } from "../latex/line-map.js";
import type { Sources } from "../project/sources.js";
import type { Workspace } from "./workspace.js";

/** The endings of what TeX and its helpers write beside a document. */
const PRODUCT_ENDINGS = [
  ...[".aux", ".toc", ".lof", ".lot", ".out"], // references, tables and bookmarks
  ...[".bbl", ".blg", ".bcf", ".run.xml"], // bibliographies
  ...[".idx", ".ind", ".ilg"], // indexes
  ...[".nav", ".snm", ".vrb"], // beamer
  ...[".log", ".fls", ".xdv", ".synctex", ".synctex(busy)"], // the engine itself
];

/** What TeX wrote in `directory`, also if it was cut short. */
export function texProducts(directory: string): string[] {
  const present = new Inputs().walk(directory);
  const recordings = present.filter((name) => name.endsWith(".fls"));
  const jobs = recordings.map((name) => name.slice(0, -".fls".length));
  const recorded = jobs.flatMap((job) => {
    const { written } = readRecording(directory, job);
    return [...written, `${job}.ps`, `${job}.pdf`];
  });

  // Helpers keep no record, and that of a killed pass is incomplete, so names must tell the rest.
  const isNamedLikeProduct = (name: string): boolean => {
    if (name.endsWith(".aux")) return true;
    const belongsToJob = /^root[._]/.test(name) || jobs.includes(name.split(".")[0]);
    return belongsToJob && PRODUCT_ENDINGS.some((ending) => name.endsWith(ending));
  };
  return present.filter((name) => recorded.includes(name) || isNamedLikeProduct(name));
}

/** Removes those of `names` that lie inside `directory`. */
export function removeFiles(directory: string, names: string[]): void {
  for (const name of names) {
    if (!isInside(directory, path.resolve(directory, name))) continue;
    fs.rmSync(path.join(directory, name), { force: true });
  }
}

/** Removes what TeX wrote, but for `spared`. A source stays even if it looks like a product. */
export function removeProducts({ directory, sources }: Workspace, spared: string[] = []): void {
  const products = texProducts(directory).filter((name) => !sources.has(name));
  const unwanted = products.filter((name) => !spared.includes(name));
  removeFiles(directory, unwanted);
}

/** Writes those of `sources` that differ from what is there. */
export function writeSources(directory: string, sources: Sources): void {
  for (const [name, { bytes, executable }] of sources) {
    const file = path.join(directory, name);
    if (readIfPresent(file)?.equals(bytes)) continue;
    writeAtomic(file, bytes, executable ? 0o755 : undefined);
  }
}

/**
 * Fails if writing `sources` to `directory` would replace a file of the user's.
 * `isOurs` says that an earlier build is known to have filled the directory.
 */
export function refuseOverwriting(directory: string, sources: Sources, isOurs: boolean): void {
  const holds = (name: string): boolean => isFile(path.join(directory, name));
  const wasGenerated = isOurs || (holds("session.tex") && holds("isabelletags.sty"));

  for (const [name, { bytes, origin }] of sources) {
    const file = path.join(directory, name);
    const isForeign = !wasGenerated && readIfPresent(file)?.equals(bytes) === false;
    if (origin === file || isForeign) {
      const message = `the build would replace ${shortPath(file)}, which it did not write`;
      fail("output", message, "choose another output directory");
    }
  }
}

/** Makes the work directory hold the sources, and none of those that we wrote there earlier. */
export function syncSources({ directory, home, sources }: Workspace): void {
  // The manifest lists what we may have written, so it is saved before the files are.
  const manifest = path.join(home, "files");
  const listed = loadEntry<string[]>(manifest);
  refuseOverwriting(directory, sources, isFile(manifest));

  const earlier = listed ?? translatedTheories(directory);
  const obsolete = earlier.filter((name) => !sources.has(name));
  removeFiles(directory, obsolete);

  const names = [...sources.keys()];
  if (listed?.join() !== names.join()) saveEntry(manifest, names);
  writeSources(directory, sources);
}

/** Without a manifest, our theories can still be told by their line maps. */
function translatedTheories(directory: string): string[] {
  const texFiles = new Inputs().walk(directory).filter((name) => name.endsWith(".tex"));
  const textOf = (name: string): string => fs.readFileSync(path.join(directory, name), "latin1");
  return texFiles.filter((name) => readLineMap(textOf(name)) !== undefined);
}
