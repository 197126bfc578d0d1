// Builds every entry of an archive and lists the failures by cause.
//   npx tsx bench/archive.ts [--every N] [--jobs N] [--keep DIR] ARCHIVE/thys [ENTRY…]
// An entry with a ROOT goes through `isadoc build`. One with only an IsaMakefile goes through `isadoc make`, which
// may write into the entry, and counts as built if that gives both document.pdf and outline.pdf.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { append, inParallel, unique } from "../src/base/collections.js";
import { formatDiagnostic, type Diagnostic } from "../src/base/diagnostic.js";
import { isadoc } from "./run.js";

const {
  values,
  positionals: [archive, ...chosen],
} = parseArgs({
  allowPositionals: true,
  options: {
    every: { type: "string", default: "1" },
    jobs: { type: "string", default: String(os.availableParallelism()) },
    keep: { type: "string" },
  },
});
if (!archive) {
  console.error("usage: archive.ts [--every N] [--jobs N] [--keep DIR] ARCHIVE/thys [ENTRY…]");
  process.exit(2);
}
const scratch = path.resolve(
  values.keep ?? fs.mkdtempSync(path.join(os.tmpdir(), "isadoc-archive-")),
);
const has = (entry: string, name: string): boolean =>
  fs.existsSync(path.join(archive, entry, name));
const all = fs
  .readdirSync(archive)
  .filter((entry) => has(entry, "ROOT") || has(entry, "IsaMakefile"))
  .sort();
const entries = chosen.length > 0 ? chosen : all.filter((_, at) => at % Number(values.every) === 0);

interface Failure {
  cause: string;
  detail: string;
}

/** By the code of a warning, the entries that were built with it. */
const warned = new Map<string, string[]>();

async function viaBuild(entry: string, output: string): Promise<Failure | undefined> {
  const { status, stdout, stderr } = await isadoc([
    "build",
    "--json",
    "-j1",
    "--batch",
    "-d",
    archive,
    "-O",
    output,
    path.join(archive, entry),
  ]);
  if (stdout === "") return { cause: `exit status ${status}`, detail: stderr };
  const { results, diagnostics } = JSON.parse(stdout) as {
    results: string[];
    diagnostics: Diagnostic[];
  };
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error)
    return {
      cause: `${error.code}: ${error.message.split("\n")[0]}`,
      detail: formatDiagnostic(error),
    };
  for (const code of unique(
    diagnostics.filter(({ severity }) => severity === "warning").map((each) => each.code),
  ))
    append(warned, code, entry);
  const whole =
    status === 0 &&
    results.length > 0 &&
    results.every((file) => fs.readFileSync(file, "latin1").trimEnd().endsWith("%%EOF"));
  return whole ? undefined : { cause: "no whole PDF", detail: stderr };
}

async function viaMake(entry: string, output: string): Promise<Failure | undefined> {
  const { status, stderr } = await isadoc(["make"], path.join(archive, entry), {
    ISABELLE_HOME_USER: output,
    ISABELLE_USEDIR_OPTIONS: "-M 1",
  });
  const made = fs.existsSync(output)
    ? (fs.readdirSync(output, { recursive: true }) as string[])
    : [];
  const missing = ["document.pdf", "outline.pdf"].find(
    (name) => !made.some((file) => file.endsWith(`${entry}/${name}`)),
  );
  const [detail = "", cause = `no ${missing}`] =
    /^.*?(?:: error: |\*\*\* )(.*)(?:\n {2}.*)*/m.exec(stderr) ?? [];
  return status === 0 && missing === undefined ? undefined : { cause, detail };
}

const failures = new Map<string, string[]>();
let built = 0;
await inParallel(entries, Number(values.jobs), async (entry) => {
  const output = path.join(scratch, entry);
  const failure = await (has(entry, "ROOT") ? viaBuild : viaMake)(entry, output);
  console.error(failure ? `FAILED ${entry}\n${failure.detail}` : `ok ${entry}`);
  if (failure) append(failures, failure.cause, entry);
  else built++;
  if (!failure || !values.keep) fs.rmSync(output, { recursive: true, force: true });
});
if (!values.keep) fs.rmSync(scratch, { recursive: true });
for (const [code, names] of warned)
  console.log(
    `${String(names.length).padStart(4)}  built with the warning ${code}\n      ${names.join(" ")}`,
  );
for (const [cause, names] of [...failures].sort((a, b) => b[1].length - a[1].length))
  console.log(`${String(names.length).padStart(4)}  ${cause}\n      ${names.join(" ")}`);
console.log(
  `${built} of ${entries.length} entries built (${((100 * built) / entries.length).toFixed(1)}%)`,
);
