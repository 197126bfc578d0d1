// How the cache knows that files have not changed, without reading them.
import path from "node:path";
import { unique } from "../../base/collections.js";
import { stamp } from "../../base/files.js";

/** By absolute path, the stamp that a file had when a result was made from it. */
export type Stamps = Record<string, string>;

/** The root of the TeX tree that a path lies in, such as /usr/share/texlive/texmf-dist. */
const TEX_TREE = /^(.*\/texmf[^/]*)\//;

export function stampFiles(files: string[]): Stamps {
  return Object.fromEntries(files.map((file) => [file, stamp(file)]));
}

/**
 * For files that TeX has found outside its work `directory`. Also stamps what could take their
 * place: the same names in that directory, and each TeX tree's index of its packages.
 */
export function stampTexFiles(files: string[], directory: string): Stamps {
  const indexes = files.flatMap((file) => TEX_TREE.exec(file)?.[1].concat("/ls-R") ?? []);
  const shadows = files.map((file) => path.join(directory, path.basename(file)));
  return stampFiles(unique([...files, ...indexes, ...shadows]));
}

export function changedFiles(stamps: Stamps): string[] {
  return Object.keys(stamps).filter((file) => stamp(file) !== stamps[file]);
}

export function stampsHold(stamps: Stamps): boolean {
  return Object.entries(stamps).every(([file, known]) => stamp(file) === known);
}
