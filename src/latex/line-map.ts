// The comments after \endinput that lead from a line of generated LaTeX back to the theory:
//   %:%file=PATH%:%   then   %:%LATEXLINE=SOURCELINE%:%   in ascending order
import os from "node:os";
import { floorIndex } from "../base/collections.js";

const START = "\n%:%file=";

export function lineMapLatex(file: string, pairs: number[]): string {
  const home = `${os.homedir()}/`;
  let text = `%:%file=${(file.startsWith(home) ? `~/${file.slice(home.length)}` : file).replace(/[\r\n]/g, " ")}%:%\n`;
  for (let at = 0; at < pairs.length; at += 2) text += `%:%${pairs[at]}=${pairs[at + 1]}%:%\n`;
  return text;
}

export function withoutLineMap(latex: Buffer): Buffer {
  return latex.subarray(0, latex.lastIndexOf(START) + 1 || undefined);
}

export interface LineMap {
  file: string;
  sourceLine(latexLine: number): number;
}

export function readLineMap(latex: string): LineMap | undefined {
  const start = latex.lastIndexOf(START);
  if (start < 0) return undefined;
  const tail = latex.slice(start);
  const pairs = [...tail.matchAll(/^%:%(\d+)=(\d+)%:%/gm)];
  const from = pairs.map(([, line]) => Number(line));
  return {
    file: (/file=(.*)%:%/.exec(tail)?.[1] ?? "").replace(/^~(?=\/)/, () => os.homedir()),
    sourceLine: (line) => Number(pairs[floorIndex(from, line)]?.[2] ?? 1),
  };
}
