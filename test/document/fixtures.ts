import { latexOf, theory } from "../helpers.js";

/** The line map stands after \endinput, and holds the path of the sandbox. */
export function withoutLineMap(latex) {
  return latex.split("\\endinput")[0];
}

/** The LaTeX of a theory with `text` as its body, less the kerns that only prevent ligatures. */
export function translated(text, imports) {
  return withoutLineMap(latexOf(theory("A", text, imports))).replaceAll("{\\kern0pt}", "");
}
