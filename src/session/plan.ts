// From the paths that the user names to the theories of each session.
import fs from "node:fs";
import path from "node:path";
import { unique } from "../base/collections.js";
import { InputError, diagnostic, fail, shortPath, type Report } from "../base/diagnostic.js";
import { isDirectory, isInside } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import { ancestry, type Library, type Theory } from "./library.js";
import type { Options } from "./options.js";
import { readRootMl } from "./root-ml.js";
import { emptySession, type Session, type TheoryEntry } from "./session.js";

/** A session to work on, or one theory file with the session that it takes its options from. */
export interface Target {
  session: Session;
  file?: string;
}

export interface PlannedTheory {
  theory: Theory;
  file: string;
  options: Options;
  /** `listed` in session.tex; `extra` from document_theories; `hidden` by `document = false`. */
  role: "listed" | "extra" | "hidden";
}

export interface Plan extends Target {
  options: Options;
  /** In Isabelle's order: each after its imports. */
  theories: PlannedTheory[];
}

function theoryTarget(library: Library, file: string): Target {
  const directory = path.dirname(file);
  library.catalog.declaredIn(directory);
  const covering = library.catalog.covering(directory);
  const session = covering.find(({ theories }) => theories.some(({ name }) => path.basename(name) === path.basename(file, ".thy"))) ?? covering[0];
  if (session?.at) library.catalog.searchAround(path.dirname(session.at.file));
  return { session: session ?? emptySession(path.basename(file, ".thy"), directory), file };
}

function sessionsAt(library: Library, directory: string, report: Report): Session[] {
  const { catalog, inputs, environment } = library;
  const declared = catalog.tree(directory).flatMap((each) => catalog.declaredIn(each));
  const rootMl = path.join(directory, "ROOT.ML");
  if (declared.length === 0 && inputs.has(rootMl)) return [readRootMl(rootMl, path.basename(directory), inputs, environment, report)];
  const sessions = declared.length > 0 ? declared : catalog.covering(directory).filter((session) => session.directory === directory);
  if (sessions.length === 0) return sessionsBelow(library, directory, report);
  catalog.searchAround(declared.length > 0 ? directory : path.dirname(sessions[0].at?.file ?? directory));
  return sessions;
}

/** An archive keeps its entries in thys/, and an old one lists them nowhere. */
function sessionsBelow(library: Library, directory: string, report: Report): Session[] {
  const entries = fs.readdirSync(directory).sort().map((name) => path.join(directory, name));
  const holding = entries.filter((entry) => ["ROOT", "ROOT.ML"].some((name) => library.inputs.has(path.join(entry, name))));
  if (isDirectory(path.join(directory, "thys"))) return sessionsAt(library, path.join(directory, "thys"), report);
  if (holding.length === 0) fail("no-session", `${shortPath(directory)} holds no session: it has no ROOT, ROOTS or ROOT.ML that declares one`, "run isadoc mkroot there, or name a .thy file");
  return holding.flatMap((entry) => sessionsAt(library, entry, report));
}

export function findTargets(library: Library, paths: readonly string[], report: Report): Target[] {
  const targets = unique(paths.map((given) => path.resolve(given))).flatMap((full): Target[] => {
    const directory = /^ROOT(S|\.ML)?$/.test(path.basename(full)) && library.inputs.has(full) ? path.dirname(full) : full;
    if (isDirectory(directory)) return sessionsAt(library, directory, report).map((session) => ({ session }));
    if (!library.inputs.has(full)) fail("missing-file", `there is no file or directory ${shortPath(full)}`, "name a session's directory, a tree with ROOTS, or a .thy file");
    if (!full.endsWith(".thy")) fail("no-session", `${shortPath(full)} is not a theory file`, "its name must end in .thy");
    return [theoryTarget(library, full)];
  });
  const seen = new Map<string, Session>();
  return targets.filter(({ session, file }) => {
    const other = seen.get(file ?? session.name);
    if (other && other !== session) fail("session", `two sessions are called ${session.name}`, `the other is in ${shortPath(other.directory)}`, session.at);
    seen.set(file ?? session.name, session);
    return !other;
  });
}

function resolveEntry(library: Library, session: Session, entry: TheoryEntry, report: Report): Theory[] {
  const theory = library.resolve(entry.name, session.directory, session, () => entry.at);
  if (theory) return [theory];
  const message = `cannot find the theory ${entry.name}`;
  // A theory of another session is like any import; one of ours that is absent is a mistake.
  if (/^[~$]|^[^/]+\.[^/]+$/.test(entry.name) || entry.options.document === "false") {
    report(diagnostic("warning", "missing-import", message, "name the directory of its session with -d", entry.at));
    return [];
  }
  const present = library.inputs.walk(session.directory).filter((name) => name.endsWith(".thy")).map((name) => name.slice(0, -4));
  throw new InputError([diagnostic("error", "missing-theory", message, didYouMean(entry.name, present) ?? `there is no ${entry.name}.thy in ${shortPath(session.directory)}`, entry.at)]);
}

/** The theories that the parent sessions load from the same directories, and that therefore are not this session's. */
function inherited(library: Library, session: Session): Set<Theory> {
  const sharing = library.parents(session).filter(({ directory }) => isInside(directory, session.directory) || isInside(session.directory, directory));
  return new Set(ancestry(...sharing.flatMap((parent) => parent.theories.flatMap(({ name }) => library.resolve(name, parent.directory, parent) ?? []))));
}

function sessionTheories(library: Library, session: Session, options: Options, report: Report): PlannedTheory[] {
  const seen = inherited(library, session);
  const planned: PlannedTheory[] = [];
  for (const entry of session.theories) {
    for (const root of resolveEntry(library, session, entry, report)) {
      // A theory takes the options of the entry that first loads it.
      for (const theory of ancestry(root)) {
        const { file } = theory;
        const ours = theory.qualifier === session.name || (theory === root && entry.name.includes("/") && !/^[~$]/.test(entry.name));
        if (seen.has(theory) || file === undefined || !ours) continue;
        seen.add(theory);
        planned.push({ theory, file, options: { ...options, ...entry.options }, role: entry.options.document === "false" ? "hidden" : "listed" });
      }
    }
  }
  for (const entry of session.documentTheories) {
    for (const theory of resolveEntry(library, session, entry, report)) {
      if (theory.file !== undefined) planned.push({ theory, file: theory.file, options, role: "extra" });
      else report(diagnostic("warning", "missing-import", `the source of ${entry.name} is not here`, "set ISABELLE_HOME to include it in the document", entry.at));
    }
  }
  return planned;
}

function loneTheory(library: Library, session: Session, file: string, options: Options): PlannedTheory {
  const theory = library.load(file, session);
  const loads = (entry: TheoryEntry): boolean => {
    try {
      const root = library.resolve(entry.name, session.directory, session);
      return root !== undefined && ancestry(root).includes(theory);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  const entry = session.theories.some((each) => Object.keys(each.options).length > 0) ? session.theories.find(loads) : undefined;
  return { theory, file, options: { ...options, ...entry?.options }, role: "listed" };
}

/** `overrides` are the command line's options: they win over the session's, though not over those of single theories. */
export function planTarget(library: Library, target: Target, overrides: Options, report: Report): Plan {
  const { session, file } = target;
  const options = { ...session.options, ...overrides };
  const theories = file === undefined ? sessionTheories(library, session, options, report) : [loneTheory(library, session, file, options)];
  const warnings = new Map(ancestry(...theories.map(({ theory }) => theory)).flatMap(({ missing }) => missing.map(({ name, warning }) => [name, warning] as const)).reverse());
  for (const warning of [...warnings.values()].reverse()) report(warning);
  const names = new Map<string, string>();
  for (const { theory, file } of theories.filter(({ role }) => role !== "hidden")) {
    const other = names.get(theory.name) ?? file;
    if (other !== file) fail("session", `two theories of ${session.name} are called ${theory.name}`, `rename this one or ${shortPath(other)}`, { file, line: 1, column: 1 });
    names.set(theory.name, file);
  }
  return { ...target, options, theories };
}
