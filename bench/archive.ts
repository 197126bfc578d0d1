// Builds every entry of an archive and lists the failures by cause.
//
//   npx tsx bench/archive.ts [--every N] [--shard K/N] [--compare] [--jobs N] [--keep DIR]
//                            ARCHIVE/thys [ENTRY…]
//
// An entry with a ROOT goes through `isadoc build`. One with only an IsaMakefile goes through
// `isadoc make`, which may write into the entry. --keep keeps the output of those that fail
// or differ. --compare builds only the variant `document`, and compares its text with what
// Isabelle's own recipe makes of the same sources. Each result is printed as it comes.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { append, inParallel, unique } from "../src/base/collections.js";
import { formatDiagnostic, type Diagnostic } from "../src/base/diagnostic.js";
import { compareWithRecipe, type Comparison } from "./recipe.js";
import { cell, isadoc, largestFirst, percent } from "./run.js";

interface Outcome {
  /** Failures are grouped by `cause`. */
  failure?: { cause: string; detail: string };
  /** The codes of the warnings of a build that had no error. */
  warnings?: string[];
  comparison?: Comparison;
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    every: { type: "string", default: "1" },
    shard: { type: "string", default: "1/1" },
    compare: { type: "boolean" },
    jobs: { type: "string", default: String(os.availableParallelism()) },
    keep: { type: "string" },
  },
});
const [archive, ...named] = positionals;
const [shard, shards] = flags.shard.split("/").map(Number);
if (!archive || !(shard >= 1 && shard <= shards)) {
  const options = "[--every N] [--shard K/N] [--compare] [--jobs N] [--keep DIR]";
  console.error(`usage: archive.ts ${options} ARCHIVE/thys [ENTRY…]`);
  process.exit(2);
}

function has(entry: string, file: string): boolean {
  return fs.existsSync(path.join(archive, entry, file));
}

function chosenEntries(): string[] {
  if (named.length > 0) return named;
  return fs
    .readdirSync(archive)
    .filter((entry) => has(entry, "ROOT") || has(entry, "IsaMakefile"))
    .sort()
    .filter((_, at) => at % Number(flags.every) === 0)
    .filter((_, at) => at % shards === shard - 1);
}

function isWholePdf(file: string): boolean {
  return fs.readFileSync(file, "latin1").trimEnd().endsWith("%%EOF");
}

/** Succeeds if the build names at least one PDF, and each is whole. */
async function viaBuild(entry: string, output: string): Promise<Outcome> {
  const options = ["--json", "-j1", "--batch", "-d", archive, "-O", output];
  if (flags.compare) options.push("-o", "document_variants=document");
  const { status, stdout, stderr } = await isadoc(["build", ...options, path.join(archive, entry)]);
  if (stdout === "") return { failure: { cause: `exit status ${status}`, detail: stderr } };

  const report = JSON.parse(stdout) as { results: string[]; diagnostics: Diagnostic[] };
  const error = report.diagnostics.find(({ severity }) => severity === "error");
  if (error) {
    const [headline] = error.message.split("\n");
    return { failure: { cause: `${error.code}: ${headline}`, detail: formatDiagnostic(error) } };
  }

  const warnings = report.diagnostics
    .filter(({ severity }) => severity === "warning")
    .map(({ code }) => code);
  if (status !== 0 || report.results.length === 0 || !report.results.every(isWholePdf)) {
    return { warnings, failure: { cause: "no whole PDF", detail: stderr } };
  }
  if (!flags.compare) return { warnings };

  // The first is the entry's own session, if its ROOT has several.
  const root = fs.readFileSync(path.join(archive, entry, "ROOT"), "utf8");
  return { warnings, comparison: await compareWithRecipe(path.dirname(report.results[0]), root) };
}

/** Our error or make's, with the indented lines below it. The group is its message. */
const FIRST_ERROR = /^.*?(?:: error: |\*\*\* )(.*)(?:\n {2}.*)*/m;

/** Succeeds if make gives both document.pdf and outline.pdf. */
async function viaMake(entry: string, output: string): Promise<Outcome> {
  const settings = { ISABELLE_HOME_USER: output, ISABELLE_USEDIR_OPTIONS: "-M 1" };
  const { status, stderr } = await isadoc(["make"], path.join(archive, entry), settings);

  const made = fs.existsSync(output)
    ? fs.readdirSync(output, { recursive: true, encoding: "utf8" })
    : [];
  const wasMade = (name: string): boolean => made.some((file) => file.endsWith(`${entry}/${name}`));
  const missing = ["document.pdf", "outline.pdf"].find((name) => !wasMade(name));
  if (status === 0 && missing === undefined) return {};

  const [detail = "", cause = `no ${missing}`] = FIRST_ERROR.exec(stderr) ?? [];
  return { failure: { cause, detail } };
}

function describe(entry: string, { failure, warnings = [], comparison }: Outcome): string {
  if (failure) return `FAILED ${entry}\n${failure.detail}`;
  if (!comparison) return `ok ${entry}`;
  const warned = warnings.includes("latex-engine") ? " (we warn of the engine)" : "";
  const detail = comparison.detail === undefined ? "" : `\n  ${comparison.detail}`;
  return `ok ${entry}: ${comparison.verdict}${warned}${detail}`;
}

function printGroup(heading: string, members: string[]): void {
  console.log(`${cell(members.length, 4)}  ${heading}\n      ${members.join(" ")}`);
}

const entries = chosenEntries();
const scratch = path.resolve(
  flags.keep ?? fs.mkdtempSync(path.join(os.tmpdir(), "isadoc-archive-")),
);
const entriesByWarning = new Map<string, string[]>();
const entriesByCause = new Map<string, string[]>();
const entriesByVerdict = new Map<string, string[]>();
let built = 0;

await inParallel(entries, Number(flags.jobs), async (entry) => {
  const output = path.join(scratch, entry);
  const attempt = has(entry, "ROOT") ? viaBuild : viaMake;
  const outcome = await attempt(entry, output);
  const { failure, warnings = [], comparison } = outcome;

  console.error(describe(entry, outcome));
  if (comparison) append(entriesByVerdict, comparison.verdict, entry);
  for (const code of unique(warnings)) append(entriesByWarning, code, entry);
  if (failure) append(entriesByCause, failure.cause, entry);
  else built++;

  const isNotable = failure !== undefined || comparison?.detail !== undefined;
  if (!isNotable || !flags.keep) fs.rmSync(output, { recursive: true, force: true });
});
if (!flags.keep) fs.rmSync(scratch, { recursive: true });

for (const [code, names] of entriesByWarning) printGroup(`built with the warning ${code}`, names);
for (const [verdict, names] of largestFirst(entriesByVerdict)) printGroup(verdict, names);
for (const [cause, names] of largestFirst(entriesByCause)) printGroup(cause, names);
console.log(`${built} of ${entries.length} entries built (${percent(built, entries.length)})`);
