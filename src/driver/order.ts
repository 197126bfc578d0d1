// What a LaTeX pass asks of a helper program, and the files in which it does so.
import path from "node:path";
import { readIfPresent } from "../base/files.js";

export interface Order {
  program: "bibtex" | "biber" | "makeindex" | "makeglossaries" | "texindy" | "xindy";
  args: string[];
  /** The file that the pass has written for it. */
  input: string;
  /** All that matters in that file. */
  request: string;
  /** The databases and styles that it reads, by name. */
  files: string[];
  /** The file that it makes for the next pass, and its own log. */
  product: string;
  transcript: string;
  /** The document has asked for xindy, and TeX was not allowed to run it. */
  replacesXindy?: boolean;
}

/** What a pass has left behind. */
export interface PassOutput {
  directory: string;
  written: string[];
  log: string;
}

/** One character a byte, since TeX's files have no known encoding. Empty if there is no file. */
export function readLatin1(directory: string, name: string): string {
  return readIfPresent(path.resolve(directory, name))?.toString("latin1") ?? "";
}

/** A file's name without its extension. */
export function stemOf(name: string): string {
  return name.replace(/\.\w+$/, "");
}
