/** Runs plain pdflatex in a sandbox, as someone without isadoc would, with unbroken messages. */
export function pdflatex(box, file, cwd) {
  const env = { max_print_line: "1000" };
  return box.exec(["pdflatex", "-interaction=nonstopmode", file], { cwd, env });
}
