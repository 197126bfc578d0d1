// What bibtex reads in .aux files, and what its output means.
import path from "node:path";
import { unique } from "../base/collections.js";
import { diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { readIfPresent } from "../base/files.js";
import { locate, type Origins } from "./origins.js";

/** An .aux file that asks for a bibliography. */
export interface Bibliography {
  aux: string;
  /** All that it says to bibtex. */
  request: string;
  /** The databases and the style that it names. */
  files: string[];
}

/** One character a byte, since TeX's files have no known encoding. Empty if there is no file. */
export function readLatin1(directory: string, name: string): string {
  return readIfPresent(path.resolve(directory, name))?.toString("latin1") ?? "";
}

const LINE_FOR_BIBTEX = /^\\(citation|bibdata|bibstyle|@input)\{.*/gm;

/** The lines for bibtex in an .aux file and in those that it includes, which join `included`. */
function bibtexLines(directory: string, aux: string, included: Set<string>): string[] {
  const lines = readLatin1(directory, aux).match(LINE_FOR_BIBTEX) ?? [];
  return lines.flatMap((line) => {
    const inner = /^\\@input\{(.*)\}/.exec(line)?.[1];
    if (inner === undefined) return [line];
    if (included.has(inner)) return [];
    included.add(inner);
    return bibtexLines(directory, inner, included);
  });
}

/** The files that lines such as `\bibdata{a,b}` name, each with its extension. */
function filesNamed(lines: string[], opening: string, extension: string): string[] {
  return lines
    .filter((line) => line.startsWith(opening))
    .flatMap((line) => line.slice(opening.length, line.lastIndexOf("}")).split(","))
    .map((file) => (file.endsWith(extension) ? file : file + extension));
}

/** Of the files that a pass has written, those that bibtex must be run on. */
export function findBibliographies(directory: string, written: string[]): Bibliography[] {
  const included = new Set<string>();
  const auxes = written
    .filter((name) => name.endsWith(".aux"))
    .map((aux) => ({ aux, lines: bibtexLines(directory, aux, included) }));

  return auxes.flatMap(({ aux, lines }) => {
    const databases = filesNamed(lines, "\\bibdata{", ".bib");
    const cites = lines.some((line) => line.startsWith("\\citation"));
    if (included.has(aux) || databases.length === 0 || !cites) return [];

    const styles = filesNamed(lines, "\\bibstyle{", ".bst");
    return { aux, request: unique(lines).join("\n"), files: [...databases, ...styles] };
  });
}

/** A message, and its place on the same line or the next. */
const PROBLEM = /^(.*?)\n?---line (\d+) of file (.*)/gm;

/**
 * Only a malformed entry is an error. Isabelle runs no bibtex where a database is absent, and its
 * documents build all the same.
 */
export function bibtexProblems(output: string, directory: string, origins: Origins): Diagnostic[] {
  return [...output.matchAll(PROBLEM)].map(([, problem, line, file]) => {
    const message = `bibtex: ${problem}`;
    const inDatabase = file.endsWith(".bib");
    const at = inDatabase ? locate(directory, file, Number(line), origins) : undefined;
    if (inDatabase && !problem.includes("Repeated entry")) {
      return diagnostic("error", "bibtex", message, "mend this entry", at);
    }

    const hint = problem.includes("couldn't open") ? "list the file in document_files" : undefined;
    return diagnostic("warning", "bibtex", message, hint, at);
  });
}

/** Whether the text of a .bbl file lists anything, in one of the usual styles. */
export function hasEntries(bbl: string): boolean {
  return /\\bibitem|\\entry|\\harvarditem/.test(bbl);
}
