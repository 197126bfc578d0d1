// The files of a document's directory, in memory.
import fs from "node:fs";
import path from "node:path";
import { asset, readAsset } from "../base/assets.js";
import { decode } from "../base/decode.js";
import { fail, shortPath, tolerating } from "../base/diagnostic.js";
import { isDirectory, isInside, statOf } from "../base/files.js";
import type { Source } from "../base/source.js";
import { didYouMean } from "../base/suggest.js";
import { parseBibliography, type Bibliography } from "../latex/bibliography.js";
import type { Plan } from "../session/plan.js";
import type { DocumentFile } from "../session/session.js";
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

export function generated(text: string): SourceFile {
  return { bytes: Buffer.from(text) };
}

/** The style files that every document gets. */
export function styleFiles(): Sources {
  return new Map(
    fs
      .readdirSync(asset("texinputs"))
      .map((name) => [name, generated(readAsset("texinputs", name))]),
  );
}

/** A session's `document_files`; without that clause, all of its document/ directory if that has a root.tex. */
export function documentFiles(
  { inputs }: Project,
  { session }: Pick<Plan, "session">,
): DocumentFile[] {
  const directory = path.join(session.directory, "document");
  if (session.documentFiles.length > 0) return session.documentFiles;
  return inputs.has(path.join(directory, "root.tex"))
    ? inputs.walk(directory).map((name) => ({ directory, name }))
    : [];
}

export function readDocumentFiles(project: Project, files: DocumentFile[]): Sources {
  const sources: Sources = new Map();
  for (const { directory, name, at } of files) {
    const origin = path.resolve(directory, name);
    if (!isInside(directory, origin))
      fail(
        "document-file",
        `${name} lies outside the document's directory`,
        'name its directory instead: document_files (in "DIR") "FILE"',
        at,
      );
    for (const each of isDirectory(origin)
      ? project.inputs.walk(origin).map((below) => path.join(origin, below))
      : [origin]) {
      const bytes =
        project.inputs.bytes(each) ??
        fail(
          "missing-file",
          `there is no file ${shortPath(each)}`,
          didYouMean(name, project.inputs.walk(directory)) ??
            "create it, or take it out of document_files",
          at,
        );
      sources.set(path.relative(directory, each), {
        bytes,
        origin: each,
        executable: ((statOf(each)?.mode ?? 0) & 0o100) !== 0,
      });
    }
  }
  return sources;
}

/** The user's files whose names match `names`, as text. */
export function ownTexts(sources: Sources, names: RegExp): Source[] {
  return [...sources].flatMap(([name, { bytes, origin }]) =>
    origin && names.test(name) ? (tolerating(() => decode(origin, bytes)) ?? []) : [],
  );
}

/** The entries of all the document's databases. */
export function ownBibliography(sources: Sources): Bibliography {
  return parseBibliography(
    ownTexts(sources, /\.bib$/)
      .map(({ text }) => text)
      .join("\n"),
  );
}

/** The text of a document's own LaTeX files, without comments. */
export function ownLatex(sources: Sources): string {
  return [...sources]
    .filter(([name, { origin }]) => origin && /\.(tex|sty|cls)$/.test(name))
    .map(([, { bytes }]) => bytes.toString("latin1").replace(/(?<!\\)%.*/g, ""))
    .join("\n");
}

/** The job name of a variant: `root_NAME` if there is such a file. */
export function rootOf(sources: ReadonlyMap<string, unknown>, variant: string): string {
  return sources.has(`root_${variant}.tex`) ? `root_${variant}` : "root";
}
