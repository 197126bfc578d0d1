// From the paths that the user names to sessions and lone theories.
import fs from "node:fs";
import path from "node:path";
import { unique } from "../base/collections.js";
import { fail, shortPath, type Report } from "../base/diagnostic.js";
import { isDirectory } from "../base/files.js";
import type { Library } from "./library.js";
import { readRootMl } from "./root-ml.js";
import { emptySession, type Session } from "./session.js";

/** A session to work on, or one theory file with the session that it takes its options from. */
export interface Target {
  session: Session;
  file?: string;
}

/** What a target's output is called. */
export function targetName({ session, file }: Target): string {
  return file === undefined ? session.name : path.basename(file, ".thy");
}

/** Tells a target from all others of a request. */
export function targetKey({ session, file }: Target): string {
  return file ?? session.name;
}

function theoryTarget(library: Library, file: string): Target {
  const directory = path.dirname(file);
  library.catalog.declaredIn(directory);
  const covering = library.catalog.covering(directory);
  const session =
    covering.find(({ theories }) =>
      theories.some(({ name }) => path.basename(name) === path.basename(file, ".thy")),
    ) ?? covering[0];
  if (session?.at) library.catalog.searchAround(path.dirname(session.at.file));
  return { session: session ?? emptySession(path.basename(file, ".thy"), directory), file };
}

function sessionsAt(library: Library, directory: string, report: Report): Session[] {
  const { catalog, inputs, environment } = library;
  const declared = catalog.tree(directory).flatMap((each) => catalog.declaredIn(each));
  const rootMl = path.join(directory, "ROOT.ML");
  if (declared.length === 0 && inputs.has(rootMl))
    return [readRootMl(rootMl, path.basename(directory), inputs, environment, report)];
  const sessions =
    declared.length > 0
      ? declared
      : catalog.covering(directory).filter((session) => session.directory === directory);
  if (sessions.length === 0) return sessionsBelow(library, directory, report);
  catalog.searchAround(
    declared.length > 0 ? directory : path.dirname(sessions[0].at?.file ?? directory),
  );
  return sessions;
}

/** An archive keeps its entries in thys/, and an old one lists them nowhere. */
function sessionsBelow(library: Library, directory: string, report: Report): Session[] {
  const entries = fs
    .readdirSync(directory)
    .sort()
    .map((name) => path.join(directory, name));
  const holding = entries.filter((entry) =>
    ["ROOT", "ROOT.ML"].some((name) => library.inputs.has(path.join(entry, name))),
  );
  if (isDirectory(path.join(directory, "thys")))
    return sessionsAt(library, path.join(directory, "thys"), report);
  if (holding.length === 0)
    fail(
      "no-session",
      `${shortPath(directory)} holds no session: it has no ROOT, ROOTS or ROOT.ML that declares one`,
      "run isadoc mkroot there, or name a .thy file",
    );
  return holding.flatMap((entry) => sessionsAt(library, entry, report));
}

export function findTargets(library: Library, paths: readonly string[], report: Report): Target[] {
  const targets = unique(paths.map((given) => path.resolve(given))).flatMap((full): Target[] => {
    const directory =
      /^ROOT(S|\.ML)?$/.test(path.basename(full)) && library.inputs.has(full)
        ? path.dirname(full)
        : full;
    if (isDirectory(directory))
      return sessionsAt(library, directory, report).map((session) => ({ session }));
    if (!library.inputs.has(full))
      fail(
        "missing-file",
        `there is no file or directory ${shortPath(full)}`,
        "name a session's directory, a tree with ROOTS, or a .thy file",
      );
    if (!full.endsWith(".thy"))
      fail("no-session", `${shortPath(full)} is not a theory file`, "its name must end in .thy");
    return [theoryTarget(library, full)];
  });
  const seen = new Map<string, Session>();
  return targets.filter((target) => {
    const { session } = target;
    const other = seen.get(targetKey(target));
    if (other && other !== session)
      fail(
        "session",
        `two sessions are called ${session.name}`,
        `the other is in ${shortPath(other.directory)}`,
        session.at,
      );
    seen.set(targetKey(target), session);
    return !other;
  });
}
