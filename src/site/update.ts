// How a run changes the site that earlier runs have left: what stays, and what goes.
import fs from "node:fs";
import path from "node:path";
import { isFile, isInside } from "../base/files.js";
import type { BrowserNode } from "../graph/graph-file.js";
import {
  GRAPH_PATH,
  href,
  searchIndexPath,
  sessionPath,
  theoryPath,
  usesPath,
  type SitePath,
} from "../html/paths.js";
import type { SessionRecord } from "../html/session-record.js";
import type { SiteRecord } from "./record.js";

/** A session keeps its name and some of its files when it moves to another chapter. */
function replaces(fresh: SessionRecord, earlier: SessionRecord): boolean {
  if (fresh.name === earlier.name && fresh.place.length === earlier.place.length) {
    const sources = new Set(fresh.theories.map(({ source }) => source));
    if (earlier.theories.some(({ source }) => sources.has(source))) return true;
  }
  return fresh.place.join("/") === earlier.place.join("/");
}

/** An earlier session stays unless a fresh one replaces it, or the user has deleted it. */
export function mergeSessions(
  output: string,
  earlier: SiteRecord,
  fresh: SessionRecord[],
): SessionRecord[] {
  const kept = earlier.sessions
    .filter((session) => !fresh.some((each) => replaces(each, session)))
    .filter(({ place }) => isFile(path.join(output, ...sessionPath(place))));
  return [...kept, ...fresh];
}

function pageUrls(sessions: SessionRecord[]): Set<string> {
  const urls = ({ place, theories }: SessionRecord): string[] =>
    theories.map(({ name }) => href(GRAPH_PATH, theoryPath(place, name)));
  return new Set(sessions.flatMap(urls));
}

/**
 * The graph of the theories of `sessions` and of all that they import.
 * A fresh node replaces the earlier one with its id.
 */
export function mergeNodes(
  earlier: SiteRecord,
  fresh: BrowserNode[],
  sessions: SessionRecord[],
): BrowserNode[] {
  const nodes = new Map([...earlier.nodes, ...fresh].map((node) => [node.id, node]));
  const [former, current] = [pageUrls(earlier.sessions), pageUrls(sessions)];

  const needed = new Set([...nodes.values()].filter((node) => current.has(node.path)));
  for (const { parents } of needed) {
    for (const parent of parents.flatMap((id) => nodes.get(id) ?? [])) needed.add(parent);
  }

  const hasLostPage = (node: BrowserNode): boolean =>
    former.has(node.path) && !current.has(node.path);
  return [...nodes.values()]
    .filter((node) => needed.has(node))
    .map((node) => (hasLostPage(node) ? { ...node, path: "" } : node));
}

/** The files that were made from a session's sources. Its PDFs may be the only copies, and stay. */
function filesOf({ place, theories, files = [] }: SessionRecord): SitePath[] {
  return [
    ...[sessionPath(place), searchIndexPath(place), usesPath(place), [...place, "session.graph"]],
    ...theories.map(({ name }) => theoryPath(place, name)),
    ...files.map((file) => [...place, file]),
  ];
}

/**
 * Removes what was written for the `earlier` sessions and not for the `current` ones.
 * A session whose pages could not be written has no list of files, and keeps all that it had.
 */
export function removeOutdated(
  output: string,
  earlier: SessionRecord[],
  current: SessionRecord[],
): void {
  const pathsOf = (sessions: SessionRecord[]): string[] =>
    sessions.flatMap(filesOf).map((file) => path.join(output, ...file));
  const rewritten = current.filter((session) => session.files && !earlier.includes(session));
  const gone = earlier.filter((session) => rewritten.some((fresh) => replaces(fresh, session)));

  // Where names ignore case, the page of a theory that was renamed to `ABC` is that of `Abc`.
  const kept = new Map(pathsOf(current).map((file) => [file.toLowerCase(), file]));
  for (const file of pathsOf(gone)) {
    const namesake = kept.get(file.toLowerCase());
    if (!isInside(output, file) || !isFile(file)) continue;
    if (namesake === undefined || !isSameFile(file, namesake)) fs.rmSync(file);
  }
}

function isSameFile(first: string, second: string): boolean {
  return isFile(second) && fs.statSync(first).ino === fs.statSync(second).ino;
}
