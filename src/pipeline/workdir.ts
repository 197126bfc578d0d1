// The directory in which TeX runs. We remove only files that we or TeX wrote there.
import fs from "node:fs";
import path from "node:path";
import { fail, shortPath } from "../base/diagnostic.js";
import { Inputs, isFile, isInside, isSameFile, readIfPresent, writeAtomic } from "../base/files.js";
import { loadEntry, saveEntry } from "../base/store.js";
import { CONVERTED_FIGURE } from "../driver/advice.js";
import { LIST_EXTENSION } from "../driver/products.js";
import { readRecording } from "../driver/recorder.js";
import { readLineMap } from "../latex/line-map.js";
import { isGenerated } from "../project/generated.js";
import type { Sources } from "../project/sources.js";
import type { Workspace } from "./workspace.js";

/** The endings of what TeX and its helpers write beside a document. */
const PRODUCT_ENDINGS = [
  ...[".aux", ".toc", ".lof", ".lot", ".out"], // references, tables and bookmarks
  ...[".bbl", ".blg", ".bcf", ".run.xml"], // bibliographies
  ...[".idx", ".ind", ".ilg"], // indexes
  ...[".nav", ".snm", ".vrb"], // beamer
  ...[".log", ".fls", ".xdv", ".synctex", ".synctex(busy)"], // the engine itself
  LIST_EXTENSION,
];

/** What TeX wrote in `directory`, also if it was cut short. */
export function texProducts(directory: string): string[] {
  const present = new Inputs().walk(directory);
  const recordings = present.filter((name) => name.endsWith(".fls"));
  const jobs = recordings.map((name) => name.slice(0, -".fls".length));
  const recorded = jobs.flatMap((job) => {
    const { written } = readRecording(directory, job);
    const list = readIfPresent(path.join(directory, job + LIST_EXTENSION))?.toString() ?? "";
    return [...written, ...list.split("\n"), `${job}.ps`, `${job}.pdf`];
  });

  // Helpers keep no record, and that of a killed pass is incomplete, so names must tell the rest.
  const isNamedLikeProduct = (name: string): boolean => {
    if (name.endsWith(".aux")) return true;
    if (name.endsWith(CONVERTED_FIGURE)) {
      return present.includes(name.replace(CONVERTED_FIGURE, ".eps"));
    }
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

function failReplacing(file: string): never {
  const message = `the build would replace ${shortPath(file)}, which it did not write`;
  fail("output", message, "choose another output directory");
}

/**
 * Fails if writing `sources` to `directory` would replace a file of the user's.
 * `ours` names the files that an earlier build has put there, if that is known.
 */
export function refuseOverwriting(directory: string, sources: Sources, ours?: string[]): void {
  const holds = (name: string): boolean => isFile(path.join(directory, name));
  const isDump = !ours && holds("session.tex") && holds("isabelletags.sty");
  const known = new Set(ours);

  for (const [name, { bytes, origin }] of sources) {
    const file = path.join(directory, name);
    if (origin && isSameFile(origin, file)) failReplacing(file);
    if (isDump || known.has(name)) continue;

    const present = readIfPresent(file);
    if (!present || present.equals(bytes) || isGenerated(name, present)) continue;
    if (!texProducts(directory).includes(name)) failReplacing(file);
  }
}

/** Makes the work directory hold the sources, and none of those that we wrote there earlier. */
export function syncSources({ file, directory, home, sources }: Workspace): void {
  // The manifest lists what we may have written, so it is saved before the files are.
  const manifest = path.join(home, "files");
  const listed = loadEntry<string[]>(manifest);
  refuseOverwriting(directory, sources, listed);
  const wouldReplaceSource = [...sources.values()].some(
    ({ origin }) => origin && isSameFile(origin, file),
  );
  if (wouldReplaceSource && !listed) failReplacing(file);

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
  return texFiles.filter((name) => readLineMap(fs.readFileSync(path.join(directory, name))));
}
