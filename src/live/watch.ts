// `watch`: builds, and builds again whenever a file that the last build looked at has changed.
import { explain, type Report } from "../base/diagnostic.js";
import { Inputs } from "../base/files.js";
import { Shelf } from "../base/shelf.js";
import type { BuildRequest, SessionResult, Watcher } from "../pipeline/build.js";
import { HeadStarts } from "../pipeline/cache/head-starts.js";
import { EditTracker } from "../pipeline/edit-tracker.js";
import type { EditListener } from "../pipeline/edits.js";
import { build } from "../site/build.js";
import { Changes } from "./changes.js";

/** Who is told of each build. */
export interface Rounds {
  onStart(): void;
  /** Called for failed builds too. */
  onBuilt(results: SessionResult[]): void;
  /** Only for one who listens does TeX set the edited pages first. */
  edits?: EditListener;
}

/** Goes on until `signal` is raised. */
export async function watch(
  request: BuildRequest,
  report: Report,
  signal: AbortSignal,
  rounds: Rounds,
): Promise<void> {
  const changes = new Changes(signal);
  const headStarts = new HeadStarts(new EditTracker(rounds.edits));
  const shelf = new Shelf();

  while (!signal.aborted) {
    rounds.onStart();
    const inputs = new Inputs(shelf);
    const results = await buildOnce(request, report, { inputs, headStarts });
    changes.listenTo(inputs);
    // Without a head start the next build is only slower, and will meet any real obstacle itself.
    await headStarts.anticipateEdit().catch(() => undefined);
    rounds.onBuilt(results);
    await changes.waitFor(inputs);
  }
  await Promise.all([changes.close(), headStarts.close()]);
}

/** No failure ends the watch, for the next save may mend it. */
async function buildOnce(
  request: BuildRequest,
  report: Report,
  watcher: Watcher,
): Promise<SessionResult[]> {
  let results: SessionResult[] = [];
  try {
    results = await build(request, report, watcher);
  } catch (error) {
    explain(error).forEach(report);
  }

  // The file with the error may be one that only TeX has read. Looking at it makes it an input.
  for (const { file } of results.flatMap(({ diagnostics }) => diagnostics)) {
    if (file) watcher.inputs.has(file);
  }
  return results;
}
