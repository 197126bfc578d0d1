// Counts the @{thm} in the prose of an archive that resolve, and the rest by cause.
//
//   ISABELLE_HOME=… npx tsx bench/facts.ts [--list] ARCHIVE/thys
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { append } from "../src/base/collections.js";
import { load, type LoadedTheory } from "../src/index.js";
import { cell, largestFirst, percent } from "./run.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { list: { type: "boolean" } },
});
const [archive] = positionals;

/** A quick look, which spares most theories their translation. */
function mayQuoteFacts({ inDocument, file }: LoadedTheory): boolean {
  return inDocument && /@\{\s*thm\b|\\<\^thm>/.test(readFileSync(file, "utf8"));
}

const theories = load({ paths: [archive] }).flatMap((session) => session.theories);
const usesByCause = new Map<string, string[]>();
let total = 0;
let resolved = 0;
for (const theory of theories.filter(mayQuoteFacts)) {
  for (const { name, source, unresolved } of theory.document().quotations) {
    if (name !== "thm") continue;
    total++;
    if (!unresolved) resolved++;
    else append(usesByCause, unresolved.cause, `${theory.file}: ${source}: ${unresolved.message}`);
  }
}

for (const [cause, uses] of largestFirst(usesByCause)) {
  console.log(`${cell(uses.length, 5)}  ${cause}`);
  if (flags.list) for (const use of uses) console.log(`       ${use}`);
}
console.log(`${resolved} of ${total} resolve (${percent(resolved, total)})`);
