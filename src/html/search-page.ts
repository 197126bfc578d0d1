// The search page, and the data that client/search.ts loads into it. That data is in scripts
// rather than JSON, because a page opened from a file may load nothing else.
import { scriptData } from "./elements.js";
import type { Page } from "./page.js";
import { SEARCH_PATH, SEARCH_SOURCES, href, searchIndexPath } from "./paths.js";
import type { SessionRecord } from "./session-record.js";

/** A declaration that can be found. A tuple keeps the index of a large archive small. */
export type SearchItem = [name: string, anchor: string, statement: string];

/** A heading, or a text with the heading above it. */
export type Passage = [anchor: string, heading: string, text: string];

/** A session's index is a list of these. A site may hold indexes from earlier releases. */
export interface SearchTheory {
  name: string;
  /** From the search page. */
  url: string;
  items: SearchItem[];
  passages?: Passage[];
}

const PROMPT = "Names, parts of a statement, or words of the text";

export const SEARCH_PAGE: Page = {
  path: SEARCH_PATH,
  title: "Search",
  scripts: [SEARCH_SOURCES, "search.js"],
  body: `<h1>Search</h1>
<input id="query" type="search" aria-label="${PROMPT}" placeholder="${PROMPT}" autofocus>
<p id="status" role="status"></p>
<ol id="results"></ol>`,
};

/** The script that hands one session's index to the page. */
export function searchScript(theories: SearchTheory[]): string {
  return `isadocSearch(${scriptData(theories)});\n`;
}

/** The script that tells the page where the sessions' indexes are. */
export function searchSourcesScript(sessions: SessionRecord[]): string {
  const urls = sessions.map(({ place }) => href(SEARCH_PATH, searchIndexPath(place)));
  return `window.isadocSearchSources = ${scriptData(urls)};\n`;
}
