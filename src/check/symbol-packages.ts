// Whether a document can print a symbol, going by the packages that it loads.
import { diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { didYouMean } from "../base/suggest.js";
import { SYMBOLS } from "../syntax/symbol-table.js";
import { symbolInfo } from "../syntax/symbols.js";
import { symbolMacro } from "../latex/escape.js";

/** Other packages and classes that bring some or all of a package's symbols. */
const SUBSTITUTES: Record<string, string> = {
  amssymb:
    "amsfonts latexsym wasysym txfonts pxfonts newtxmath eufrak MnSymbol mathabx fdsymbol unicode-math fourier stix stix2 acmart beamer lipics-v2021 amsart",
  stmaryrd: "txfonts pxfonts newtxmath MnSymbol mathabx unicode-math",
  wasysym: "mathabx",
  eurosym: "marvosym",
  pifont: "txfonts pxfonts",
};

/** Packages and classes that bring no symbols. Of any other we cannot be sure. */
const WITHOUT_SYMBOLS = new Set(
  `article report book scrartcl scrreprt scrbook isabelle isabellesym pdfsetup railsetup fontenc inputenc babel hyperref url graphicx graphics color xcolor
   geometry a4wide fullpage microtype lmodern amsmath amsthm booktabs natbib xspace mathpartir textcomp makeidx ifthen`
    .split(/\s+/)
    .concat(Object.keys(SUBSTITUTES)),
);

/** `latex` is all that the document defines and loads; undefined for our own root.tex, which loads every package. */
export function symbolProblem(name: string, latex: string | undefined): Diagnostic | undefined {
  const macro = symbolMacro(name);
  const { requires, latex: meaning } = symbolInfo(name) ?? {
    requires: undefined,
    latex: undefined,
  };
  if ((symbolInfo(name) && (!requires || latex === undefined)) || latex?.includes(macro))
    return undefined;
  if (!requires || latex === undefined) {
    const near = didYouMean(
      name,
      SYMBOLS.map((symbol) => symbol.name),
    );
    return diagnostic(
      "error",
      "symbol",
      `LaTeX has no definition of the symbol \\<${name}>`,
      `add \\newcommand{\\${macro}}{…} to root.tex${near ? `; or ${near}` : ""}`,
    );
  }
  const loaded = [
    ...latex.matchAll(
      /\\(?:usepackage|RequirePackage|documentclass|LoadClass)\s*(?:\[[^\]]*\])?\s*\{([^}]*)\}/g,
    ),
  ].flatMap(([, names]) => names.split(",").map((each) => each.trim()));
  const ownDefinition = meaning
    ?.match(/\\[A-Za-z]+/g)
    ?.slice(1)
    .some((each) => new RegExp(`(command\\*?\\s*\\{?|def|let)\\${each}\\b`).test(latex));
  if (
    ownDefinition ||
    [requires, ...SUBSTITUTES[requires].split(" ")].some((each) => loaded.includes(each))
  )
    return undefined;
  const severity = loaded.every((each) => WITHOUT_SYMBOLS.has(each)) ? "error" : "warning";
  return diagnostic(
    severity,
    "symbol",
    `\\<${name}> needs the LaTeX package ${requires}, which the document does not load`,
    `add \\usepackage{${requires}} to root.tex`,
  );
}
