// One variant on its way through TeX, and the places that it takes in the output directory:
//
//   NAME.pdf       the document
//   NAME/          its sources, and what TeX makes of them
//   .isadoc/ID/    what the cache keeps for it
import path from "node:path";
import { fail } from "../base/diagnostic.js";
import { hash } from "../base/hash.js";
import { bodyFile, type Preamble } from "../driver/preamble.js";
import type { Engine, Format, Toolchain } from "../driver/toolchain.js";
import type { Work } from "../driver/typeset.js";
import { privateDirectory } from "../project/outputs.js";
import { rootOf, type Sources } from "../project/sources.js";

/** An assembled variant, and what to make of it. */
export interface VariantJob {
  name: string;
  sources: Sources;
  output: string;
  format: Format;
  /** The option document_build. */
  builder: string;
  /** The user is likely to build this again: keep a format, and write SyncTeX data. */
  interactive: boolean;
  /** Called with the document as soon as it is in place. */
  onDocument?: (file: string) => void;
}

/** A job with what follows from it. Typesetting, publishing and the cache all start from this. */
export interface Workspace extends VariantJob {
  tools: Toolchain;
  /** The document. */
  file: string;
  /** Where TeX runs. */
  directory: string;
  /** The cache's directory for this variant. */
  home: string;
  /** The main file, without .tex. */
  root: string;
  /** Of the sources, by name. */
  hashes: Record<string, string>;
}

export function workspaceOf(job: VariantJob, tools: Toolchain): Workspace {
  const { name, sources, output, format } = job;
  // TeX is told of files in `home`, so its name has only letters and digits.
  const id = hash(name).slice(0, 8).replace(/\W|_/g, "x");
  return {
    ...job,
    tools,
    file: path.join(output, `${name}.${format}`),
    directory: path.join(output, name),
    home: path.join(privateDirectory(output), id),
    root: rootOf(sources, name),
    hashes: Object.fromEntries([...sources].map(([file, { bytes }]) => [file, hash(bytes)])),
  };
}

/** What the driver needs to run `engine` in a workspace. */
export function workIn(space: Workspace, engine: Engine, preamble?: Preamble): Work {
  const { sources, directory, home, root, interactive, format } = space;
  const main = `${root}.tex`;
  if (!sources.has(main)) {
    fail("missing-file", "the document has no root.tex", "list it in the session's document_files");
  }

  const origins = (file: string): string | undefined => {
    const isBody = path.resolve(directory, file) === bodyFile(home);
    return sources.get(isBody ? main : file)?.origin;
  };
  return {
    directory,
    job: root,
    engine,
    origins,
    preamble,
    isSource: (file) => sources.has(file),
    synctex: interactive && format === "pdf" && engine !== "latex",
  };
}
