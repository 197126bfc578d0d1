// Where everything is in a site, so that the pages of one session can link to those of others.
import type { TexOptions } from "../driver/toolchain.js";
import { href, theoryPath, type SitePath } from "../html/paths.js";
import type { SessionRecord } from "../html/session-record.js";
import type { Project } from "../project/project.js";
import { ownTheories, type Plan } from "../session/plan.js";
import { ancestry, type Theory } from "../session/theory.js";
import { sourceKey } from "./record.js";

/** A theory that has a page in the site. */
export interface MappedTheory {
  page: SitePath;
  /** The files of the theories that import it, among those being published. */
  importers: string[];
}

/** What a session's pages must know of the whole site. Plain data, for it is sent to threads. */
export interface SiteMap {
  /** The site's root directory. */
  output: string;
  /** The URL of a library that has the theories which this site lacks. */
  remote?: string;
  /** The sessions being published, by the keys of their targets. */
  sessions: Map<string, SessionRecord>;
  /** By theory file. */
  theories: Map<string, MappedTheory>;
  /** The archive entries that have pages. */
  entries: Set<string>;
  /** Present if TeX may run, to draw pictures. */
  tex?: Pick<TexOptions, "shellEscape" | "timeout">;
}

/** The theories of `sessions` that `plans` reach, with their importers among those plans. */
export function mapTheories(sessions: SessionRecord[], plans: Plan[]): Map<string, MappedTheory> {
  const pages = new Map<string, SitePath>();
  for (const { place, theories } of sessions) {
    for (const { name, source } of theories) pages.set(source, theoryPath(place, name));
  }

  const planned = plans.flatMap(({ theories }) => theories.map(({ theory }) => theory));
  const mapped = new Map<string, MappedTheory>();
  for (const { file } of ancestry(...planned)) {
    if (file === undefined) continue;
    const page = pages.get(sourceKey(file));
    if (page) mapped.set(file, { page, importers: [] });
  }
  for (const { theory, file } of plans.flatMap(ownTheories)) {
    for (const parent of theory.imports) {
      if (parent.file !== undefined) mapped.get(parent.file)?.importers.push(file);
    }
  }
  return mapped;
}

/** The page of a theory, if it has one in this site. */
export function pageOf({ theories }: SiteMap, { file }: Theory): SitePath | undefined {
  return file === undefined ? undefined : theories.get(file)?.page;
}

/** In Isabelle's library, a session that is named after a logic is in that logic's chapter. */
const LOGIC_SESSION = /^(HOL|FOL|ZF|Pure)(CF)?(-|$)/;

/** How the page `from` links to a theory: within the site, or else into the remote library. */
export function theoryUrl(
  site: SiteMap,
  from: SitePath,
  theory: Theory,
  project: Project,
): string | undefined {
  const page = pageOf(site, theory);
  if (page) return href(from, page);
  if (site.remote === undefined) return undefined;

  const session = theory.qualifier;
  const logic = LOGIC_SESSION.exec(session)?.[1];
  const chapter = logic ?? project.library.session(session)?.chapter ?? "Unsorted";
  const root = site.remote.replace(/\/*$/, "/");
  return root + [chapter, session, `${theory.name}.html`].map(encodeURIComponent).join("/");
}
