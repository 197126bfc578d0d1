// The pages that show a theory or an ML file.
import { escapeHtml } from "../base/escape.js";
import { formalHtml } from "./formal.js";
import type { SessionRecord } from "./indexes.js";
import { mlHtml } from "./ml.js";
import { fileSafe, href, link, theoryPage, type Page, type SitePath } from "./page.js";
import type { Heading } from "./theory.js";

export interface Neighbours {
  /** Links to the theories that it imports, and to those that import it. */
  ancestors: string[];
  descendants: string[];
}

function trail(from: SitePath, { chapter, name, place }: SessionRecord): string[] {
  return [escapeHtml(chapter), link(href(from, [...place, "index.html"]), name)];
}

function section(title: string, items: string[]): string {
  return items.length === 0
    ? ""
    : `<details open><summary>${title}</summary><ul>${items.map((item) => `<li>${item}</li>`).join("")}</ul></details>`;
}

export function theorySourcePage(
  session: SessionRecord,
  name: string,
  html: string,
  headings: Heading[],
  { ancestors, descendants }: Neighbours,
): Page {
  const path = theoryPage(session.place, name);
  const outline = headings.map(
    ({ level, id, html: title }) => `<a class="level${level}" href="#${id}">${title}</a>`,
  );
  const aside = `<button id="fold-all" type="button" aria-pressed="false">Fold all proofs</button>${section("Ancestors", ancestors)}${section("Descendants", descendants)}${section("Outline", outline)}`;
  return {
    path,
    title: name,
    trail: trail(path, session),
    body: `<div class="theory">\n<aside>${aside}</aside>\n<article><h1>${escapeHtml(name)}</h1>\n${html}</article>\n</div>`,
  };
}

/** For a theory that does not parse. */
export function plainSource(text: string): string {
  return `<div class="source">${formalHtml(text)}</div>`;
}

/** `name` is the file's path from the session's directory. */
export function mlSourcePage(session: SessionRecord, name: string, text: string): Page {
  const path = [...session.place, "files", ...`${name}.html`.split("/").map(fileSafe)];
  return {
    path,
    title: name,
    trail: trail(path, session),
    body: `<h1>${escapeHtml(name)}</h1>\n${mlHtml(text)}`,
  };
}
