// What a successful pass has left out of the pages, each at the user's own line.
import { diagnostic, type Diagnostic, type Position } from "../base/diagnostic.js";
import { CONVERTED_FIGURE } from "./advice.js";
import { OpenFiles } from "./open-files.js";
import { asArgument, literally, type Places } from "./places.js";
import type { Engine } from "./toolchain.js";

/** One message of the log, with the named groups of its rule's pattern. */
type Message = Record<string, string | undefined>;

/** What a rule may ask about the pass. */
interface Pass {
  log: string;
  places: Places;
  /** The file that TeX was reading when it wrote the message. */
  file: () => string;
}

interface Rule {
  pattern: RegExp;
  /** Messages that agree in these groups are one warning. Without any, each is its own. */
  identity?: string[];
  /** Undefined if the message is harmless. */
  warning(message: Message, pass: Pass): Diagnostic | undefined;
}

/** At `pattern` in the user's text, or else just in the file that TeX was reading. */
function placeOf(pattern: RegExp, { places, file }: Pass, line?: string): Partial<Position> {
  const lead = { file: file(), line: line === undefined ? undefined : Number(line) };
  return places.find(pattern, lead) ?? places.fileOf(lead.file);
}

const undefinedKey: Rule = {
  pattern: new RegExp(
    String.raw`Warning: (?<kind>Reference|Hyper reference|Citation) [\x60'](?<key>.*?)' ` +
      String.raw`(?:on page \S+ )?undefined(?: on input line (?<line>\d+))?`,
    "g",
  ),
  identity: ["kind", "key"],
  warning({ kind, key = "", line }, pass) {
    const [what, hint] =
      kind === "Citation"
        ? ["citation", "check its spelling, or add the entry to the .bib file"]
        : ["reference", `check its spelling, or add \\label{${key}}`];
    const at = placeOf(asArgument(key), pass, line);
    return diagnostic("warning", "latex-undefined", `undefined ${what} ${key}`, hint, at);
  },
};

const droppedCharacter: Rule = {
  pattern: /^Missing character: There is no (?<character>\S+) (?:\(\S+\) )?in font (?<font>\S+)/gm,
  identity: ["character"],
  warning({ character = "", font = "" }, pass) {
    // Pictures switch to nullfont in order to drop stray text.
    if (font.startsWith("nullfont")) return undefined;

    // A character of ASCII stands everywhere, and one that TeX shows as ^^e9 nowhere.
    const isTelling = /^\P{ASCII}$/u.test(character);
    const at = isTelling ? placeOf(literally(character), pass) : pass.places.fileOf(pass.file());
    const message = `the font lacks the character ${character}, which is left out`;
    const hint = "write it as a macro, or load a font that has it, with fontspec";
    return diagnostic("warning", "latex-character", message, hint, at);
  },
};

/** isadoc.sty logs the room between the text and the paper's edge, to the right and below. */
const MARGINS = /^isadoc: margins (?<h>-?[\d.]+)pt (?<v>-?[\d.]+)pt/m;
const MILLIMETRES_PER_POINT = 25.4 / 72.27;

const boxOffThePaper: Rule = {
  pattern: new RegExp(
    String.raw`^Overfull \\(?<axis>[hv])box \((?<excess>[\d.]+)pt too \w+\)` +
      String.raw`(?:.* at lines? (?<first>\d+)(?:--(?<last>\d+))?)?`,
    "gm",
  ),
  warning({ axis = "", excess, first, last = first }, { log, places, file }) {
    const margin = MARGINS.exec(log)?.groups?.[axis];
    if (margin === undefined || Number(excess) <= Number(margin)) return undefined;

    const length = `${Math.round(Number(excess) * MILLIMETRES_PER_POINT)} mm`;
    const [message, hint] =
      axis === "h"
        ? [`a line is ${length} too wide, and runs off the paper`, "break it, or add a space"]
        : [`a page is ${length} too long, and runs off the paper`, "split the table or figure"];
    // A paragraph whose first line is the greater has begun in another file.
    const line = Math.min(Number(first), Number(last));
    const at = first === undefined ? places.fileOf(file()) : places.at(file(), line);
    return diagnostic("warning", "latex-overfull", message, hint, at);
  },
};

const unmadeGlossary: Rule = {
  pattern: /No file `?(?<name>\S+\.glstex)/g,
  identity: ["name"],
  warning({ name }, pass) {
    const message = "the glossary is left out, for isadoc does not run bib2gls";
    const hint = `make ${name} with a build script, or list it in document_files`;
    return diagnostic("warning", "index", message, hint, placeOf(/\\GlsXtrLoadResources/, pass));
  },
};

const RULES = [undefinedKey, droppedCharacter, boxOffThePaper, unmadeGlossary];

/** `main` is the document's main file. */
export function latexWarnings(log: string, main: string, places: Places): Diagnostic[] {
  // Most logs give no warning, and need not be followed from file to file.
  let openFiles: OpenFiles | undefined;
  const fileAt = (offset: number): string => {
    openFiles ??= new OpenFiles(log);
    return openFiles.at(offset) ?? main;
  };

  return RULES.flatMap((rule) => {
    const seen = new Set<string>();
    return [...log.matchAll(rule.pattern)].flatMap(({ groups = {}, index }) => {
      const identity = rule.identity?.map((name) => groups[name]).join() ?? String(index);
      if (seen.has(identity)) return [];
      seen.add(identity);
      return rule.warning(groups, { log, places, file: () => fileAt(index) }) ?? [];
    });
  });
}

/**
 * Where TeX may not run the converter, an EPS figure becomes its name, and the log says nothing.
 * `read` are the files that the pass has read.
 */
export function figureWarnings(read: string[], engine: Engine, places: Places): Diagnostic[] {
  if (engine === "latex" || engine === "xelatex") return [];

  return read.flatMap((name) => {
    const stem = /^(.*)\.eps$/.exec(name)?.[1];
    if (stem === undefined) return [];
    if (read.includes(stem + CONVERTED_FIGURE) || read.includes(`${stem}.pdf`)) return [];

    const message = `the figure ${name} is left out, for TeX may not run the EPS converter`;
    const hint = "build without --no-shell-escape, or convert it with epstopdf";
    return diagnostic("warning", "latex-figure", message, hint, places.find(literally(stem)));
  });
}
