// What bibtex reads in .aux files, and what its output means.
import path from "node:path";
import { unique } from "../base/collections.js";
import { diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { escapeRegExp } from "../base/escape.js";
import { isFile } from "../base/files.js";
import { readLatin1, stemOf, type Order, type PassOutput } from "./order.js";
import { literally, type Places } from "./places.js";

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

function orderFor(aux: string, lines: string[]): Order | undefined {
  const databases = filesNamed(lines, "\\bibdata{", ".bib");
  const cites = lines.some((line) => line.startsWith("\\citation"));
  if (databases.length === 0 || !cites) return undefined;

  const stem = stemOf(aux);
  return {
    program: "bibtex",
    args: [`./${stem}`],
    input: aux,
    request: unique(lines).join("\n"),
    files: [...databases, ...filesNamed(lines, "\\bibstyle{", ".bst")],
    product: `${stem}.bbl`,
    transcript: `${stem}.blg`,
  };
}

/**
 * An .aux file that another includes belongs to that one's bibliography, unless the pass has
 * looked for a .bbl file of its own, as under chapterbib.
 */
export function bibtexOrders({ directory, written, log }: PassOutput): Order[] {
  const included = new Set<string>();
  const auxes = written.filter((name) => name.endsWith(".aux"));
  const orders = auxes.flatMap((aux) => {
    const inner = new Set<string>();
    const order = orderFor(aux, bibtexLines(directory, aux, inner));
    inner.forEach((name) => included.add(name));
    return order ?? [];
  });

  // As in "No file c1.bbl." and "(./c1.bbl".
  const isSought = ({ product }: Order): boolean =>
    new RegExp(String.raw`(file |\./)${escapeRegExp(product)}`).test(log);
  const hasChapters = orders.some((order) => included.has(order.input) && isSought(order));
  return orders.filter((order) => (hasChapters ? isSought(order) : !included.has(order.input)));
}

/** A message, and its place on the same line or the next. */
const PROBLEM = /^(.*?)\n?---line (\d+) of file (.*)/gm;

const MISSING_FILE = /couldn't open (?<kind>style|database) file (?<name>\S+)/;

/** bibtex reads on through the chapters, each of which names its style and databases again. */
const REPEATED_COMMAND = /Illegal, another \\bib(style|data) command/;

function missingFile(kind: string, name: string, isError: boolean, places: Places): Diagnostic {
  const macro = kind === "style" ? "bibliographystyle" : "bibliography";
  const use = new RegExp(String.raw`\\${macro}\s*\{[^}]*${escapeRegExp(stemOf(name))}`);
  const message = `bibtex cannot find the ${kind} ${name}`;
  const hint = "check its spelling; if it is your own, list it in document_files";
  return diagnostic(isError ? "error" : "warning", "bibtex", message, hint, places.find(use));
}

/**
 * A malformed entry is an error, and so is a missing style if there is a root.bib. Without that
 * file Isabelle runs no bibtex, and its documents build all the same.
 */
export function bibtexProblems(output: string, directory: string, places: Places): Diagnostic[] {
  const isabelleRunsIt = isFile(path.join(directory, "root.bib"));

  return [...output.matchAll(PROBLEM)].flatMap(([, problem, line, file]) => {
    if (REPEATED_COMMAND.test(problem)) return [];
    const missing = MISSING_FILE.exec(problem)?.groups;
    if (missing) {
      const isError = isabelleRunsIt && missing.kind === "style";
      return missingFile(missing.kind, missing.name, isError, places);
    }

    const message = `bibtex: ${problem}`;
    if (file.endsWith(".aux")) {
      // The line of the .aux file repeats the argument of a \cite.
      const key = /\{(.*)\}/.exec(readLatin1(directory, file).split("\n")[Number(line) - 1] ?? "");
      const at = key ? places.find(literally(key[1])) : undefined;
      return diagnostic("warning", "bibtex", message, undefined, at);
    }

    const at = places.at(file, Number(line));
    const isMalformed = file.endsWith(".bib") && !problem.includes("Repeated entry");
    if (isMalformed) return diagnostic("error", "bibtex", message, "mend this entry", at);
    return diagnostic("warning", "bibtex", message, undefined, at);
  });
}

/** Whether the text of a .bbl file lists anything, in one of the usual styles. */
export function hasEntries(bbl: string): boolean {
  return /\\bibitem|\\entry|\\harvarditem/.test(bbl);
}
