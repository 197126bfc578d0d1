// Leads from a line of the work directory, where TeX stopped, back to what the user wrote.
import path from "node:path";
import { decode } from "../base/decode.js";
import type { Position } from "../base/diagnostic.js";
import { readIfPresent } from "../base/files.js";
import { readLineMap } from "../latex/line-map.js";

/** For a file of the work directory, the user's file that it is a copy of. */
export type Origins = (name: string) => string | undefined;

/** The file that a line of session.tex reads. */
function inputAt(sessionTex: string, line: number): string | undefined {
  const text = sessionTex.split("\n")[line - 1] ?? "";
  return /^\\input\{(.*)\}/.exec(text)?.[1];
}

/** The macro at the end of a text, or else its last few characters. */
const LAST_WORD = /\\[A-Za-z]+$|\S{1,12}$/;

/** The index in `excerpt` at which TeX stopped reading; failing that, of its first word. */
function findStop(excerpt: string, near: string): number {
  const lastWord = LAST_WORD.exec(near.trimEnd())?.[0];
  if (!lastWord || !excerpt.includes(lastWord)) return Math.max(0, excerpt.search(/\S/));

  const start = excerpt.indexOf(lastWord);
  return lastWord.startsWith("\\") ? start : start + lastWord.length - 1;
}

/**
 * Where a line of a file in `directory` comes from.
 * `near` is text that ends where TeX stopped reading.
 */
export function locate(
  directory: string,
  name: string,
  line: number,
  origins: Origins,
  near = "",
): Position {
  const copy = path.resolve(directory, name);
  const latex = readIfPresent(copy)?.toString() ?? "";

  // An argument that runs past the end of a file is reported at the \input of that file.
  const input = path.basename(copy) === "session.tex" ? inputAt(latex, line) : undefined;
  if (input) return locate(directory, input, Infinity, origins);

  // A theory's LaTeX carries a map to its source. Any other file is a copy, line for line.
  const map = readLineMap(latex);
  const file = map?.file ?? origins(path.relative(directory, copy)) ?? copy;
  const sourceLine = map?.sourceLine(line) ?? line;

  const bytes = readIfPresent(file);
  const excerpt = bytes && decode(file, bytes).lineText(sourceLine);
  return { file, line: sourceLine, column: findStop(excerpt ?? "", near) + 1, excerpt };
}
