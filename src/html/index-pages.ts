// The pages that lead to the theories: one for the library, and one for each session.
import { append } from "../base/collections.js";
import { escapeHtml } from "../base/escape.js";
import { link, list, row } from "./elements.js";
import { formalHtml } from "./formal.js";
import type { Page } from "./page.js";
import {
  GRAPH_PATH,
  LIBRARY_PATH,
  SEARCH_PATH,
  TOPICS_PATH,
  entryPath,
  href,
  sessionPath,
  theoryPath,
} from "./paths.js";
import { documentLinks, sessionLink, type SessionRecord } from "./session-record.js";

/** The site's first page: all sessions, by chapter. */
export function libraryPage(sessions: SessionRecord[], hasTopics: boolean): Page {
  const path = LIBRARY_PATH;
  const tools = [
    link(href(path, SEARCH_PATH), "Search"),
    link(href(path, GRAPH_PATH), "Theory graph"),
  ];
  if (hasTopics) tools.push(link(href(path, TOPICS_PATH), "Topics"));

  const chapters = new Map<string, string[]>();
  for (const session of sessions.toSorted((a, b) => a.name.localeCompare(b.name))) {
    append(chapters, session.chapter, sessionSummary(session));
  }
  const sections = [...chapters]
    .sort()
    .map(([chapter, summaries]) => `<h2>${escapeHtml(chapter)}</h2>\n${list(summaries)}`);

  const body = `<h1>Library</h1>\n<p>${row(tools)}</p>\n${sections.join("\n")}`;
  return { path, title: "Library", body };
}

/** A session's line on the library's page. */
function sessionSummary(session: SessionRecord): string {
  const [firstParagraph] = session.description.split(/\n\s*\n/);
  const parts = [
    sessionLink(LIBRARY_PATH, session),
    formalHtml(firstParagraph),
    ...documentLinks(LIBRARY_PATH, session),
  ];
  return row(parts.filter((html) => html !== ""));
}

/** The anchor of the prose of root.tex on a session's page. */
export const FRONT_ID = "document";

/** What a session's page shows besides its record. Each text is HTML, or empty. */
export interface SessionTexts {
  /** The prose of root.tex. */
  document: string;
  references: string;
  readme: string;
}

/** `hasEntry` says whether the session's archive entry has a page. */
export function sessionPage(session: SessionRecord, texts: SessionTexts, hasEntry: boolean): Page {
  const { document, references, readme } = texts;
  const { name, place, chapter, description } = session;
  const path = sessionPath(place);

  const graphUrl = `${href(path, GRAPH_PATH)}?session=${encodeURIComponent(name)}`;
  const links = [...documentLinks(path, session), link(graphUrl, "Theory graph")];
  if (hasEntry) links.push(link(href(path, entryPath(session.entry)), "Archive entry"));

  const theories = session.theories.map((theory) =>
    link(href(path, theoryPath(place, theory.name)), theory.name),
  );

  const lines = [
    `<h1>${escapeHtml(name)}</h1>`,
    `<p class="description">${formalHtml(description)}</p>`,
    `<p>${row(links)}</p>`,
    "<h2>Theories</h2>",
    list(theories, "ol"),
  ];
  if (document !== "") lines.push(`<div class="prose front" id="${FRONT_ID}">${document}</div>`);
  if (references !== "") lines.push(references);
  if (readme !== "") lines.push("<h2>README</h2>", `<div class="prose">${readme}</div>`);
  return { path, title: name, trail: [escapeHtml(chapter)], body: lines.join("\n") };
}
