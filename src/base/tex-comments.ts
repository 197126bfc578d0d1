// Lets a search in LaTeX see only what TeX reads.

/** From a `%` that is not escaped to the end of its line. */
const COMMENTS = /(?<!\\)%.*/g;

export function withoutTexComments(latex: string): string {
  return latex.replace(COMMENTS, "");
}
