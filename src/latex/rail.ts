// Railroad diagrams, as the commands of railsetup.sty. That finds the widths itself, but has to be
// told the row of each branch and the number of rows.
import type { Inline, Rail, RailRule } from "../document/model.js";

/** Gives the LaTeX of a rule's name, or of the text in a box. */
type Label = (inline: Inline) => string;

/** The commands of one diagram. Each method draws from `row` down, and returns the row after. */
class Diagram {
  readonly commands: string[] = [];

  constructor(private readonly label: Label) {}

  /** Boxes are `centred` on the way back of a loop. */
  sequence(rails: Rail[], row: number, centred = false): number {
    let free = row + 1;
    for (const rail of rails) {
      switch (rail.kind) {
        case "box": {
          const shape = `${centred ? "c" : ""}${rail.terminal ? "term" : "nont"}`;
          this.commands.push(`\\rail@${shape}{${this.label(rail.label)}}[]`);
          break;
        }
        case "newline":
          // The track takes a row of its own to run back to the left.
          row = free + 1;
          free = row + 1;
          this.commands.push(`\\rail@cr{${row}}`);
          break;
        case "choice":
          free = Math.max(free, this.fork("bar", rail.branches, row));
          break;
        case "loop":
          free = Math.max(free, this.fork("plus", [rail.forth, rail.back], row));
          break;
      }
    }
    return free;
  }

  /** Draws each branch below the one before. */
  private fork(name: "bar" | "plus", branches: Rail[][], row: number): number {
    let free = row;
    for (const [at, branch] of branches.entries()) {
      this.commands.push(at === 0 ? `\\rail@${name}` : `\\rail@next${name}{${free}}`);
      free = this.sequence(branch, free, name === "plus" && at > 0);
    }
    this.commands.push(`\\rail@end${name}`);
    return free;
  }
}

function ruleLatex({ name, body }: RailRule, label: Label): string {
  const diagram = new Diagram(label);
  const rows = diagram.sequence(body, 0);
  const begin = `\\rail@begin{${rows}}{${name ? label(name) : ""}}`;
  return [begin, ...diagram.commands, "\\rail@end\n"].join("\n");
}

/** The contents of a `railoutput` environment. */
export function railLatex(rules: RailRule[], label: Label): string {
  return rules.map((rule) => ruleLatex(rule, label)).join("");
}
