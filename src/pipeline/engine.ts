// Which TeX engine sets a document.
import { fail } from "../base/diagnostic.js";
import { ENGINES, type Engine, type Format } from "../driver/toolchain.js";
import { ownLatex, type Sources } from "../project/sources.js";

const BUILDERS: Record<string, Engine> = {
  ...Object.fromEntries(ENGINES.map((engine) => [engine, engine])),
  lipics: "lualatex",
  lipics_pdflatex: "pdflatex",
};

/** The engine that the document's own preamble asks for. One that tests for the engine works with any. */
function preferredEngine(sources: Sources): Engine {
  const latex = ownLatex(new Map([...sources].filter(([name]) => name.endsWith(".tex"))));
  const needsUnicode =
    /\\(usepackage|RequirePackage)(\[[^\]]*\])?\{[^}]*\b(fontspec|unicode-math|polyglossia|luacode)\b|\\directlua/.test(
      latex,
    );
  return needsUnicode && !/\\if(lua|xe|pdf)tex/i.test(latex) ? "lualatex" : "pdflatex";
}

/** `builder` is the option document_build. */
export function chooseEngine(sources: Sources, format: Format, builder = ""): Engine {
  if (builder !== "" && !Object.hasOwn(BUILDERS, builder))
    fail(
      "option",
      `option document_build cannot be "${builder}"`,
      `use one of: build, ${Object.keys(BUILDERS).join(", ")}`,
    );
  return format !== "pdf" ? "latex" : builder === "" ? preferredEngine(sources) : BUILDERS[builder];
}
