// The frame of a document: its class, its packages and the files that it reads.
import type { Command, Converter, Primitive } from "../converter.js";
import { macro, toLatex } from "../nodes.js";
import { parseLatex } from "../parse.js";
import { numberWithin, useChapters, useShortCaptions } from "./numbering.js";
import type { Definitions } from "./table.js";

const CLASS_WITH_CHAPTERS = /book|report|reprt|memoir|svmono|thesis/;

/** Those of Springer and the IEEE. */
const CLASS_WITH_SHORT_CAPTIONS = /^(llncs|svmono|svmult|svjour\d?|IEEEtran)$/;

/** In characters. A larger style file is a package's own code, which is beyond us. */
const LARGEST_STYLE = 12_000;

/** We have our own reading of these, even if a document brings a copy. */
const KNOWN_PACKAGE = /^(isabelle\w*|pdfsetup|comment|railsetup|mathpartir|proof|prooftree|ulem)$/;

/** Environments that mean nothing here, and that authors close and open again around a float. */
const IGNORED_ENVIRONMENT = /^(isamarkupte?xt|isapar|document)$/;

/** Converts one of the document's own files, unless that is being read already. */
export function fileHtml(tex: Converter, name: string): string | undefined {
  const { manuscript, sheet } = tex;
  const source = manuscript.files.text(name);
  if (!source) return undefined;
  const isStyle = name.endsWith(".sty");
  if (manuscript.openFiles.has(name) || (isStyle && source.text.length > LARGEST_STYLE)) return "";

  const [content] = source.text.split(/^\\endinput\b/m);
  manuscript.openFiles.add(name);
  const nodes = parseLatex(content, isStyle || content.includes("\\makeatletter"));
  const html = sheet.from(
    () => ({ file: source.file }),
    () => tex.file(nodes),
  );
  manuscript.openFiles.delete(name);
  return html;
}

const inputFile: Command = (tex) => {
  const written = tex.input.match(/^ *[\w./-]+/) ?? tex.plain();
  const name = written.trim().replace(/^\.\/|\.tex$/g, "");
  const { files } = tex.manuscript;
  return files.theories(name) ?? fileHtml(tex, `${name}.tex`) ?? fileHtml(tex, name) ?? "";
};

const usePackage: Command = (tex) => {
  const { packages } = tex.manuscript;
  const options = toLatex(tex.input.optional() ?? []);
  for (const name of tex.plain().split(/\s*,\s*/)) {
    const isNew = !packages.has(name);
    packages.set(name, options);
    if (isNew && !KNOWN_PACKAGE.test(name)) fileHtml(tex, `${name}.sty`);
  }
  tex.input.optional();
  return "";
};

const documentClass: Command = (tex) => {
  const { manuscript } = tex;
  const options = toLatex(tex.input.optional() ?? []);
  const name = tex.plain();

  manuscript.classOptions = options;
  if (CLASS_WITH_CHAPTERS.test(name)) useChapters(tex);
  if (CLASS_WITH_SHORT_CAPTIONS.test(name)) useShortCaptions(tex);
  if (name === "llncs") manuscript.counters.set("secnumdepth", 2);
  if (options.includes("envcountchap")) numberWithin(tex, "theorem", "chapter");
  return "";
};

/** What the preamble has printed ends here. It is what we have failed to understand. */
export const BODY_START = "<!--body-->";

const begin: Command = (tex) => {
  const name = tex.plain();
  if (name !== "document") return IGNORED_ENVIRONMENT.test(name) ? "" : tex.begin(name);
  tex.manuscript.inPreamble = false;
  return BODY_START;
};

const end: Primitive = (tex) => {
  const name = tex.plain();
  if (name === "document") tex.input.rest();
  const closing = tex.meanings.get(`end${name}`) ? [macro(`end${name}`)] : [];
  return [...closing, { kind: "end", name }];
};

export const FILES: Definitions = {
  primitives: [
    ["end", end],
    ["isadroptag isafoldtag", (tex) => void tex.manuscript.droppedTags.add(tex.plain())],
    ["isakeeptag", (tex) => void tex.manuscript.droppedTags.delete(tex.plain())],
  ],
  commands: [
    ["begin", begin],
    ["documentclass", documentClass],
    ["usepackage RequirePackage", usePackage],
    ["input include", inputFile],
  ],
};
