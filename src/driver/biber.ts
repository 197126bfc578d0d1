// What biblatex asks of biber, and what biber's output means.
import { createHash } from "node:crypto";
import { diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { readLatin1, stemOf, type Order, type PassOutput } from "./order.js";
import { asArgument, entryHeading, type Places } from "./places.js";

const DATA_SOURCE = /<bcf:datasource[^>]*>([^<]*)/g;

export function biberOrders({ directory, written }: PassOutput): Order[] {
  const inputs = written.filter((name) => name.endsWith(".bcf"));
  return inputs.flatMap((input): Order[] => {
    const request = readLatin1(directory, input);
    if (request === "") return [];

    const stem = stemOf(input);
    const files = [...request.matchAll(DATA_SOURCE)].map(([, file]) => file);
    const made = { product: `${stem}.bbl`, transcript: `${stem}.blg` };
    return [{ program: "biber", args: [`./${stem}`], input, request, files, ...made }];
  });
}

const OPENED = /^INFO - Found BibTeX data source '(.*)'/gm;
const MESSAGE = /^(ERROR|WARN) - (.*)/gm;

const SYNTAX = /^BibTeX subsystem: (.*?), line (\d+), (?:warning: )?(.*)/;
const NOT_FOUND = /^Cannot find '(.*)'/;
const ENTRY = /\bentry (?:key: )?'(.*?)'/i;

/** A warning matters if something has been left out. Text between entries is only a comment. */
const LEAVES_OUT = /skipping|ignoring|undefined macro/;

/** biber parses a copy of each database, and names it by a hash of the original's name. */
function originalOf(copy: string, databases: string[]): string {
  const hashOf = (name: string): string => createHash("md5").update(name).digest("hex");
  return databases.find((name) => copy.includes(hashOf(name))) ?? databases.at(-1) ?? copy;
}

function problemOf(
  severity: Diagnostic["severity"],
  text: string,
  databases: string[],
  places: Places,
): Diagnostic {
  const syntax = SYNTAX.exec(text);
  if (syntax) {
    const [, copy, line, problem] = syntax;
    const at = places.at(originalOf(copy, databases), Number(line));
    return diagnostic(severity, "bibtex", `biber: ${problem}`, "mend this entry", at);
  }

  const missing = NOT_FOUND.exec(text)?.[1];
  if (missing) {
    const message = `biber cannot find the database ${missing}`;
    const at = places.find(asArgument(missing)) ?? places.find(asArgument(stemOf(missing)));
    return diagnostic(severity, "bibtex", message, "list it in document_files", at);
  }

  const key = ENTRY.exec(text)?.[1];
  const at = key === undefined ? undefined : places.find(entryHeading(key));
  return diagnostic(severity, "bibtex", `biber: ${text}`, at && "mend this entry", at);
}

export function biberProblems(output: string, places: Places): Diagnostic[] {
  const databases = [...output.matchAll(OPENED)].map(([, name]) => name);
  return [...output.matchAll(MESSAGE)].flatMap(([, level, text]) => {
    if (level === "WARN" && !LEAVES_OUT.test(text)) return [];
    return problemOf(level === "ERROR" ? "error" : "warning", text, databases, places);
  });
}
