// Rules about the files that a document's LaTeX uses, and those that its theories load.
import path from "node:path";
import { escapeRegExp } from "../../base/escape.js";
import type { Source } from "../../base/source.js";
import { texFileName } from "../../latex/escape.js";
import { ownTexts } from "../../project/sources.js";
import { argumentsOf } from "../../syntax/spans.js";
import { contentOf, isDelimited } from "../../syntax/token.js";
import type { CheckedDocument } from "../document.js";
import type { Finding, Rule } from "../rule.js";

/** The macros that name files, each with the extensions that it tries. */
const EXTENSIONS: Record<string, string[]> = {
  input: [".tex", ""],
  include: [".tex"],
  includegraphics: ["", ".pdf", ".png", ".jpg", ".jpeg"],
  "includegraphics*": ["", ".pdf", ".png", ".jpg", ".jpeg"],
  lstinputlisting: [""],
  bibliography: [".bib", ""],
  addbibresource: [""],
  bibliographystyle: [".bst"],
  usepackage: [".sty"],
  documentclass: [".cls"],
};

const MACRO = Object.keys(EXTENSIONS).map(escapeRegExp).join("|");
/** `\macro[options]{name,name}`. Comments and escapes such as `\%` match only to be passed over. */
const FILE_USE = new RegExp(
  String.raw`\\(${MACRO})\s*(?:\[[^\]]*\]\s*)?\{([^{}\\#]*)\}|\\.|%.*`,
  "g",
);

/** Whether TeX will find a file of this name: the author's, or one that we write. */
function isProvided(name: string, { files, plan }: CheckedDocument): boolean {
  if (files.has(name) || name === "session.tex") return true;
  return plan.theories.some(({ theory }) => texFileName(theory.name) === name);
}

/** The file in document/ that a macro means by `name`, if TeX will not be given it. */
function unlisted(macro: string, name: string, document: CheckedDocument): string | undefined {
  const candidates = EXTENSIONS[macro].map((extension) => path.normalize(name + extension));
  if (candidates.some((file) => isProvided(file, document))) return undefined;
  const directory = path.join(document.plan.session.directory, "document");
  return candidates.find((file) => document.project.inputs.has(path.join(directory, file)));
}

/** `latex` stands at offset `start` of `source`. */
function* findingsIn(
  latex: string,
  source: Source,
  start: number,
  document: CheckedDocument,
): Generator<Finding> {
  for (const { 1: macro, 2: names, index } of latex.matchAll(FILE_USE)) {
    if (macro === undefined) continue;
    for (const name of names.split(",")) {
      const file = unlisted(macro, name.trim(), document);
      if (!file) continue;
      yield {
        // A package or a style may be installed too, and a missing bibliography only stays empty.
        severity: /^(input|include)/.test(macro) ? "error" : "warning",
        message: `${file} is used, but document_files does not list it`,
        hint: "add it there in ROOT",
        at: source.position(start + index),
      };
    }
  }
}

/** Only listed files are copied to where TeX runs. A file that we see nowhere may be installed. */
export const unlistedFile: Rule = {
  code: "missing-file",
  severity: "error",
  foretellsTex: true,
  *printed({ latex, source }, document) {
    for (const { text, start } of latex) yield* findingsIn(text, source, start, document);
  },
  *document(document) {
    for (const source of ownTexts(document.files, /\.tex$/)) {
      const [readByTex] = source.text.split("\\end{document}");
      yield* findingsIn(readByTex, source, 0, document);
    }
  },
};

const LOADS_FILE = /^(S?ML_file(_debug|_no_debug)?|external_file|bibtex_file)$/;
/** A path may start at a setting, as `~~/src` and `$AFP` do. */
const HAS_SETTING = /[~$]/;

export const missingLoadedFile: Rule = {
  code: "missing-file",
  severity: "warning",
  *source({ parsed, source }, { project }) {
    for (const command of parsed.commands) {
      const token =
        LOADS_FILE.test(command.keyword.name) && argumentsOf(parsed, command).find(isDelimited);
      if (!token || HAS_SETTING.test(token.text)) continue;
      const name = contentOf(token);
      if (project.inputs.has(path.resolve(path.dirname(source.file), name))) continue;
      yield {
        message: `there is no file ${name}`,
        hint: "its path starts at the theory's directory",
        at: source.position(token.start),
      };
    }
  },
};
