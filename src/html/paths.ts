// What the files of a site are called, and the URLs between them.
//
//   index.html  search.html  graph.html  topics.html
//   assets/               scripts, styles and fonts
//   entries/ENTRY.html    from an archive's metadata
//   CHAPTER/SESSION/      a session's "place": index.html, THEORY.html and PDFs, with
//     files/…             the pages of its ML files
//     pictures/…          its images, and what TeX has drawn
//     statements/…        for each theory, what its names show on hover
//     search.js  uses.js  what can be found in it, and which names it uses

/** A file or directory, as the names that lead to it from the site's root. */
export type SitePath = string[];

export const LIBRARY_PATH: SitePath = ["index.html"];
export const SEARCH_PATH: SitePath = ["search.html"];
export const GRAPH_PATH: SitePath = ["graph.html"];
export const TOPICS_PATH: SitePath = ["topics.html"];

/** The scripts in assets/ that hold a site's own data. */
export const GRAPH_DATA = "graph-data.js";
export const SEARCH_SOURCES = "search-sources.js";
export const USE_SOURCES = "use-sources.js";

/** A separator, a control character or a leading dot. */
const UNSAFE_IN_FILE_NAME = /[/\\\p{Cc}]|^\./gu;

/** A user's name as one harmless component of a path. */
export function fileSafe(name: string): string {
  return name.replace(UNSAFE_IN_FILE_NAME, "_") || "_";
}

export function sessionPath(place: SitePath): SitePath {
  return [...place, "index.html"];
}

export function searchIndexPath(place: SitePath): SitePath {
  return [...place, "search.js"];
}

export function usesPath(place: SitePath): SitePath {
  return [...place, "uses.js"];
}

/** `page` is that of a theory. */
export function statementsPath(page: SitePath): SitePath {
  return [...page.slice(0, -1), "statements", `${page[page.length - 1]}.js`];
}

/** `file` is its path from the document's directory. */
export function picturePath(place: SitePath, file: string): SitePath {
  return [...place, "pictures", ...file.split("/").map(fileSafe)];
}

export function theoryPath(place: SitePath, theory: string): SitePath {
  // The session's own page must survive a theory called Index, also where names ignore case.
  const extension = /^index$/i.test(theory) ? ".thy.html" : ".html";
  return [...place, fileSafe(theory) + extension];
}

/** `file` is the path of an ML file from the session's directory. */
export function mlFilePath(place: SitePath, file: string): SitePath {
  return [...place, "files", ...`${file}.html`.split("/").map(fileSafe)];
}

export function entryPath(entry: string): SitePath {
  return ["entries", `${fileSafe(entry)}.html`];
}

/** The URL from one file to another. It is relative, so that a site works wherever it is put. */
export function href(from: SitePath, to: SitePath): string {
  const depth = from.length - 1;
  const limit = Math.min(depth, to.length - 1);
  let shared = 0;
  while (shared < limit && from[shared] === to[shared]) shared++;

  return "../".repeat(depth - shared) + to.slice(shared).map(encodeURIComponent).join("/");
}

/** The id of an anchor, such as `fact-rev_rev`. It needs no escaping anywhere. */
export function anchorId(kind: string, name: string): string {
  const inHex = (character: string): string => `-${character.charCodeAt(0).toString(16)}`;
  return `${kind}-${name.replace(/[^\w.]/g, inHex)}`;
}
