// The frame that all pages share: head, header and footer.
import { escapeHtml } from "../base/escape.js";
import { link } from "./elements.js";
import { LIBRARY_PATH, SEARCH_PATH, href, type SitePath } from "./paths.js";

/** What sets one page apart from the others. */
export interface Page {
  path: SitePath;
  /** Plain text. */
  title: string;
  /** HTML. A long one comes in parts, for joining megabytes would copy them again and again. */
  body: string | string[];
  /** The steps from the library's page down to this one, in HTML. */
  trail?: string[];
  /** Files of assets/ to run after site.js. */
  scripts?: string[];
}

const SEARCH_FIELD = '<input type="search" name="q" placeholder="Search" aria-label="Search">';
const THEME_BUTTON =
  '<button id="theme" type="button" aria-label="Switch between light and dark">◐</button>';
const FOOTER = "<footer>Made from the sources by isadoc, which checks no proofs.</footer>";
const DOCUMENT_END = "\n</body>\n</html>\n";

/** The parts of a page's file. */
export function renderPage(page: Page): string[] {
  const body = [page.body].flat();
  const hasFormulas = body.some((part) => part.includes('class="katex'));
  const start = documentStart(page.title, stylesAndScripts(page, hasFormulas));
  return [`${start}${header(page)}\n<main>\n`, ...body, `\n</main>\n${FOOTER}${DOCUMENT_END}`];
}

function stylesAndScripts({ path, scripts = [] }: Page, hasFormulas: boolean): string {
  const url = (name: string): string => href(path, ["assets", name]);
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

/** `head` and `body` are HTML. */
export function htmlDocument(title: string, head: string, body: string): string {
  return documentStart(title, head) + body + DOCUMENT_END;
}

/** The empty icon keeps browsers from asking for favicon.ico. */
function documentStart(title: string, head: string): string {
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
`;
}
