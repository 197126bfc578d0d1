// Measures how time grows with a theory's size, for shapes of input that tempt a program to be
// quadratic.
//
//   npx tsx bench/scaling.ts [SHAPE…]
//
// Each shape is run at two sizes, and the time for an empty theory is taken off both. Linear growth
// shows as FACTOR, or less.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { cell, isadoc } from "./run.js";

const SMALL = 1500;
const FACTOR = 10;
const COMMANDS = [["tex", "-O", "tex"], ["check"], ["html"], ["snippets"]];

function repeat(count: number, make: (at: number) => string, separator = "\n"): string {
  return Array.from({ length: count }, (_, at) => make(at)).join(separator);
}

function locale(at: number): string {
  const head = `locale L${at} = fixes x assumes a: "x = x"`;
  return `${head} begin lemma l: "x" by (rule a) text ‹@{thm l}› end`;
}

/** Each makes the body of a theory whose size is proportional to `n`. */
const SHAPES: Record<string, (n: number) => string> = {
  facts: (n) => repeat(n, (at) => `lemma l${at}: "x = x" by simp text ‹@{thm l${at}}›`),
  homonyms: (n) => repeat(n, () => 'lemma l: "x = x" by (rule l) text ‹@{thm l}›'),
  locales: (n) => repeat(n, locale),
  options: (n) => repeat(n, () => 'declare [[names_short]] text ‹@{term "a + b"}›'),
  proof: (n) => `lemma "x" proof - ${repeat(n, () => 'have a: "x" by simp txt ‹@{thm a}›')} qed`,
  constructors: (n) => `datatype t = ${repeat(2 * n, (at) => `C${at}`, " | ")}`,
  line: (n) => repeat(5 * n, () => 'lemma "∀x" sorry', " "),
  braces: (n) => `text ‹${"{a_ ".repeat(10 * n)}${"}".repeat(10 * n)}›`,
  cartouches: (n) => `lemma ${"‹ ".repeat(200 * n)}${"›".repeat(200 * n)} oops`,
  lists: (n) => `text ‹\n${repeat(10 * n, () => "  \\<^item> a")}›`,
};

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "isadoc-scaling-"));

/** The seconds that each of COMMANDS takes on a theory with this body. */
async function measure(body: string): Promise<number[]> {
  fs.writeFileSync(path.join(scratch, "A.thy"), `theory A imports Main begin\n${body}\nend\n`);
  const times: number[] = [];
  for (const command of COMMANDS) {
    const { stderr, seconds } = await isadoc([...command, "A.thy"], scratch);
    // Errors in the input are expected, but a run that crashed or met a limit measures nothing.
    if (/internal error|more than/.test(stderr)) {
      throw new Error(`${command[0]} did not do the work:\n${stderr.slice(-500)}`);
    }
    times.push(seconds);
  }
  return times;
}

const named = process.argv.slice(2);
const empty = await measure("");
for (const name of named.length > 0 ? named : Object.keys(SHAPES)) {
  const small = await measure(SHAPES[name](SMALL));
  const large = await measure(SHAPES[name](FACTOR * SMALL));
  const columns = COMMANDS.map(([command], at) => {
    const growth = (large[at] - empty[at]) / (small[at] - empty[at]);
    return `${command} ${cell(large[at], 4, 1)} s ${cell(growth, 4, 1)} ×`;
  });
  console.log(`${name.padEnd(13)} ${columns.join("   ")}`);
}
fs.rmSync(scratch, { recursive: true });
