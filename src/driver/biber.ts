// What biblatex asks of biber, and what biber's output means.
import { diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { readLatin1, stemOf, type Order, type PassOutput } from "./order.js";
import { asArgument, type Places } from "./places.js";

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

/** biber parses a temporary copy of each database, and names the original only beforehand. */
const OPENED = /^INFO - Found BibTeX data source '(.*)'/;
const SYNTAX = /^(ERROR|WARN) - BibTeX subsystem: .*?, line (\d+), (?:warning: )?(.*)/;
const NOT_FOUND = /^ERROR - Cannot find '(.*)'/;

export function biberProblems(output: string, places: Places): Diagnostic[] {
  const problems: Diagnostic[] = [];
  let database = "";
  for (const text of output.split("\n")) {
    database = OPENED.exec(text)?.[1] ?? database;

    const syntax = SYNTAX.exec(text);
    if (syntax) {
      const [, level, line, problem] = syntax;
      const severity = level === "ERROR" ? "error" : "warning";
      const at = places.at(database, Number(line));
      problems.push(diagnostic(severity, "bibtex", `biber: ${problem}`, "mend this entry", at));
    }

    const missing = NOT_FOUND.exec(text)?.[1];
    if (missing) {
      const message = `biber cannot find the database ${missing}`;
      const at = places.find(asArgument(missing)) ?? places.find(asArgument(stemOf(missing)));
      problems.push(diagnostic("error", "bibtex", message, "list it in document_files", at));
    }
  }
  return problems;
}
