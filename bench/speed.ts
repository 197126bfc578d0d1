// Measures isadoc on one session beside plain TeX, in a scratch copy.
//
//   npm run bench -- [--runs N] [--theory NAME] [--no-lualatex] [-d DIR]… SESSION
//
// The edits are made in --theory, or else in the theory that holds the middle of the document.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { append } from "../src/base/collections.js";
import { load, type LoadedTheory } from "../src/index.js";
import { Author, middleTheory } from "./author.js";
import { editInPreview } from "./preview.js";
import { BINARY, cell, isadoc, run, secondsSince, type Ran } from "./run.js";

// The session

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    theory: { type: "string" },
    "no-lualatex": { type: "boolean" },
    dir: { type: "string", short: "d", multiple: true, default: [] },
  },
});
const [given = "examples/sorting"] = positionals;

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "isadoc-bench-"));
const session = path.join(scratch, "session");
const output = path.join(scratch, "out");
fs.cpSync(given, session, { recursive: true });

const directories = [...flags.dir, path.dirname(given)].map((each) => path.resolve(each));
const buildArguments = [
  ...directories.flatMap((each) => ["-d", each]),
  ...["-o", "document_variants=document"],
  ...["-O", output],
  session,
];

function theoryToEdit(): LoadedTheory {
  const [loaded] = load({ paths: [session], directories });
  const theories = loaded.theories.filter(({ inDocument }) => inDocument);
  if (flags.theory === undefined) return middleTheory(theories);
  return theories.find(({ name }) => name === flags.theory) ?? theories[0];
}

const edited = theoryToEdit();
const author = new Author(edited.file);

// The cases, each in seconds

async function timed(running: Promise<Ran>): Promise<number> {
  const { status, stdout, stderr, seconds } = await running;
  if (status !== 0) throw new Error(`a measured command failed:\n${stderr || stdout.slice(-2000)}`);
  return seconds;
}

function build(...options: string[]): Promise<number> {
  return timed(isadoc(["build", ...options, ...buildArguments]));
}

function buildAfterEdit(...options: string[]): Promise<number> {
  author.edit();
  return build(...options);
}

function tex(command: string[], directory: string): Promise<number> {
  return timed(run([...command, "-interaction=nonstopmode", "root"], directory));
}

const WRITTEN_BY_TEX = /root\.(aux|toc|out|bbl|blg|log|fls|pdf|idx|ind)$/;

/** A directory with the sources of the last build, and nothing that TeX wrote. */
function freshSources(): string {
  const directory = path.join(scratch, "plain");
  fs.rmSync(directory, { recursive: true, force: true });
  fs.cpSync(path.join(output, "document"), directory, {
    recursive: true,
    filter: (file) => !WRITTEN_BY_TEX.test(file),
  });
  return directory;
}

/** What Isabelle runs: lualatex, bibtex, and lualatex twice more. */
async function isabellesRecipe(): Promise<number> {
  const directory = freshSources();
  let seconds = await tex(["lualatex"], directory);
  if (fs.existsSync(path.join(directory, "root.bib"))) {
    seconds += (await run(["bibtex", "root"], directory)).seconds;
  }
  seconds += await tex(["lualatex"], directory);
  seconds += await tex(["lualatex"], directory);
  return seconds;
}

/** From the save to the line that names the PDF, after the author has typed for `pause` seconds. */
async function editUnderWatch(pause: number): Promise<number> {
  const watcher = spawn(process.execPath, [BINARY, "watch", ...buildArguments]);
  const untilIdle = async (): Promise<void> => {
    let said = "";
    while (!said.includes("watching for changes")) {
      const [chunk] = await once(watcher.stderr, "data");
      said += String(chunk);
    }
  };
  watcher.stdout.resume();
  await untilIdle();
  await sleep(1000 * pause);

  const published = once(watcher.stdout, "data");
  const idleAgain = untilIdle();
  const started = performance.now();
  author.edit();
  await published;
  const seconds = secondsSince(started);

  await idleAgain;
  watcher.kill();
  await once(watcher, "close");
  return seconds;
}

// The rounds

const NODE = "node -e 0";
const NO_CHANGE = "nothing changed";
const COLD = "cold build";
const LATEXMK = "latexmk -pdf";
const PASS = "one pdflatex pass, P";

/** With a shorter pass, the cold build is over before the preamble is cached. */
const SHORT_PASS = 3;
/** The cases without TeX are quick and noisy, and so are measured this often in each round. */
const QUICK_REPEATS = 5;

const samples = new Map<string, number[]>();

async function measure(label: string, running: Promise<number>): Promise<number> {
  const seconds = await running;
  append(samples, label, seconds);
  return seconds;
}

/** Each round measures every case, so that a slow spell of the machine falls on all alike. */
async function round(): Promise<void> {
  fs.rmSync(output, { recursive: true, force: true });
  await measure(COLD, buildAfterEdit());

  const plain = freshSources();
  await measure(LATEXMK, tex(["latexmk", "-pdf"], plain));
  const pass = await measure(PASS, tex(["pdflatex"], plain));

  // This edit finishes the caching, and does not count.
  if (pass < SHORT_PASS) await buildAfterEdit();
  await measure("one sentence edited, build", buildAfterEdit());

  for (let repeat = 0; repeat < QUICK_REPEATS; repeat++) {
    await measure(NODE, timed(run([process.execPath, "-e", "0"])));
    await measure(NO_CHANGE, build());
  }

  await measure("the same under watch", editUnderWatch(pass + 0.5));
  await measure("a second edit, in the browser", editInPreview(buildArguments, author, pass + 0.5));
  await build("--only", edited.name);
  await measure("one edit with --only", buildAfterEdit("--only", edited.name));
}

// The table

/** What a case is compared with, where that is not one pass. */
const BASES: Record<string, string> = { [NO_CHANGE]: NODE, [NODE]: NODE, [COLD]: LATEXMK };

function median(label: string): number {
  const sorted = (samples.get(label) ?? []).toSorted((a, b) => a - b);
  return sorted[sorted.length >> 1];
}

function printTable(): void {
  const subject = `${path.basename(given)}, editing ${edited.name}`;
  const machine = `${os.availableParallelism()} × ${os.cpus()[0].model}`;
  console.log(`${subject}; medians of ${flags.runs} rounds on ${machine}`);
  for (const label of samples.keys()) {
    const base = BASES[label] ?? PASS;
    const time = `${cell(median(label), 8, 3)} s`;
    const ratio = `${cell(median(label) / median(base), 5, 2)} × ${base === PASS ? "P" : base}`;
    console.log(`${label.padEnd(30)} ${time}  ${ratio}`);
  }
}

for (let done = 0; done < Number(flags.runs); done++) {
  await round();
  // This is slow, and once is enough.
  if (done === 0 && !flags["no-lualatex"]) {
    await measure("three lualatex passes", isabellesRecipe());
  }
}
printTable();
fs.rmSync(scratch, { recursive: true });
