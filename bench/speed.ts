// Measures isadoc on one session beside plain TeX, in a scratch copy.
//   npm run bench -- [--runs N] [--theory NAME] [--no-lualatex] [-d DIR]… SESSION
// The sentence that is edited stands in the middle of the theory that holds the middle of the document, or of --theory.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { load } from "../src/index.js";
import { BINARY, isadoc, run, type Ran } from "./run.js";

const {
  values,
  positionals: [given = "examples/sorting"],
} = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    theory: { type: "string" },
    "no-lualatex": { type: "boolean" },
    dir: { type: "string", short: "d", multiple: true, default: [] },
  },
});
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "isadoc-bench-"));
const session = path.join(scratch, "session");
const output = path.join(scratch, "out");
fs.cpSync(given, session, { recursive: true });
const directories = [...values.dir, path.dirname(given)].map((each) => path.resolve(each));
const flags = [
  ...directories.flatMap((each) => ["-d", each]),
  "-o",
  "document_variants=document",
  "-O",
  output,
  session,
];

function editedTheory(): { name: string; file: string } {
  const theories = load({ paths: [session], directories })[0].theories.filter(
    ({ inDocument }) => inDocument,
  );
  const sizes = theories.map(({ file }) => fs.statSync(file).size);
  let left = sizes.reduce((sum, size) => sum + size) / 2;
  return (
    theories.find(({ name }, at) =>
      values.theory === undefined ? (left -= sizes[at]) <= 0 : name === values.theory,
    ) ?? theories[0]
  );
}

const { name, file } = editedTheory();
const original = fs.readFileSync(file, "utf8");
const texts = [...original.matchAll(/^text\s*(\\<open>|\{\*)/gm)];
const { index, 0: opening } = texts[texts.length >> 1] ?? {
  index: original.lastIndexOf("end"),
  0: "",
};
let edits = 0;

function edit(): void {
  const sentence = `Edit ${1000 + edits++}. `;
  fs.writeFileSync(
    file,
    original.slice(0, index + opening.length) +
      (opening ? sentence : `text \\<open>${sentence}\\<close>\n`) +
      original.slice(index + opening.length),
  );
}

async function timed(running: Promise<Ran>): Promise<number> {
  const { status, stdout, stderr, seconds } = await running;
  if (status !== 0) throw new Error(`a measured command failed:\n${stderr || stdout.slice(-2000)}`);
  return seconds;
}

/** A copy of the finished sources, without anything that TeX wrote. */
function freshSources(): string {
  const directory = path.join(scratch, "plain");
  fs.rmSync(directory, { recursive: true, force: true });
  fs.cpSync(path.join(output, "document"), directory, {
    recursive: true,
    filter: (each) => !/root\.(aux|toc|out|bbl|blg|log|fls|pdf|idx|ind)$/.test(each),
  });
  return directory;
}

async function isabellesRecipe(): Promise<number> {
  const directory = freshSources();
  const pass = (): Promise<number> =>
    timed(run(["lualatex", "-interaction=nonstopmode", "root"], directory));
  const first = await pass();
  const bibliography = fs.existsSync(path.join(directory, "root.bib"))
    ? (await run(["bibtex", "root"], directory)).seconds
    : 0;
  return first + bibliography + (await pass()) + (await pass());
}

/** From the save to the line that names the PDF. */
async function underWatch(pause: number): Promise<number> {
  const child = spawn(process.execPath, [BINARY, "watch", ...flags]);
  const idle = async (): Promise<void> => {
    for (let text = ""; !text.includes("watching for changes");)
      text += String((await once(child.stderr, "data"))[0]);
  };
  child.stdout.resume();
  await idle();
  await sleep(1000 * pause); // the author types
  const [published, settled] = [once(child.stdout, "data"), idle()];
  const started = performance.now();
  edit();
  await published;
  const seconds = (performance.now() - started) / 1000;
  await settled;
  child.kill();
  await once(child, "close");
  return seconds;
}

const samples = new Map<string, number[]>();
const note = (label: string, seconds: number): number => (
  samples.set(label, [...(samples.get(label) ?? []), seconds]),
  seconds
);

// Each round measures every case, so that a slow spell of the machine falls on all alike.
for (let round = 0; round < Number(values.runs); round++) {
  edit();
  fs.rmSync(output, { recursive: true, force: true });
  note("cold build", await timed(isadoc(["build", ...flags])));
  const plain = freshSources();
  note(
    "latexmk -pdf",
    await timed(run(["latexmk", "-pdf", "-interaction=nonstopmode", "root"], plain)),
  );
  const pass = note(
    "one pdflatex pass, P",
    await timed(run(["pdflatex", "-interaction=nonstopmode", "root"], plain)),
  );
  // The cold build of a short document is over before its preamble is cached, and the first edit finishes that.
  if (pass < 3) await timed((edit(), isadoc(["build", ...flags])));
  edit();
  note("one sentence edited, build", await timed(isadoc(["build", ...flags])));
  for (let repeat = 0; repeat < 5; repeat++) {
    note("node -e 0", await timed(run([process.execPath, "-e", "0"])));
    note("nothing changed", await timed(isadoc(["build", ...flags])));
  }
  note("the same under watch", await underWatch(pass + 0.5));
  await timed(isadoc(["build", "--only", name, ...flags]));
  edit();
  note("the same with --only", await timed(isadoc(["build", "--only", name, ...flags])));
  if (round === 0 && !values["no-lualatex"]) note("three lualatex passes", await isabellesRecipe());
}

const median = (label: string): number =>
  (samples.get(label) ?? []).toSorted((a, b) => a - b)[(samples.get(label)?.length ?? 0) >> 1];
const BASES: Record<string, string> = {
  "nothing changed": "node -e 0",
  "cold build": "latexmk -pdf",
  "node -e 0": "node -e 0",
};
console.log(
  `${path.basename(given)}, editing ${name}; medians of ${values.runs} rounds on ${os.availableParallelism()} × ${os.cpus()[0].model}`,
);
for (const label of samples.keys()) {
  const base = BASES[label] ?? "one pdflatex pass, P";
  console.log(
    `${label.padEnd(28)} ${median(label).toFixed(3).padStart(8)} s  ${(median(label) / median(base)).toFixed(2).padStart(5)} × ${base.replace(/.*, /, "")}`,
  );
}
fs.rmSync(scratch, { recursive: true });
