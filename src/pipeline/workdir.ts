// The directory in which TeX runs. We remove only files that we or TeX wrote there.
import fs from "node:fs";
import path from "node:path";
import { fail, shortPath } from "../base/diagnostic.js";
import { Inputs, isFile, isInside, readIfPresent, writeAtomic } from "../base/files.js";
import { loadEntry, saveEntry } from "../base/store.js";
import { readRecording } from "../driver/recorder.js";
import { readLineMap } from "../latex/line-map.js";
import type { Sources } from "../project/sources.js";

const TEX_PRODUCTS =
  /\.(aux|toc|lof|lot|out|bbl|blg|bcf|run\.xml|idx|ind|ilg|nav|snm|vrb|log|fls|xdv|synctex|synctex\(busy\))$/;

/** What TeX wrote in `directory`, also if it was cut short. */
export function texProducts(directory: string): string[] {
  const present = new Inputs().walk(directory);
  const jobs = present.filter((name) => name.endsWith(".fls")).map((name) => name.slice(0, -4));
  const recorded = jobs.flatMap((job) => [
    ...readRecording(directory, job).written,
    `${job}.ps`,
    `${job}.pdf`,
  ]);
  return present.filter(
    (name) =>
      recorded.includes(name) ||
      (TEX_PRODUCTS.test(name) &&
        (/^root[._]/.test(name) || name.endsWith(".aux") || jobs.includes(name.split(".")[0]))),
  );
}

export function removeFiles(directory: string, names: string[]): void {
  for (const name of names)
    if (isInside(directory, path.resolve(directory, name)))
      fs.rmSync(path.join(directory, name), { force: true });
}

/** Writes those of `sources` that differ from what is there. */
export function writeSources(directory: string, sources: Sources): void {
  for (const [name, { bytes, executable }] of sources) {
    const file = path.join(directory, name);
    if (!readIfPresent(file)?.equals(bytes))
      writeAtomic(file, bytes, executable ? 0o755 : undefined);
  }
}

/** Fails if writing `sources` to `directory` would replace a file of the user's. */
export function refuseOverwriting(directory: string, sources: Sources, isOurs: boolean): void {
  const generated =
    isOurs ||
    (isFile(path.join(directory, "session.tex")) &&
      isFile(path.join(directory, "isabelletags.sty")));
  for (const [name, { bytes, origin }] of sources) {
    const file = path.join(directory, name);
    if (origin === file || (!generated && readIfPresent(file)?.equals(bytes) === false)) {
      fail(
        "output",
        `the build would replace ${shortPath(file)}, which it did not write`,
        "choose another output directory",
      );
    }
  }
}

/** Makes `directory` hold `sources` and none of our earlier ones. `manifest` lists what we may have written. */
export function syncSources(directory: string, manifest: string, sources: Sources): void {
  const known = loadEntry<string[]>(manifest);
  refuseOverwriting(directory, sources, isFile(manifest));
  // Without the list, our theories can still be told by their line maps.
  const earlier =
    known ??
    new Inputs()
      .walk(directory)
      .filter(
        (name) =>
          name.endsWith(".tex") &&
          readLineMap(fs.readFileSync(path.join(directory, name), "latin1")),
      );
  removeFiles(
    directory,
    earlier.filter((name) => !sources.has(name)),
  );
  const names = [...sources.keys()];
  if (known?.join() !== names.join()) saveEntry(manifest, names);
  writeSources(directory, sources);
}
