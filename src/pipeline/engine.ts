// Which TeX engine sets a document.
import { fail } from "../base/diagnostic.js";
import { ENGINES, type Engine, type Format } from "../driver/toolchain.js";
import { ownLatex, type Sources } from "../project/sources.js";
import { loading } from "./stand-in.js";

/** One way to run TeX. */
export interface Setup {
  engine: Engine;
  /** This is pdflatex in place of lualatex, and may give only the pages that lualatex would. */
  standsIn?: boolean;
}

/** What decides the engine. */
export interface EngineRequest {
  sources: Sources;
  format: Format;
  /** The option document_build, and empty if that is not set. */
  builder: string;
  /** The session is from the time when Isabelle ran pdflatex. */
  predatesLua?: boolean;
}

const STAND_IN: Setup = { engine: "pdflatex", standsIn: true };
const LUALATEX: Setup = { engine: "lualatex" };
const PDFLATEX: Setup = { engine: "pdflatex" };

/** The values of the option document_build that name an engine. */
const BUILDERS = new Map<string, Engine>([
  ...ENGINES.map((engine) => [engine, engine] as const),
  ["lipics", "pdflatex"],
  ["lipics_pdflatex", "pdflatex"],
]);

const NEEDS_LUA = [loading("fontspec|unicode-math|polyglossia|luacode"), /\\directlua/];

/** As in `\ifluatex` or `\ifPDFTeX`. */
const TESTS_ENGINE = /\\if(lua|xe|pdf)tex/i;

/**
 * The setups to try, in order. Isabelle's own engine is the standard, and is among them.
 * `tellsEnginesApart` says whether the user's LaTeX does.
 */
export function setupsFor(request: EngineRequest, tellsEnginesApart: boolean): Setup[] {
  const { sources, format, builder, predatesLua } = request;
  const engine = chooseEngine(sources, format, builder);
  // Isabelle runs pdflatex for lipics too, though that does not name an engine.
  const namesEngine = builder !== "" && builder !== "lipics";
  if (format !== "pdf" || namesEngine) return [{ engine }];

  if (predatesLua || builder === "lipics") {
    return engine === "lualatex" ? [LUALATEX] : [PDFLATEX, LUALATEX];
  }
  return tellsEnginesApart ? [LUALATEX, PDFLATEX] : [STAND_IN, LUALATEX, PDFLATEX];
}

/** The engine of Isabelle's older tools: pdflatex, unless `builder` or the LaTeX asks otherwise. */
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
  const needsLua = NEEDS_LUA.some((sign) => sign.test(latex));
  return needsLua && !TESTS_ENGINE.test(latex) ? "lualatex" : "pdflatex";
}
