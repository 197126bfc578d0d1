// The whole of `build`: the documents, and then the pages of sessions that set browser_info.
import type { Report } from "../base/diagnostic.js";
import {
  buildSessions,
  type BuildRequest,
  type SessionResult,
  type Watcher,
} from "../pipeline/build.js";
import { enabled } from "../session/options.js";
import { optionsOf } from "../session/session.js";

/** Builds the documents of a request. A session that fails is reported in its result, and the others go on. */
export function build(
  request: BuildRequest,
  report: Report = () => undefined,
  watcher?: Watcher,
): Promise<SessionResult[]> {
  return buildSessions(
    request,
    report,
    async (project, built, results) => {
      const browsable = built.filter(({ session }) =>
        enabled(optionsOf(session, request.options), "browser_info"),
      );
      if (browsable.length === 0) return;
      const { writeBrowserInfo } = await import("./site.js");
      await writeBrowserInfo(project, browsable, results, report);
    },
    watcher,
  );
}
