// Phase 4, publish: puts a finished document where the user opens it.
//
// Invariant: that file is always a whole document, the last good one or the new one. Nothing
// else in the pipeline writes it, and it is replaced in one step.
import fs from "node:fs";
import { writeAtomic } from "../base/files.js";
import type { Work } from "../driver/pass.js";
import { retargetSynctex } from "../driver/synctex.js";
import { removeFiles } from "./workdir.js";
import type { Workspace } from "./workspace.js";

interface Finished {
  bytes: Buffer;
  /** Absent if the document's own script has made it. */
  work?: Work;
}

/** The document goes first, for a viewer need not wait for the SyncTeX data. */
export function publish(space: Workspace, { bytes, work }: Finished): void {
  writeAtomic(space.file, bytes);
  space.onDocument?.(space.file);

  const synctex = work && takeSynctex(work);
  if (space.format !== "pdf") return;
  // Data of an earlier document would lead to the wrong lines.
  const file = space.file.replace(/\.pdf$/, ".synctex.gz");
  if (synctex) writeAtomic(file, synctex);
  else fs.rmSync(file, { force: true });
}

/** The SyncTeX data of the last pass, pointed at the theories. TeX's own large file is removed. */
function takeSynctex({ directory, job, origins, synctex }: Work): Buffer | undefined {
  const data = synctex ? retargetSynctex(directory, job, origins) : undefined;
  removeFiles(directory, [`${job}.synctex`]);
  return data;
}
