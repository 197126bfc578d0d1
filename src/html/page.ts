// What all pages share. A page is known by its path from the site's root, as a list of names.
import { escapeHtml } from "../base/escape.js";

export type SitePath = string[];

/** A user's name as one harmless component of a path. */
export function fileSafe(name: string): string {
  return name.replace(/[/\\\p{Cc}]|^\./gu, "_") || "_";
}

export function theoryPage(place: SitePath, theory: string): SitePath {
  return [...place, `${fileSafe(theory)}${/^index$/i.test(theory) ? ".thy" : ""}.html`];
}

export function href(from: SitePath, to: SitePath): string {
  let shared = 0;
  while (shared < from.length - 1 && shared < to.length - 1 && from[shared] === to[shared])
    shared++;
  return (
    "../".repeat(from.length - 1 - shared) + to.slice(shared).map(encodeURIComponent).join("/")
  );
}

/** The id of a declaration's anchor. It needs no escaping anywhere. */
export function anchorId(kind: string, name: string): string {
  return `${kind}-${name.replace(/[^\w.]/g, (character) => `-${character.charCodeAt(0).toString(16)}`)}`;
}

export function link(url: string | undefined, text: string): string {
  return url === undefined
    ? escapeHtml(text)
    : `<a href="${escapeHtml(url)}">${escapeHtml(text)}</a>`;
}

/** Data for a script, safe also inside a script element. */
export function scriptData(value: unknown): string {
  return JSON.stringify(value).replace(
    /[<\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function htmlDocument(title: string, head: string, body: string): string {
  return (
    `<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<meta name="viewport" content="width=device-width,initial-scale=1">\n` +
    `<link rel="icon" href="data:,">\n<title>${escapeHtml(title)}</title>\n${head}\n</head>\n<body>\n${body}\n</body>\n</html>\n`
  );
}

export interface Page {
  path: SitePath;
  title: string;
  /** HTML. */
  body: string;
  /** Links to the pages above it. */
  trail?: string[];
  /** Files of assets/ to run after site.js. */
  scripts?: string[];
}

export function renderPage({ path, title, body, trail = [], scripts = [] }: Page): string {
  const to = (...target: SitePath): string => escapeHtml(href(path, target));
  const styles = ["site.css", ...(body.includes('class="katex') ? ["katex.min.css"] : [])].map(
    (name) => `<link rel="stylesheet" href="${to("assets", name)}">`,
  );
  const header =
    `<header><nav aria-label="Breadcrumb">${[`<a href="${to("index.html")}">Library</a>`, ...trail].join(" / ")}</nav>` +
    `<form action="${to("search.html")}" role="search"><input type="search" name="q" placeholder="Search" aria-label="Search"></form>` +
    `<button id="theme" type="button" aria-label="Switch between light and dark">◐</button></header>`;
  const footer = "<footer>Made from the sources by isadoc, which checks no proofs.</footer>";
  const run = ["site.js", ...scripts].map(
    (name) => `<script defer src="${to("assets", name)}"></script>`,
  );
  return htmlDocument(
    title,
    [...styles, ...run].join("\n"),
    `${header}\n<main>\n${body}\n</main>\n${footer}`,
  );
}

export function isWebUrl(url: string): boolean {
  return /^(https?|ftp):\/\//i.test(url);
}

/** A link to an address of the user's, unless that could run a script or open a local file. */
export function safeLink(url: string, html: string): string {
  return isWebUrl(url) ? `<a href="${escapeHtml(url)}">${html}</a>` : html;
}
