// The files of a document's directory, in memory.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import { asset, readAsset } from "../base/assets.js";
import { decode } from "../base/decode.js";
import { fail, shortPath, type Report } from "../base/diagnostic.js";
import { isDirectory, isInside, statOf } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import { References } from "../document/references.js";
import type { Translation } from "../document/translator.js";
import { DecoratedWriter, factLabel } from "../latex/decorated.js";
import { texFileName } from "../latex/escape.js";
import { fillTemplate, sessionLatex, tagsStyle } from "../latex/session.js";
import { theoryLatex } from "../latex/theory.js";
import { Writer } from "../latex/writer.js";
import { enabled, option } from "../session/options.js";
import type { Plan, PlannedTheory } from "../session/plan.js";
import type { DocumentFile } from "../session/session.js";
import type { Variant } from "../session/variants.js";
import { isGenerated } from "./generated.js";
import { graphics } from "./graphics.js";
import type { Project } from "./project.js";

export interface SourceFile {
  bytes: Buffer;
  /** The user's file that it is a copy of. */
  origin?: string;
  executable?: boolean;
  /** For a theory's LaTeX, the theory's file. */
  theory?: string;
}

/** By path inside the document's directory. */
export type Sources = Map<string, SourceFile>;

export interface Assembled {
  sources: Sources;
  /** The tags that the theories use. */
  tags: string[];
}

/** One theory of a session is set with the session's preamble, whose macros its prose may use. */
const LONE_BODY = "\\begin{document}\n\\parindent0pt\\parskip.5ex\n\\input{session}\n\\end{document}\n";

const generated = (text: string): SourceFile => ({ bytes: Buffer.from(text) });

export function theorySource(translation: Translation, { options }: PlannedTheory, plan: Plan, lineMap = true): Buffer {
  const headingPrefix = option(options, "document_heading_prefix");
  const [lineNumbers, copyable, links] = (["isadoc_line_numbers", "isadoc_copyable", "isadoc_links"] as const).map((name) => enabled(options, name));
  if (!lineNumbers && !copyable && !links) return theoryLatex(translation, (out) => new Writer(out, { headingPrefix }), lineMap);
  const references = links ? new References(translation) : undefined;
  const shown = new Set(plan.theories.filter(({ role }) => role !== "hidden").map(({ theory }) => theory));
  return theoryLatex(translation, (out) => new DecoratedWriter(out, { headingPrefix }, {
    source: translation.source, lineNumbers, copyable,
    link(token) {
      const reference = references?.ofToken(token);
      return reference?.kind === "fact" && shown.has(reference.theory) ? { label: factLabel(reference.theory.name, reference.name), defines: reference.defines } : undefined;
    },
  }), lineMap);
}

/** The style files that every document gets. */
export function styleFiles(): Sources {
  return new Map(fs.readdirSync(asset("texinputs")).map((name) => [name, generated(readAsset("texinputs", name))]));
}

/** A session's `document_files`; without that clause, all of its document/ directory if that has a root.tex. */
export function documentFiles({ inputs }: Project, { session }: Pick<Plan, "session">): DocumentFile[] {
  const directory = path.join(session.directory, "document");
  if (session.documentFiles.length > 0) return session.documentFiles;
  return inputs.has(path.join(directory, "root.tex")) ? inputs.walk(directory).map((name) => ({ directory, name })) : [];
}

export function readDocumentFiles(project: Project, files: DocumentFile[]): Sources {
  const sources: Sources = new Map();
  for (const { directory, name, at } of files) {
    const origin = path.resolve(directory, name);
    if (!isInside(directory, origin)) fail("document-file", `${name} lies outside the document's directory`, 'name its directory instead: document_files (in "DIR") "FILE"', at);
    for (const each of isDirectory(origin) ? project.inputs.walk(origin).map((below) => path.join(origin, below)) : [origin]) {
      const bytes = project.inputs.bytes(each) ??
        fail("missing-file", `there is no file ${shortPath(each)}`, didYouMean(name, project.inputs.walk(directory)) ?? "create it, or take it out of document_files", at);
      sources.set(path.relative(directory, each), { bytes, origin: each, executable: ((statOf(each)?.mode ?? 0) & 0o100) !== 0 });
    }
  }
  return sources;
}

/** The text of a document's own LaTeX files, without comments. */
export function ownLatex(sources: Sources): string {
  return [...sources].filter(([name, { origin }]) => origin && /\.(tex|sty|cls)$/.test(name)).map(([, { bytes }]) => bytes.toString("latin1").replace(/(?<!\\)%.*/g, "")).join("\n");
}

export interface AssembleOptions {
  /** In place of the session's own files. */
  own?: Sources;
  /** Translate only this theory, and leave the others empty. */
  only?: string;
  /** Draw the graph even if nothing mentions it. */
  graph?: boolean;
  /** Sees each theory before it is written, and may change it. */
  prepare?: (translation: Translation) => void;
  lineMaps?: boolean;
}

/** Everything that the variants of a document share. */
export async function assemble(project: Project, plan: Plan, report: Report, { own, only, graph, prepare, lineMaps }: AssembleOptions = {}): Promise<Assembled> {
  // Sources may have been dumped into document/ itself, and must not come back as the user's.
  own = new Map([...(own ?? readDocumentFiles(project, documentFiles(project, plan)))].filter(([name, { bytes }]) => plan.session.documentFiles.length > 0 || !isGenerated(name, bytes)));
  const sources: Sources = new Map([...styleFiles(), ...own]);
  const root = own.get("root.tex");
  if (root && plan.file) sources.set("root.tex", { ...root, bytes: Buffer.from(root.bytes.toString("latin1").replace(/^[ \t]*\\begin\{document\}[^]*/m, () => LONE_BODY), "latin1") });
  if (own.size === 0) sources.set("root.tex", generated(fillTemplate(readAsset("templates/lone.tex"), { TITLE: plan.file ? path.basename(plan.file, ".thy") : plan.session.name })));
  // A project's own copy of isabelle.sty may be too old to load the tags, which bring the macros that it lacks.
  const style = own.get("isabelle.sty");
  if (style && !style.bytes.includes("isabelletags")) sources.set("isabelle.sty", { ...style, bytes: Buffer.concat([style.bytes, Buffer.from("\n\\RequirePackage{isabelletags}\n")]) });

  const preamble = ownLatex(own);
  const wantsLatin1 = /\\usepackage\s*\[(latin[19]|ansinew|cp1252)\]\s*\{inputenc\}/.test(preamble);
  // LaTeX used to take any bytes, and now expects UTF-8 unless it is told otherwise.
  for (const [name, file] of preamble.includes("inputenc}") ? [] : own) {
    if (/\.(tex|bib)$/.test(name) && !isUtf8(file.bytes)) sources.set(name, { ...file, bytes: Buffer.from(decode(file.origin ?? name, sources.get(name)?.bytes ?? file.bytes).text) });
  }
  const tags = new Set<string>();
  let mentionsGraph = preamble.includes("session_graph");
  for (const planned of plan.theories) {
    const name = texFileName(planned.theory.name);
    if (name === "root.tex" || name === "session.tex") fail("session", `a theory called ${planned.theory.name} would replace the document's ${name}`, "rename the theory", { file: planned.file, line: 1, column: 1 });
    if (planned.role === "hidden" || (only !== undefined && planned.theory.name !== only)) {
      if (!sources.has(name)) sources.set(name, generated(""));
      continue;
    }
    const translation = project.translator.translate(planned, plan.session, report);
    prepare?.(translation);
    const bytes = theorySource(translation, planned, plan, lineMaps);
    const narrow = wantsLatin1 && /^[\0-\xff]*$/.test(translation.source.text);
    sources.set(name, { bytes: narrow ? Buffer.from(bytes.toString(), "latin1") : bytes, theory: planned.file });
    for (const { tag } of translation.regions) if (tag !== undefined) tags.add(tag);
    mentionsGraph ||= translation.source.text.includes("session_graph");
  }
  if (!own.has("session.tex") || plan.file) sources.set("session.tex", generated(sessionLatex(plan.theories.filter(({ role }) => role === "listed").map(({ theory }) => theory.name))));
  for (const [name, bytes] of await graphics(plan, graph || mentionsGraph)) if (!own.has(name)) sources.set(name, { bytes });
  return { sources, tags: [...tags].sort() };
}

/** The sources of one variant. */
export function variantSources({ sources, tags }: Assembled, plan: Plan, variant: Variant, draft = false): Sources {
  return new Map([...sources, ["isabelletags.sty", generated(tagsStyle(variant, tags, [plan.options, ...plan.theories.map(({ options }) => options)], draft))]]);
}

/** The job name of a variant: `root_NAME` if there is such a file. */
export function rootOf(sources: ReadonlyMap<string, unknown>, variant: string): string {
  return sources.has(`root_${variant}.tex`) ? `root_${variant}` : "root";
}
