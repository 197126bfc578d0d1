// From the paths that the user names to sessions and lone theories.
import fs from "node:fs";
import path from "node:path";
import { unique } from "../base/collections.js";
import { fail, shortPath, type Report } from "../base/diagnostic.js";
import { isDirectory } from "../base/files.js";
import type { Library } from "./library.js";
import { readRootMl } from "./root-ml.js";
import { emptySession, type Session } from "./session.js";

/** A session to work on, or one theory file with the session that gives it its options. */
export interface Target {
  session: Session;
  file?: string;
  /** Even among several, it writes to its document_output itself, as it does in Isabelle. */
  ownsOutput?: boolean;
}

/** What a target's output is called. */
export function targetName({ session, file }: Target): string {
  return file === undefined ? session.name : path.basename(file, ".thy");
}

/** Tells a target from all others of a request. */
export function targetKey({ session, file }: Target): string {
  return file ?? session.name;
}

/** Naming one of these files is like naming its directory. */
const SESSION_FILES = ["ROOT", "ROOTS", "ROOT.ML"];

/** A theory's session is one around it, preferably one that lists it, or else made up. */
function theoryTarget({ catalog }: Library, file: string): Target {
  const directory = path.dirname(file);
  const name = path.basename(file, ".thy");
  // `covering` passes over a broken ROOT, but one beside the theory is the user's to mend.
  catalog.declaredIn(directory);

  const covering = catalog.covering(directory);
  const listsIt = ({ theories }: Session): boolean =>
    theories.some((entry) => path.basename(entry.name) === name);
  const session = covering.find(listsIt) ?? covering.at(0) ?? emptySession(name, directory);
  if (session.at) catalog.searchAround(path.dirname(session.at.file));
  return { session, file };
}

/** The sessions that naming `directory` stands for. The first way that gives any is taken. */
function sessionsAt(library: Library, directory: string, report: Report): Session[] {
  const { catalog, inputs, environment } = library;

  const declaredHere = catalog.tree(directory).flatMap((each) => catalog.declaredIn(each));
  if (declaredHere.length > 0) {
    catalog.searchAround(directory);
    return declaredHere;
  }

  const rootMl = path.join(directory, "ROOT.ML");
  if (inputs.has(rootMl)) {
    return [readRootMl(rootMl, path.basename(directory), inputs, environment, report)];
  }

  const declaredAbove = catalog.covering(directory).filter((each) => each.directory === directory);
  if (declaredAbove.length > 0) {
    catalog.searchAround(path.dirname(declaredAbove[0].at?.file ?? directory));
    return declaredAbove;
  }

  return sessionsBelow(library, directory, report);
}

/** An archive keeps its entries in thys/, and an old one lists them nowhere. */
function sessionsBelow(library: Library, directory: string, report: Report): Session[] {
  const hasRoot = (entry: string): boolean =>
    ["ROOT", "ROOT.ML"].some((name) => library.inputs.has(path.join(entry, name)));
  const names = fs.readdirSync(directory).sort();
  const entries = names.map((name) => path.join(directory, name)).filter(hasRoot);

  const thys = path.join(directory, "thys");
  if (isDirectory(thys)) return sessionsAt(library, thys, report);

  if (entries.length === 0) {
    const reason = "it has no ROOT, ROOTS or ROOT.ML that declares one";
    const hint = "run isadoc mkroot there, or name a .thy file";
    fail("no-session", `${shortPath(directory)} holds no session: ${reason}`, hint);
  }
  return entries.flatMap((entry) => sessionsAt(library, entry, report));
}

/** The targets that one absolute path stands for. */
function targetsAt(library: Library, given: string, report: Report): Target[] {
  const isSessionFile = SESSION_FILES.includes(path.basename(given)) && library.inputs.has(given);
  const directory = isSessionFile ? path.dirname(given) : given;
  if (isDirectory(directory)) {
    return sessionsAt(library, directory, report).map((session) => ({ session }));
  }

  if (!library.inputs.has(given)) {
    const hint = "name a session's directory, a tree with ROOTS, or a .thy file";
    fail("missing-file", `there is no file or directory ${shortPath(given)}`, hint);
  }
  if (!given.endsWith(".thy")) {
    fail("no-session", `${shortPath(given)} is not a theory file`, "its name must end in .thy");
  }
  return [theoryTarget(library, given)];
}

/** A session that is reached twice counts once. Two sessions of one name are an error. */
function withoutRepeats(targets: Target[]): Target[] {
  const byKey = new Map<string, Target>();
  for (const target of targets) {
    const { session } = target;
    const earlier = byKey.get(targetKey(target))?.session;
    if (!earlier) {
      byKey.set(targetKey(target), target);
    } else if (earlier !== session) {
      const hint = `the other is in ${shortPath(earlier.directory)}`;
      fail("session", `two sessions are called ${session.name}`, hint, session.at);
    }
  }
  return [...byKey.values()];
}

/** What `paths` name, in their order. The sessions around them become known to the library. */
export function findTargets(library: Library, paths: readonly string[], report: Report): Target[] {
  const absolute = unique(paths.map((given) => path.resolve(given)));
  return withoutRepeats(absolute.flatMap((given) => targetsAt(library, given, report)));
}
