// The comments after \endinput that lead from a line of generated LaTeX back to the theory:
//
//   %:%file=PATH%:%
//   %:%LATEXLINE=SOURCELINE%:%     many, ascending; each holds until the next
import os from "node:os";
import { floorIndex } from "../base/collections.js";

export interface LineMap {
  /** The theory's file. */
  file: string;
  sourceLine(latexLine: number): number;
}

const START = "\n%:%file=";

/** `pairs` holds a LaTeX line and its source line by turns. */
export function lineMapLatex(file: string, pairs: number[]): string {
  const home = `${os.homedir()}/`;
  const shown = file.startsWith(home) ? `~/${file.slice(home.length)}` : file;
  // A line end in the path would end the comment.
  let text = `%:%file=${shown.replace(/[\r\n]/g, " ")}%:%\n`;
  for (let at = 0; at < pairs.length; at += 2) text += `%:%${pairs[at]}=${pairs[at + 1]}%:%\n`;
  return text;
}

/** A file as it may be passed on to others, without the author's path. */
export function withoutLineMap(latex: Buffer): Buffer {
  const start = latex.lastIndexOf(START);
  return start < 0 ? latex : latex.subarray(0, start + 1);
}

/** The map at the end of a theory's LaTeX. Other files have none. */
export function readLineMap(latex: Buffer): LineMap | undefined {
  const start = latex.lastIndexOf(START);
  if (start < 0) return undefined;

  const comments = latex.toString("utf8", start);
  const file = /file=(.*)%:%/.exec(comments)?.[1] ?? "";
  const latexLines: number[] = [];
  const sourceLines: number[] = [];
  for (const pair of comments.matchAll(/^%:%(\d+)=(\d+)%:%/gm)) {
    latexLines.push(Number(pair[1]));
    sourceLines.push(Number(pair[2]));
  }
  return {
    file: file.startsWith("~/") ? os.homedir() + file.slice(1) : file,
    sourceLine: (line) => sourceLines[floorIndex(latexLines, line)] ?? 1,
  };
}
