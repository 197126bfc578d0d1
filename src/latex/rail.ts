import type { Inline, Rail, RailRule } from "../document/model.js";

/** Draws diagrams for railsetup.sty, which needs to be told the row of each branch and the number of rows. */
export function railLatex(rules: RailRule[], label: (inline: Inline) => string): string {
  let lines: string[] = [];
  /** Writes a sequence that starts in `row`, and returns the first row that it leaves free. */
  const sequence = (rails: Rail[], row: number, backwards: boolean): number => {
    let free = row + 1;
    for (const rail of rails) {
      if (rail.kind === "box")
        lines.push(
          `\\rail@${backwards ? "c" : ""}${rail.terminal ? "term" : "nont"}{${label(rail.label)}}[]`,
        );
      else if (rail.kind === "newline") {
        lines.push(`\\rail@cr{${(row = free + 1)}}`);
        free = row + 1;
      } else {
        const [name, branches] =
          rail.kind === "choice" ? ["bar", rail.branches] : ["plus", [rail.forth, rail.back]];
        let next = row;
        branches.forEach((branch, at) => {
          lines.push(at === 0 ? `\\rail@${name}` : `\\rail@next${name}{${next}}`);
          next = sequence(branch, next, rail.kind === "loop" && at > 0);
        });
        lines.push(`\\rail@end${name}`);
        free = Math.max(free, next);
      }
    }
    return free;
  };
  return rules
    .map(({ name, body }) => {
      lines = [];
      const rows = sequence(body, 0, false);
      return [`\\rail@begin{${rows}}{${name ? label(name) : ""}}`, ...lines, "\\rail@end\n"].join(
        "\n",
      );
    })
    .join("");
}
