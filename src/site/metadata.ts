// Which archive metadata a site shows.
import path from "node:path";
import type { Metadata } from "../archive/entry.js";
import { holdsMetadata, readMetadata } from "../archive/metadata.js";
import { isInside, upwards } from "../base/files.js";
import type { Project } from "../project/project.js";
import type { Session } from "../session/session.js";

/** How many directories are searched, from a session's own upwards. */
const SEARCH_HEIGHT = 4;

/** The archive entry that a session belongs to: the directory of its ROOT file. */
export function entryName({ at, directory }: Session): string {
  return path.basename(at ? path.dirname(at.file) : directory);
}

/**
 * The metadata that lies beside the tree of `sessions`: all of it if the user named a whole tree,
 * and otherwise only that of their entries.
 */
export function findMetadata(project: Project, sessions: Session[]): Metadata | undefined {
  if (sessions.length === 0) return undefined;
  const directory = [...upwards(sessions[0].directory)]
    .slice(0, SEARCH_HEIGHT)
    .map((above) => path.join(above, "metadata"))
    .find((candidate) => holdsMetadata(candidate, project.inputs));
  if (directory === undefined) return undefined;

  const isInSession = (given: string): boolean =>
    sessions.some((session) => isInside(session.directory, path.resolve(given)));
  const namesWholeTree = !project.request.paths.every(isInSession);
  const wanted = namesWholeTree ? undefined : new Set(sessions.map(entryName));
  return readMetadata(directory, project.inputs, wanted);
}

/** What is `found` now replaces the earlier topics, and the earlier entries of the same names. */
export function mergeMetadata(earlier?: Metadata, found?: Metadata): Metadata | undefined {
  const all = [...(earlier?.entries ?? []), ...(found?.entries ?? [])];
  if (all.length === 0) return undefined;

  const byName = new Map(all.map((entry) => [entry.name, entry]));
  return { topics: found?.topics ?? earlier?.topics ?? [], entries: [...byName.values()] };
}
