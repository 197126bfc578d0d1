// TeX's record of the files that a run opened: JOB.fls, with a line for each time it opened one.
//
//   INPUT /usr/share/texlive/texmf-dist/tex/latex/base/article.cls
//   INPUT ./session.tex
//   OUTPUT root.aux
import path from "node:path";
import { unique } from "../base/collections.js";
import { isInside, readIfPresent } from "../base/files.js";

/** Each list names a file once, in the order of first use. */
export interface Recording {
  /** Inside the work directory, and relative to it. */
  read: string[];
  written: string[];
  /** Absolute paths of what was read elsewhere. */
  external: string[];
}

/** TeX ran in `directory`. Files in its `outputDirectory` count as if they were there too. */
export function readRecording(
  directory: string,
  job: string,
  outputDirectory = directory,
): Recording {
  const text = readIfPresent(path.join(outputDirectory, `${job}.fls`))?.toString() ?? "";
  const lines = unique(text.split("\n"));

  const filesAfter = (prefix: string): string[] => {
    const names = lines.filter((line) => line.startsWith(prefix));
    return unique(names.map((line) => path.resolve(directory, line.slice(prefix.length))));
  };
  const localName = (file: string): string | undefined => {
    const base = [outputDirectory, directory].find((each) => isInside(each, file));
    return base && path.relative(base, file);
  };
  const localNames = (files: string[]): string[] =>
    unique(files.flatMap((file) => localName(file) ?? []));

  const inputs = filesAfter("INPUT ");
  return {
    read: localNames(inputs),
    written: localNames(filesAfter("OUTPUT ")),
    external: inputs.filter((file) => localName(file) === undefined),
  };
}
