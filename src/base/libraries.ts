// The libraries that load on first use, so that a build with nothing to do pays for none of them.
// Import only their types anywhere else.
import type * as Execa from "execa";
import type FsExtra from "fs-extra";
import type Tmp from "tmp";

/** Runs programs. See driver/process.ts. */
export async function execa(): Promise<typeof Execa.execa> {
  return (await import("execa")).execa;
}

/** Copies, moves and empties. */
export async function fsExtra(): Promise<typeof FsExtra> {
  return (await import("fs-extra")).default;
}

/** Makes scratch directories. See driver/scratch.ts. */
export async function tmp(): Promise<typeof Tmp> {
  return (await import("tmp")).default;
}
