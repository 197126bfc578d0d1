// Phase 4, publish: puts a finished document where the user opens it.
//
// Invariant: that file is always a whole document, the last good one or the new one. Nothing
// else in the pipeline writes it, and it is replaced in one step.
import fs from "node:fs";
import { writeAtomic } from "../base/files.js";
import type { Work } from "../driver/pass.js";
import { removeFiles } from "./workdir.js";
import { synctexFile, type Workspace } from "./workspace.js";

interface Finished {
  bytes: Buffer;
  /** Absent if the document's own script has made it. */
  work?: Work;
}

/** The document goes first, for a viewer need not wait for the SyncTeX data. */
export async function publish(space: Workspace, { bytes, work }: Finished): Promise<void> {
  writeAtomic(space.file, bytes);
  space.onDocument?.(space.file);

  const file = synctexFile(space);
  const synctex = await work?.synctex?.data();
  if (work) removeFiles(work.directory, [`${work.job}.synctex`]);
  // Data of an earlier document would lead to the wrong lines.
  if (synctex) writeAtomic(file, synctex);
  else if (space.format === "pdf") fs.rmSync(file, { force: true });
}
