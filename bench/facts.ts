// Counts the @{thm} in the prose of an archive that resolve, and the rest by cause.
//   ISABELLE_HOME=… npx tsx bench/facts.ts [--list] ARCHIVE/thys
import { readFileSync } from "node:fs";
import { append } from "../src/base/collections.js";
import { load } from "../src/index.js";

const [archive] = process.argv.slice(2).filter((word) => word !== "--list");
const causes = new Map<string, string[]>();
let total = 0;
for (const { theories } of load({ paths: [archive] })) {
  for (const theory of theories.filter(
    ({ inDocument, file }) =>
      inDocument && /@\{\s*thm\b|\\<\^thm>/.test(readFileSync(file, "utf8")),
  )) {
    for (const { name, source, unresolved } of theory.document().quotations) {
      if (name === "thm") total++;
      if (name === "thm" && unresolved)
        append(causes, unresolved.cause, `${theory.file}: ${source}: ${unresolved.message}`);
    }
  }
}
const resolved = total - [...causes.values()].flat().length;
for (const [cause, uses] of [...causes].sort((a, b) => b[1].length - a[1].length)) {
  console.log(`${String(uses.length).padStart(5)}  ${cause}`);
  if (process.argv.includes("--list")) for (const use of uses) console.log(`       ${use}`);
}
console.log(`${resolved} of ${total} resolve (${((100 * resolved) / total).toFixed(1)}%)`);
