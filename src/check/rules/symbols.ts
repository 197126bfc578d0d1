// The rule about whether a document can print a symbol, going by the packages that it loads.
import { didYouMean } from "../../base/suggest.js";
import { symbolMacro } from "../../latex/escape.js";
import { SYMBOLS } from "../../syntax/symbol-table.js";
import { symbolInfo } from "../../syntax/symbols.js";
import type { CheckedDocument } from "../document.js";
import type { Finding, Rule } from "../rule.js";

/** A finding that has yet to be given its place. */
type Problem = Omit<Finding, "at">;

const words = (text: string): string[] => text.split(/\s+/);

/** For each package that symbols need, the other packages and classes that bring some of them. */
const SUBSTITUTES: Record<string, string[]> = {
  amssymb: words(`amsfonts latexsym wasysym txfonts pxfonts newtxmath eufrak MnSymbol mathabx
    fdsymbol unicode-math fourier stix stix2 acmart beamer lipics-v2021 amsart`),
  stmaryrd: words("txfonts pxfonts newtxmath MnSymbol mathabx unicode-math"),
  wasysym: words("mathabx"),
  eurosym: words("marvosym"),
  pifont: words("txfonts pxfonts"),
};

/** Packages and classes that bring no symbols but their own. Of any other we cannot be sure. */
const WELL_KNOWN = new Set([
  ...Object.keys(SUBSTITUTES),
  ...words(`article report book scrartcl scrreprt scrbook isabelle isabellesym pdfsetup railsetup
    fontenc inputenc babel hyperref url graphicx graphics color xcolor geometry a4wide fullpage
    microtype lmodern amsmath amsthm booktabs natbib xspace mathpartir textcomp makeidx ifthen`),
]);

const LOADING =
  /\\(?:usepackage|RequirePackage|documentclass|LoadClass)\s*(?:\[[^\]]*\])?\s*\{([^}]*)\}/g;

/** The packages and classes that `latex` loads. */
function loadedBy(latex: string): string[] {
  const lists = [...latex.matchAll(LOADING)].map(([, list]) => list);
  return lists.flatMap((list) => list.split(",")).map((name) => name.trim());
}

/** Whether `latex` itself defines a macro that a symbol is made of: \Box in `\isamath{\Box}`. */
function definesPartOf(meaning: string, latex: string): boolean {
  const parts = [...meaning.matchAll(/\\([A-Za-z]+)/g)].slice(1);
  return parts.some(([, name]) =>
    new RegExp(String.raw`(command\*?\s*\{?|def|let)\\${name}\b`).test(latex),
  );
}

function undefinedSymbol(name: string): Problem {
  const known = SYMBOLS.map((symbol) => symbol.name);
  const near = didYouMean(name, known);
  const define = `add \\newcommand{\\${symbolMacro(name)}}{…} to root.tex`;
  return {
    message: `LaTeX has no definition of the symbol \\<${name}>`,
    hint: near ? `${define}; or ${near}` : define,
  };
}

function missingPackage(name: string, needed: string, latex: string): Problem | undefined {
  const loaded = loadedBy(latex);
  if ([needed, ...SUBSTITUTES[needed]].some((each) => loaded.includes(each))) return undefined;
  return {
    severity: loaded.every((each) => WELL_KNOWN.has(each)) ? "error" : "warning",
    message: `\\<${name}> needs the LaTeX package ${needed}, which the document does not load`,
    hint: `add \\usepackage{${needed}} to root.tex`,
  };
}

function problemWith(name: string, document: CheckedDocument): Problem | undefined {
  const { hasOwnFiles, allLatex } = document;
  // A document that so much as mentions the symbol's macro is taken to define it.
  const isMentioned = (): boolean => hasOwnFiles && allLatex.includes(symbolMacro(name));

  const symbol = symbolInfo(name);
  if (!symbol) return isMentioned() ? undefined : undefinedSymbol(name);
  // Our own root.tex loads every package.
  if (!symbol.requires || !hasOwnFiles) return undefined;
  if (isMentioned() || definesPartOf(symbol.latex ?? "", allLatex)) return undefined;
  return missingPackage(name, symbol.requires, allLatex);
}

/** Reported once a theory, where the symbol is first shown. */
export const unprintableSymbol: Rule = {
  code: "symbol",
  severity: "error",
  foretellsTex: true,
  *printed({ symbols, source }, document) {
    for (const [name, offset] of symbols) {
      const problem = problemWith(name, document);
      if (problem) yield { ...problem, at: source.position(offset) };
    }
  },
};
