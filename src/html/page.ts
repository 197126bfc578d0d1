// The frame that all pages share: head, header and footer.
import { escapeHtml } from "../base/escape.js";
import { link } from "./elements.js";
import { LIBRARY_PATH, SEARCH_PATH, href, type SitePath } from "./paths.js";

/** What sets one page apart from the others. */
export interface Page {
  path: SitePath;
  /** Plain text. */
  title: string;
  /** HTML. */
  body: string;
  /** The steps from the library's page down to this one, in HTML. */
  trail?: string[];
  /** Files of assets/ to run after site.js. */
  scripts?: string[];
}

const SEARCH_FIELD = '<input type="search" name="q" placeholder="Search" aria-label="Search">';
const THEME_BUTTON =
  '<button id="theme" type="button" aria-label="Switch between light and dark">◐</button>';
const FOOTER = "<footer>Made from the sources by isadoc, which checks no proofs.</footer>";

/** The whole text of a page's file. */
export function renderPage(page: Page): string {
  const body = `${header(page)}\n<main>\n${page.body}\n</main>\n${FOOTER}`;
  return htmlDocument(page.title, stylesAndScripts(page), body);
}

function stylesAndScripts({ path, body, scripts = [] }: Page): string {
  const url = (name: string): string => href(path, ["assets", name]);
  const hasFormulas = body.includes('class="katex');
  const styles = hasFormulas ? ["site.css", "katex.min.css"] : ["site.css"];
  return [
    ...styles.map((name) => `<link rel="stylesheet" href="${url(name)}">`),
    ...["site.js", ...scripts].map((name) => `<script defer src="${url(name)}"></script>`),
  ].join("\n");
}

function header({ path, trail = [] }: Page): string {
  const steps = [link(href(path, LIBRARY_PATH), "Library"), ...trail];
  const breadcrumb = `<nav aria-label="Breadcrumb">${steps.join(" / ")}</nav>`;
  const search = `<form action="${href(path, SEARCH_PATH)}" role="search">${SEARCH_FIELD}</form>`;
  return `<header>${breadcrumb}${search}${THEME_BUTTON}</header>`;
}

/** `head` and `body` are HTML. The empty icon keeps browsers from asking for favicon.ico. */
export function htmlDocument(title: string, head: string, body: string): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
${head}
</head>
<body>
${body}
</body>
</html>
`;
}
