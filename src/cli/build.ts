// isadoc build: sessions to their documents.
import { plural } from "../base/diagnostic.js";
import type { SessionResult } from "../pipeline/build.js";
import { addBuildFlags, buildRequestOf, type BuildFlags } from "./build-flags.js";
import type { Definition } from "./flags.js";

export const buildCommand: Definition = (command, terminal) => {
  command.description("build the documents of sessions or of a lone theory");
  addBuildFlags(command);

  command.action(async (paths: string[], flags: BuildFlags) => {
    const { build } = await import("../site/build.js");
    const results = await build(buildRequestOf(paths, flags, terminal), terminal.report);

    const documents = results.flatMap((result) => result.documents);
    documents.forEach(terminal.result);
    if (results.length > 1) terminal.progress(summary(results));

    if (flags.open) {
      const { openFirst } = await import("../live/viewer.js");
      await openFirst(documents, terminal.report);
    }
  });
};

/** As in `3 of 5 sessions built; failed: A, B`. */
function summary(results: SessionResult[]): string {
  const failed = results.filter(({ ok }) => !ok).map(({ session }) => session);
  const built = `${results.length - failed.length} of ${plural(results.length, "session")} built`;
  return failed.length === 0 ? built : `${built}; failed: ${failed.join(", ")}`;
}
