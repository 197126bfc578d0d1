// Measures how time grows with a theory's size, for shapes of input that tempt a program to be quadratic.
//   npx tsx bench/scaling.ts [SHAPE…]
// Each shape is run at two sizes, and the time for an empty theory is taken off both.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isadoc } from "./run.js";

const SMALL = 1500;
const FACTOR = 10;

const repeat = (count: number, make: (at: number) => string, separator = "\n"): string =>
  Array.from({ length: count }, (_, at) => make(at)).join(separator);

const SHAPES: Record<string, (count: number) => string> = {
  facts: (n) => repeat(n, (at) => `lemma l${at}: "x = x" by simp text ‹@{thm l${at}}›`),
  homonyms: (n) => repeat(n, () => 'lemma l: "x = x" by (rule l) text ‹@{thm l}›'),
  locales: (n) =>
    repeat(
      n,
      (at) =>
        `locale L${at} = fixes x assumes a: "x = x" begin lemma l: "x" by (rule a) text ‹@{thm l}› end`,
    ),
  options: (n) => repeat(n, () => 'declare [[names_short]] text ‹@{term "a + b"}›'),
  proof: (n) => `lemma "x" proof - ${repeat(n, () => 'have a: "x" by simp txt ‹@{thm a}›')} qed`,
  constructors: (n) => `datatype t = ${repeat(2 * n, (at) => `C${at}`, " | ")}`,
  line: (n) => repeat(5 * n, () => 'lemma "∀x" sorry', " "),
  braces: (n) => `text ‹${"{a_ ".repeat(10 * n)}${"}".repeat(10 * n)}›`,
  cartouches: (n) => `lemma ${"‹ ".repeat(200 * n)}${"›".repeat(200 * n)} oops`,
  lists: (n) => `text ‹\n${repeat(10 * n, () => "  \\<^item> a")}›`,
};

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "isadoc-scaling-"));
const COMMANDS = [["tex", "-O", "tex"], ["check"], ["html"], ["snippets"]];

async function seconds(body: string): Promise<number[]> {
  fs.writeFileSync(path.join(scratch, "A.thy"), `theory A imports Main begin\n${body}\nend\n`);
  const times: number[] = [];
  for (const command of COMMANDS) {
    const ran = await isadoc([...command, "A.thy"], scratch);
    if (/internal error|more than/.test(ran.stderr))
      throw new Error(`${command[0]} did not do the work:\n${ran.stderr.slice(-500)}`);
    times.push(ran.seconds);
  }
  return times;
}

const empty = await seconds("");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SHAPES)) {
  const [small, large] = [
    await seconds(SHAPES[name](SMALL)),
    await seconds(SHAPES[name](FACTOR * SMALL)),
  ];
  const cells = COMMANDS.map(
    ([command], at) =>
      `${command} ${large[at].toFixed(1).padStart(4)} s ${((large[at] - empty[at]) / (small[at] - empty[at])).toFixed(1).padStart(4)} ×`,
  );
  console.log(`${name.padEnd(13)} ${cells.join("   ")}`);
}
fs.rmSync(scratch, { recursive: true });
