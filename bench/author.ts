// Stands in for an author who changes one sentence of a theory, again and again.
import fs from "node:fs";
import type { LoadedTheory } from "../src/index.js";

/** The theory that holds the middle of the document, going by the sizes of the files. */
export function middleTheory(theories: LoadedTheory[]): LoadedTheory {
  const sizes = theories.map(({ file }) => fs.statSync(file).size);
  let left = sizes.reduce((sum, size) => sum + size) / 2;
  for (const [at, theory] of theories.entries()) {
    left -= sizes[at];
    if (left <= 0) return theory;
  }
  return theories[0];
}

const TEXT_OPENING = /^text\s*(\\<open>|\{\*)/gm;

/** The sentence starts the theory's middle text. A theory that has none gets one at its end. */
export class Author {
  private readonly before: string;
  private readonly after: string;
  /** It has four digits throughout, so that no edit moves a line of the page. */
  private version = 1000;

  constructor(private readonly file: string) {
    const original = fs.readFileSync(file, "utf8");
    const openings = [...original.matchAll(TEXT_OPENING)];
    const middle = openings.at(openings.length >> 1);
    if (middle) {
      const at = middle.index + middle[0].length;
      this.before = original.slice(0, at);
      this.after = original.slice(at);
    } else {
      const at = original.lastIndexOf("end");
      this.before = `${original.slice(0, at)}text \\<open>`;
      this.after = `\\<close>\n${original.slice(at)}`;
    }
  }

  /** What the next edit will write. */
  get nextSentence(): string {
    return `Edit ${this.version}.`;
  }

  edit(): void {
    fs.writeFileSync(this.file, `${this.before}${this.nextSentence} ${this.after}`);
    this.version++;
  }
}
