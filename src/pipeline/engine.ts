// Which TeX engine sets a document.
import { fail } from "../base/diagnostic.js";
import { ENGINES, type Engine, type Format } from "../driver/toolchain.js";
import { ownLatex, type Sources } from "../project/sources.js";

/** The values of the option document_build that name an engine. */
const BUILDERS = new Map<string, Engine>([
  ...ENGINES.map((engine) => [engine, engine] as const),
  ["lipics", "lualatex"],
  ["lipics_pdflatex", "pdflatex"],
]);

/** As in `\usepackage[options]{first,`: up to any place in a list of packages. */
const LOADS = String.raw`\\(usepackage|RequirePackage)(\[[^\]]*\])?\{[^}]*`;
const UNICODE_PACKAGES = ["fontspec", "unicode-math", "polyglossia", "luacode"];
const NEEDS_LUA = new RegExp(String.raw`${LOADS}\b(${UNICODE_PACKAGES.join("|")})\b|\\directlua`);

/** As in `\ifluatex` or `\ifPDFTeX`. */
const TESTS_ENGINE = /\\if(lua|xe|pdf)tex/i;

/** `builder` is the option document_build, and empty if that is not set. */
export function chooseEngine(sources: Sources, format: Format, builder = ""): Engine {
  const named = BUILDERS.get(builder);
  if (builder !== "" && !named) {
    const hint = `use one of: build, ${[...BUILDERS.keys()].join(", ")}`;
    fail("option", `option document_build cannot be "${builder}"`, hint);
  }
  // The other formats are all made from DVI.
  if (format !== "pdf") return "latex";
  return named ?? preferredEngine(sources);
}

/** The engine that a document's own LaTeX asks for. One that tests for the engine takes any. */
function preferredEngine(sources: Sources): Engine {
  const texFiles = new Map([...sources].filter(([name]) => name.endsWith(".tex")));
  const latex = ownLatex(texFiles);
  return NEEDS_LUA.test(latex) && !TESTS_ENGINE.test(latex) ? "lualatex" : "pdflatex";
}
