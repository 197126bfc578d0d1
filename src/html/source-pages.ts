// The pages that show a theory or an ML file.
import { escapeHtml } from "../base/escape.js";
import { mlHtml } from "./ml.js";
import type { Page } from "./page.js";
import { mlFilePath, theoryPath, type SitePath } from "./paths.js";
import { sessionLink, type SessionRecord } from "./session-record.js";
import type { Heading } from "./tex/sheet.js";

export interface TheoryContent {
  /** In parts. */
  html: string[];
  /** Its headings hold no links. */
  outline: Heading[];
}

/** Links, in HTML, to the theories that one imports and to those that import it. */
export interface Neighbours {
  ancestors: string[];
  descendants: string[];
}

const FOLD_ALL_BUTTON =
  '<button id="fold-all" type="button" aria-pressed="false">Fold all proofs</button>';

export function theorySourcePage(
  session: SessionRecord,
  name: string,
  { html, outline }: TheoryContent,
  { ancestors, descendants }: Neighbours,
): Page {
  const path = theoryPath(session.place, name);
  const sidebar = [
    FOLD_ALL_BUTTON,
    sidebarSection("Ancestors", ancestors),
    sidebarSection("Descendants", descendants),
    sidebarSection("Outline", outline.map(headingLink)),
  ];
  const start = `<div class="theory">
<aside>${sidebar.join("")}</aside>
<article><h1>${escapeHtml(name)}</h1>
`;
  const body = [start, ...html, "</article>\n</div>"];
  return { path, title: name, trail: trail(path, session), body };
}

/** `name` is the file's path from the session's directory. */
export function mlSourcePage(session: SessionRecord, name: string, text: string): Page {
  const path = mlFilePath(session.place, name);
  const body = `<h1>${escapeHtml(name)}</h1>\n${mlHtml(text)}`;
  return { path, title: name, trail: trail(path, session), body };
}

function trail(from: SitePath, session: SessionRecord): string[] {
  return [escapeHtml(session.chapter), sessionLink(from, session)];
}

function sidebarSection(title: string, links: string[]): string {
  if (links.length === 0) return "";
  const items = links.map((html) => `<li>${html}</li>`).join("");
  return `<details open><summary>${title}</summary><ul>${items}</ul></details>`;
}

function headingLink({ level, id, html }: Heading): string {
  return `<a class="level${level}" href="#${id}">${html}</a>`;
}
