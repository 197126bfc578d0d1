// The programs that run between LaTeX passes, for bibliographies, indexes and glossaries.
import fs from "node:fs";
import path from "node:path";
import { InputError, diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { isFile } from "../base/files.js";
import { hash } from "../base/hash.js";
import { biberOrders, biberProblems } from "./biber.js";
import { bibtexOrders, bibtexProblems, hasEntries } from "./bibtex.js";
import { sortingOrders, sortingProblems } from "./makeindex.js";
import { readLatin1, type Order } from "./order.js";
import { Places, type Origins } from "./places.js";
import { run, type Exit } from "./process.js";
import { programFailure, type Toolchain } from "./toolchain.js";

/** One run of a helper, which is due whenever its key has changed. */
export interface Helper extends Order {
  /** Changes whenever its result may. */
  key: string;
}

export interface HelperResult {
  warnings: Diagnostic[];
  /** The files that it read outside the work directory. */
  external: string[];
}

/** The helpers that a pass has asked for by writing the files `written`, and `log`. */
export function wantedHelpers(directory: string, written: string[], log = ""): Helper[] {
  const pass = { directory, written, log };
  return [...bibtexOrders(pass), ...biberOrders(pass), ...sortingOrders(pass)].map((order) => {
    const contents = order.files.map((name) => readLatin1(directory, name));
    const basis = [...order.args, order.replacesXindy, order.request, ...contents];
    return { ...order, key: hash(basis.join("\0")) };
  });
}

/** Where TeX finds those of `files` that are not in the work directory. Never fails. */
async function findExternal(
  tools: Toolchain,
  directory: string,
  files: string[],
): Promise<string[]> {
  const isOutside = (name: string): boolean =>
    name.includes("..") || path.isAbsolute(name) || !isFile(path.join(directory, name));
  const outside = files.filter(isOutside);
  if (outside.length === 0) return [];

  try {
    const { output } = await run(["kpsewhich", "--", ...outside], tools.launch(directory));
    const found = output.split("\n").filter(Boolean);
    return found.map((file) => path.resolve(directory, file));
  } catch {
    return []; // without kpsewhich we only miss changes to those files
  }
}

/** bibtex exits with this after mere warnings, and with more after errors. */
const BIBTEX_WARNED = 1;
const MOST_ERRORS = 5;

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

/** A style for xindy is a Lisp program, so TeX Live does not trust xindy, and neither do we. */
function runsXindy({ program }: Order): boolean {
  return program === "makeglossaries" || program === "texindy" || program === "xindy";
}

const SORTED_OTHERWISE = "makeindex has sorted the index, for xindy may not run";
const ALLOW_XINDY = "if you trust the document, pass --shell-escape";

function leftOut({ program }: Order, reason: string): string {
  return `the ${program === "makeglossaries" ? "glossary" : "index"} is left out, for ${reason}`;
}

function xindyWarning(message: string, hint: string, places: Places): Diagnostic {
  const at = places.find(/xindy/) ?? places.find(/\\make(glossaries|index)/);
  return diagnostic("warning", "index", message, hint, at);
}

/** What a helper's run means for the user. A failure that we cannot read is quoted. */
function problemsOf(helper: Helper, exit: Exit, directory: string, places: Places): Diagnostic[] {
  const { program } = helper;
  const { status, output } = exit;
  if (program === "bibtex") {
    return status > BIBTEX_WARNED ? bibtexProblems(output, directory, places) : [];
  }

  const problems =
    program === "biber"
      ? biberProblems(output, places)
      : sortingProblems(helper, output, directory, places);
  if (helper.replacesXindy) problems.push(xindyWarning(SORTED_OTHERWISE, ALLOW_XINDY, places));
  if (status === 0 || problems.some(isError)) return problems;

  const failure = programFailure(program, exit, directory);
  if (!runsXindy(helper)) return [failure];

  // Isabelle never runs xindy, so a document builds without it.
  const hint = "see that xindy is installed and has this language, or do without that option";
  return [xindyWarning(leftOut(helper, failure.message), hint, places)];
}

/** Makes the helper's product in `directory`. Returns its warnings, and throws its errors. */
export async function runHelper(
  tools: Toolchain,
  directory: string,
  helper: Helper,
  origins: Origins,
): Promise<HelperResult> {
  const { program, args, files, product } = helper;
  const places = new Places(directory, origins);
  if (runsXindy(helper) && !tools.options.shellEscape) {
    const message = leftOut(helper, "xindy may not run");
    return { warnings: [xindyWarning(message, ALLOW_XINDY, places)], external: [] };
  }

  const finding = findExternal(tools, directory, files); // runs beside the helper
  const exit = await tools.run([...tools.command(program), ...args], directory);

  const problems = problemsOf(helper, exit, directory, places);
  const errors = problems.filter(isError);
  if (errors.length > 0) throw new InputError(errors.slice(0, MOST_ERRORS));

  // LaTeX would take a bibliography without entries for a list that lacks its \item.
  if (program === "bibtex" && !hasEntries(readLatin1(directory, product))) {
    fs.rmSync(path.join(directory, product), { force: true });
  }
  return { warnings: problems, external: await finding };
}
