// The whole of `isadoc build`: the documents, and then the pages that publish them.
import type { Report } from "../base/diagnostic.js";
import {
  buildSessions,
  type BuildRequest,
  type BuiltSessions,
  type SessionResult,
  type Watcher,
} from "../pipeline/build.js";
import { enabled } from "../session/options.js";
import { optionsOf } from "../session/session.js";

/**
 * Builds the documents of a request.
 * A session that fails is reported in its result, and the others go on.
 */
export async function build(
  request: BuildRequest,
  report: Report = () => undefined,
  watcher?: Watcher,
): Promise<SessionResult[]> {
  const built = await buildSessions(request, report, watcher);
  await addToLibrary(built, report);
  return built.results;
}

/** As in Isabelle, a session that builds and sets browser_info joins the user's HTML library. */
async function addToLibrary(built: BuiltSessions, report: Report): Promise<void> {
  const { project, targets, results } = built;
  const browsable = targets.filter(({ session }, index) => {
    const options = optionsOf(session, project.request.options);
    return results[index].ok && enabled(options, "browser_info");
  });
  if (browsable.length === 0) return;

  // Most builds have no such session, and do not load the HTML back end.
  const { writeBrowserInfo } = await import("./site.js");
  await writeBrowserInfo(project, browsable, results, report);
}
