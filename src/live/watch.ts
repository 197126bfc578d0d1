import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { watch as watchPaths } from "chokidar";
import { explain, type Report } from "../base/diagnostic.js";
import { Inputs, isDirectory, stamp, upwards } from "../base/files.js";
import { closeAheads, type Aheads } from "../driver/ahead.js";
import type { BuildRequest, SessionResult } from "../pipeline/build.js";
import { build } from "../site/build.js";

/** An editor's save may be several writes and renames; they count as one if they come this close, in ms. */
const QUIET = 15;
/** In ms. Stamps are compared this often even without an event, for file systems that send none. */
const POLL = 1000;

/**
 * Builds, and builds again whenever a file that the last build read or missed has changed, until `signal` is raised.
 * Events only say when to look. The stamps say whether anything changed, so no save is lost, even one during a build.
 */
export async function watch(
  request: BuildRequest,
  report: Report,
  signal: AbortSignal,
  onBuilt: (results: SessionResult[]) => void,
): Promise<void> {
  const aheads: Aheads = new Map();
  let wake = (): void => undefined;
  // Directories are watched rather than files, which an atomic save replaces.
  const watcher = watchPaths([], { depth: 0, ignoreInitial: true, atomic: false })
    .on("raw", () => wake())
    .on("error", () => undefined);
  const watched = new Set<string>();
  signal.addEventListener("abort", () => wake());
  while (!signal.aborted) {
    const inputs = new Inputs();
    let results: SessionResult[] = [];
    try {
      results = await build(request, report, { inputs, aheads });
    } catch (error) {
      explain(error).forEach(report);
    }
    // The file with the error may be one that only TeX has read.
    for (const { file } of results.flatMap(({ diagnostics }) => diagnostics))
      if (file) inputs.has(file);
    for (const [file, known] of inputs.seen) {
      const directory = [...upwards(isDirectory(file) ? file : path.dirname(file))].find(
        isDirectory,
      );
      // TeX's own files, and those missed far above the project, are left to the poll.
      if (
        !directory ||
        watched.has(directory) ||
        /\/(texmf|bin\/)/.test(file) ||
        (known === "absent" && !file.endsWith(".thy"))
      )
        continue;
      watched.add(directory);
      watcher.add(directory);
    }
    onBuilt(results);
    while (!signal.aborted && [...inputs.seen].every(([file, known]) => stamp(file) === known)) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, POLL);
        wake = () => (clearTimeout(timer), resolve());
      });
    }
    await sleep(QUIET);
  }
  await Promise.all([watcher.close(), closeAheads(aheads)]);
}
