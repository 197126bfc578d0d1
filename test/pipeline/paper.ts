// A small session with a contents page, a reference and a bibliography, for tests of rebuilding.
import { rootTex, theory } from "../helpers.js";

export const PDF = "output/document.pdf";

const BODY = [
  "\\tableofcontents",
  "\\input{session}",
  "\\InputIfFileExists{extra}{}{}",
  "\\bibliographystyle{plain}",
  "\\bibliography{root}",
].join("");

/** The session's files. Each option is a place that a test can edit. */
export function paper({
  first = "One.",
  second = "Two.",
  preamble = "",
  title = "Book",
  section = "Start",
  variants = "document",
  extra = true,
} = {}) {
  return {
    ROOT: `session S = HOL +
      options [document_variants = "${variants}"]
      theories B
      document_files "root.tex" "root.bib" ${extra ? '"extra.tex"' : ""}`,
    "A.thy": theory("A", `section ‹${section}\\label{a}›\ntext ‹${first}›\nlemma "x" by simp`),
    "B.thy": theory("B", `section ‹Later›\n\ntext ‹${second} See \\ref{a}.›`, "A"),
    "document/root.tex": rootTex(`\\usepackage{pdfsetup}${preamble}`, BODY),
    "document/root.bib": `@book{k, author = {W}, title = {${title}}, publisher = {P}, year = 1}`,
    "document/extra.tex": "Extra.",
  };
}

/** How many times a `build -v` has run pdflatex. */
export function passes({ stderr }) {
  return stderr.match(/^running pdflatex/gm)?.length ?? 0;
}
