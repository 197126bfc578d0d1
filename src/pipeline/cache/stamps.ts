// How the cache knows that files have not changed, without reading them.
import { unique } from "../../base/collections.js";
import { stamp } from "../../base/files.js";

/** By absolute path, the stamp that a file had when a result was made from it. */
export type Stamps = Record<string, string>;

/** The root of the TeX tree that a path lies in, such as /usr/share/texlive/texmf-dist. */
const TEX_TREE = /^(.*\/texmf[^/]*)\//;

export function stampFiles(files: string[]): Stamps {
  return Object.fromEntries(files.map((file) => [file, stamp(file)]));
}

/** Also stamps the index of each file's TeX tree, which changes when a package is installed. */
export function stampTexFiles(files: string[]): Stamps {
  const trees = files.flatMap((file) => TEX_TREE.exec(file)?.[1] ?? []);
  return stampFiles(unique([...files, ...trees.map((tree) => `${tree}/ls-R`)]));
}

export function changedFiles(stamps: Stamps): string[] {
  return Object.keys(stamps).filter((file) => stamp(file) !== stamps[file]);
}

export function stampsHold(stamps: Stamps): boolean {
  return Object.entries(stamps).every(([file, known]) => stamp(file) === known);
}
