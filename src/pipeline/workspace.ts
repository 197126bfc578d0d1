// One variant on its way through TeX, and the places that it takes in the output directory:
//
//   NAME.pdf       the document
//   NAME/          its sources, and what TeX makes of them
//   .isadoc/ID/    what the cache keeps for it
import path from "node:path";
import { fail } from "../base/diagnostic.js";
import { readIfPresent, writeAtomic } from "../base/files.js";
import { hash } from "../base/hash.js";
import type { Preamble, Work } from "../driver/pass.js";
import { bodyFile } from "../driver/preamble.js";
import { SynctexFollower } from "../driver/synctex-follower.js";
import type { Toolchain } from "../driver/toolchain.js";
import { privateDirectory } from "../project/outputs.js";
import { hashOf, rootOf } from "../project/sources.js";
import type { EngineRequest, Setup } from "./engine.js";
import { standInPrelude } from "./stand-in.js";

/** An assembled variant, and what to make of it. */
export interface VariantJob extends EngineRequest {
  name: string;
  output: string;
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
    hashes: Object.fromEntries([...sources].map(([each, file]) => [each, hashOf(file)])),
  };
}

/** Where a viewer looks for the SyncTeX data of the document, if that is a PDF. */
export function synctexFile({ output, name }: Workspace): string {
  return path.join(output, `${name}.synctex.gz`);
}

/** Puts the stand-in's prelude where TeX can be told of it, and returns that path. */
function writePrelude({ directory, home }: Workspace): string {
  const file = path.join(home, "stand-in.tex");
  const prelude = standInPrelude();
  if (readIfPresent(file)?.toString() !== prelude) writeAtomic(file, prelude);
  return path.relative(directory, file);
}

/** What the driver needs to run TeX in a workspace. */
export function workIn(space: Workspace, { engine, standsIn }: Setup, preamble?: Preamble): Work {
  const { name, sources, directory, home, root, interactive, format } = space;
  const main = `${root}.tex`;
  if (!sources.has(main)) {
    fail("missing-file", "the document has no root.tex", "list it in the session's document_files");
  }

  const origins = (file: string): string | undefined => {
    const isBody = path.resolve(directory, file) === bodyFile(home);
    return sources.get(isBody ? main : file)?.origin;
  };
  const generated = { directory, job: root, origins };
  const hasSynctex = interactive && format === "pdf" && engine !== "latex";
  return {
    ...generated,
    variant: name,
    engine,
    prelude: standsIn ? writePrelude(space) : undefined,
    preamble,
    isSource: (file) => sources.has(file),
    synctex: hasSynctex ? new SynctexFollower(generated, synctexFile(space)) : undefined,
  };
}
