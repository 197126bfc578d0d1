// The files of a document's directory, in memory.
import fs from "node:fs";
import path from "node:path";
import { asset, readAsset } from "../base/assets.js";
import { memo } from "../base/collections.js";
import { decode } from "../base/decode.js";
import { fail, shortPath, tolerating } from "../base/diagnostic.js";
import { isDirectory, isInside, statOf, type Inputs } from "../base/files.js";
import { hash } from "../base/hash.js";
import type { Source } from "../base/source.js";
import { didYouMean } from "../base/suggest.js";
import { withoutTexComments } from "../base/tex-comments.js";
import { parseBibliography, type Bibliography } from "../latex/bibliography.js";
import { usesLipics } from "../session/options.js";
import type { Plan } from "../session/plan.js";
import type { DocumentFile, Session } from "../session/session.js";
import { lipicsFiles, located } from "./component-files.js";
import type { Project } from "./project.js";

/** One file that TeX may read. */
export interface SourceFile {
  bytes: Buffer;
  /** The user's file that it is a copy of. */
  origin?: string;
  executable?: boolean;
  /** For a theory's LaTeX, the theory's file. */
  theory?: string;
}

const HASHES = new WeakMap<Buffer, string>();

/** The key of a file's bytes, worked out once. `watch` keeps those of unchanged theories. */
export function hashOf({ bytes }: SourceFile): string {
  return memo(HASHES, bytes, () => hash(bytes));
}

/** By path inside the document's directory. */
export type Sources = Map<string, SourceFile>;

const OWNER_MAY_EXECUTE = 0o100;

/** A file that we have made. */
export function generated(text: string): SourceFile {
  return { bytes: Buffer.from(text) };
}

/** The style files that every document gets. */
export function styleFiles(): Sources {
  const names = fs.readdirSync(asset("texinputs"));
  return new Map(names.map((name) => [name, generated(readAsset("texinputs", name))]));
}

/** The files that a session gives its document. Its own come last, and win over its class's. */
export function documentFiles(
  project: Project,
  { session, options }: Pick<Plan, "session" | "options">,
): DocumentFile[] {
  const own = ownFiles(project, session);
  return own.length > 0 && usesLipics(options) ? [...lipicsFiles(project), ...own] : own;
}

/** A session's `document_files`. Without that clause, all of document/, if it has a root.tex. */
function ownFiles({ inputs }: Project, session: Session): DocumentFile[] {
  if (session.documentFiles.length > 0) return session.documentFiles;
  const directory = path.join(session.directory, "document");
  if (!inputs.has(path.join(directory, "root.tex"))) return [];
  return inputs.walk(directory).map((name) => ({ directory, name }));
}

/** Reads the user's files. An entry that names a directory stands for all the files below it. */
export function readDocumentFiles(project: Project, files: DocumentFile[]): Sources {
  const { inputs } = project;
  const sources: Sources = new Map();
  for (const entry of files.map((file) => located(project, file))) {
    for (const origin of filesOf(entry, inputs)) {
      const bytes = inputs.bytes(origin);
      if (!bytes) failMissing(origin, entry, inputs);
      const executable = ((statOf(origin)?.mode ?? 0) & OWNER_MAY_EXECUTE) !== 0;
      sources.set(path.relative(entry.directory, origin), { bytes, origin, executable });
    }
  }
  return sources;
}

/** The paths that one entry of `document_files` stands for. */
function filesOf({ directory, name, at }: DocumentFile, inputs: Inputs): string[] {
  const origin = path.resolve(directory, name);
  // Its copy would be written outside the work directory.
  if (!isInside(directory, origin)) {
    const hint = 'name its directory instead: document_files (in "DIR") "FILE"';
    fail("document-file", `${name} lies outside the document's directory`, hint, at);
  }
  if (!isDirectory(origin)) return [origin];
  return inputs.walk(origin).map((below) => path.join(origin, below));
}

function failMissing(file: string, { directory, name, at }: DocumentFile, inputs: Inputs): never {
  const suggestion = didYouMean(name, inputs.walk(directory));
  const hint = suggestion ?? "create it, or take it out of document_files";
  fail("missing-file", `there is no file ${shortPath(file)}`, hint, at);
}

/** The user's files whose names match `names`, as text. Those that are no text are left out. */
export function ownTexts(sources: Sources, names: RegExp): Source[] {
  return [...sources].flatMap(([name, { bytes, origin }]) => {
    if (!origin || !names.test(name)) return [];
    return tolerating(() => decode(origin, bytes)) ?? [];
  });
}

/** The entries of all the document's databases. */
export function ownBibliography(sources: Sources): Bibliography {
  const databases = ownTexts(sources, /\.bib$/);
  return parseBibliography(databases.map(({ text }) => text).join("\n"));
}

/** The text of a document's own LaTeX files, without comments. */
export function ownLatex(sources: Sources): string {
  return [...sources]
    .filter(([name, { origin }]) => origin && /\.(tex|sty|cls)$/.test(name))
    .map(([, { bytes }]) => withoutTexComments(bytes.toString("latin1")))
    .join("\n");
}

/** A variant's main file, without .tex: `root_NAME` if there is such a file. */
export function rootOf(sources: ReadonlyMap<string, unknown>, variant: string): string {
  return sources.has(`root_${variant}.tex`) ? `root_${variant}` : "root";
}
