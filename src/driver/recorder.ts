// TeX's record of the files that a run opened: the .fls file.
import path from "node:path";
import { unique } from "../base/collections.js";
import { isInside, readIfPresent, stamp } from "../base/files.js";

export interface Recording {
  /** Inside the work directory and relative to it, in the order of first use. */
  read: string[];
  written: string[];
  /** Absolute paths of what was read elsewhere. */
  external: string[];
}

/** Files in `outputDirectory` count as if they were in `directory`. */
export function readRecording(
  directory: string,
  job: string,
  outputDirectory = directory,
): Recording {
  const lines = unique(
    readIfPresent(path.join(outputDirectory, `${job}.fls`))
      ?.toString()
      .split("\n") ?? [],
  );
  const files = (kind: string): string[] =>
    unique(
      lines
        .filter((line) => line.startsWith(kind))
        .map((line) => path.resolve(directory, line.slice(kind.length))),
    );
  const home = (file: string): string | undefined =>
    [outputDirectory, directory].find((each) => isInside(each, file));
  const local = (all: string[]): string[] =>
    unique(all.flatMap((file) => (home(file) ? [path.relative(home(file) ?? "", file)] : [])));
  const inputs = files("INPUT ");
  return {
    read: local(inputs),
    written: local(files("OUTPUT ")),
    external: inputs.filter((file) => !home(file)),
  };
}

/** Stamps of `files` and of the indexes of their TeX trees, which change when a package is installed. */
export function stampExternal(files: string[]): Record<string, string> {
  const indexes = files.flatMap(
    (file) => /^(.*\/texmf[^/]*)\//.exec(file)?.[1].concat("/ls-R") ?? [],
  );
  return Object.fromEntries(unique([...files, ...indexes]).map((file) => [file, stamp(file)]));
}

export function stampsHold(stamps: Record<string, string>): boolean {
  return Object.entries(stamps).every(([file, known]) => stamp(file) === known);
}
