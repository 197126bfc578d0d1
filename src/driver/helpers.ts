// The programs that run between LaTeX passes: bibtex, biber and makeindex.
import fs from "node:fs";
import path from "node:path";
import { InputError, type Diagnostic } from "../base/diagnostic.js";
import { isFile } from "../base/files.js";
import { hash } from "../base/hash.js";
import { bibtexProblems, findBibliographies, hasEntries, readLatin1 } from "./bibtex.js";
import type { Origins } from "./origins.js";
import { run } from "./process.js";
import type { Toolchain } from "./toolchain.js";

/** The extension of the file that each helper makes. */
const PRODUCTS = { bibtex: ".bbl", biber: ".bbl", makeindex: ".ind" };

/** One run of a helper, which is due whenever its key has changed. */
export interface Helper {
  program: keyof typeof PRODUCTS;
  /** Its input file, without the extension. */
  stem: string;
  /** The file that it makes. */
  product: string;
  /** Changes whenever its result may. */
  key: string;
  /** The databases and styles that it reads, by name. */
  files: string[];
}

export interface HelperResult {
  warnings: Diagnostic[];
  /** The files that it read outside the work directory. */
  external: string[];
}

/** What a pass asks of a helper. */
interface Order extends Pick<Helper, "program" | "files"> {
  /** The file in which it does so, and what matters in that. */
  input: string;
  request: string;
}

/** The order that the file `input` is for makeindex or biber, if it is one. */
function indexOrBiberOrder(directory: string, input: string): Order | undefined {
  if (!/\.(bcf|idx)$/.test(input)) return undefined;
  const request = readLatin1(directory, input);
  if (request === "") return undefined;

  if (input.endsWith(".idx")) {
    const style = input.replace(/idx$/, "ist");
    const files = isFile(path.join(directory, style)) ? [style] : [];
    return { program: "makeindex", input, request, files };
  }
  const files = [...request.matchAll(/<bcf:datasource[^>]*>([^<]*)/g)].map(([, file]) => file);
  return { program: "biber", input, request, files };
}

function helperFor(directory: string, { program, input, request, files }: Order): Helper {
  const stem = input.replace(/\.\w+$/, "");
  const contents = files.map((name) => readLatin1(directory, name));
  const key = hash([request, ...contents].join("\0"));
  return { program, stem, product: stem + PRODUCTS[program], files, key };
}

/** The helpers that a pass has asked for by writing `written`. */
export function wantedHelpers(directory: string, written: string[]): Helper[] {
  const forBibtex = findBibliographies(directory, written).map(
    ({ aux, request, files }): Order => ({ program: "bibtex", input: aux, request, files }),
  );
  const forOthers = written.flatMap((name) => indexOrBiberOrder(directory, name) ?? []);
  return [...forBibtex, ...forOthers].map((order) => helperFor(directory, order));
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

function commandOf(tools: Toolchain, { program, stem, files }: Helper): string[] {
  if (program !== "makeindex") return [...tools.command(program), `./${stem}`];
  const styles = files.flatMap((style) => ["-s", style]);
  return [...tools.command(program), ...styles, `./${stem}.idx`];
}

/** bibtex exits with this after mere warnings, and with more after errors. */
const BIBTEX_WARNED = 1;
const MOST_ERRORS = 5;

/** Returns the warnings, and throws the errors. */
async function runBibtex(
  tools: Toolchain,
  directory: string,
  helper: Helper,
  origins: Origins,
): Promise<Diagnostic[]> {
  const { status, output } = await tools.run(commandOf(tools, helper), directory);
  const problems = status > BIBTEX_WARNED ? bibtexProblems(output, directory, origins) : [];
  const errors = problems.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new InputError(errors.slice(0, MOST_ERRORS));

  // LaTeX would take a bibliography without entries for a list that lacks its \item.
  if (!hasEntries(readLatin1(directory, helper.product))) {
    fs.rmSync(path.join(directory, helper.product), { force: true });
  }
  return problems;
}

/** Makes the helper's product in `directory`. */
export async function runHelper(
  tools: Toolchain,
  directory: string,
  helper: Helper,
  origins: Origins,
): Promise<HelperResult> {
  const finding = findExternal(tools, directory, helper.files); // runs beside the helper
  let warnings: Diagnostic[] = [];
  if (helper.program === "bibtex") warnings = await runBibtex(tools, directory, helper, origins);
  else await tools.require(commandOf(tools, helper), directory);
  return { warnings, external: await finding };
}
