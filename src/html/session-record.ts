// A published session, as other pages see it.
import { link } from "./elements.js";
import { href, sessionPath, type SitePath } from "./paths.js";

/** Sites keep this in their record, so a change here is one to the format of site/record.ts. */
export interface SessionRecord {
  name: string;
  chapter: string;
  /** Its directory in the site. */
  place: SitePath;
  description: string;
  /** The name of its source directory, which is that of its archive entry. */
  entry: string;
  /** Each after its imports, with the `sourceKey` of its file. */
  theories: { name: string; source: string }[];
  /** The names of the built documents in `place`. */
  documents: string[];
  /** The other files that were written into `place` for its theories. Release 0.1.0 has none. */
  files?: string[];
  /** The places, joined by slashes, of the sessions whose names it uses. Nor has it these. */
  uses?: string[];
}

export function sessionLink(from: SitePath, { name, place }: SessionRecord): string {
  return link(href(from, sessionPath(place)), name);
}

export function documentLinks(from: SitePath, { place, documents }: SessionRecord): string[] {
  return documents.map((name) => link(href(from, [...place, name]), name));
}
