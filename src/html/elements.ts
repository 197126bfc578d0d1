// Small parts of HTML. Throughout this folder, a parameter called `html` is inserted as it is,
// and one called `text` is escaped.
import { escapeHtml } from "../base/escape.js";

/** `tag` may carry attributes, as in `span class="sf"`. */
export function element(tag: string, html: string): string {
  const [name] = tag.split(" ");
  return `<${tag}>${html}</${name}>`;
}

/** The classes are those of templates/site.css. */
export function span(className: string, html: string): string {
  return `<span class="${className}">${html}</span>`;
}

/** A list of items in HTML, or nothing if there are none. */
export function list(items: string[], tag: "ul" | "ol" = "ul"): string {
  if (items.length === 0) return "";
  const lines = items.map((html) => `<li>${html}</li>\n`);
  return `<${tag}>\n${lines.join("")}</${tag}>`;
}

/** Items in HTML, side by side on one line. */
export function row(items: string[]): string {
  return items.join(" · ");
}

export function linkHtml(url: string, html: string): string {
  return `<a href="${escapeHtml(url)}">${html}</a>`;
}

/** Without a URL, just the text. */
export function link(url: string | undefined, text: string): string {
  const html = escapeHtml(text);
  return url === undefined ? html : linkHtml(url, html);
}

export function isWebUrl(url: string): boolean {
  return /^(https?|ftp):\/\//i.test(url);
}

/** A link to an address of the user's, unless that could run a script or open a local file. */
export function safeLink(url: string, html: string): string {
  return isWebUrl(url) ? linkHtml(url, html) : html;
}

/** So that some HTML can stand inside a link. */
export function withoutLinks(html: string): string {
  return html.replace(/<\/?a\b[^>]*>/g, "");
}

const ENTITIES: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"' };

/** The inverse of `escapeHtml`. */
export function unescapeHtml(html: string): string {
  return html.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity);
}

/** A formula has its text three times: for the eye, for screen readers and as LaTeX. */
const NOT_SEEN = /<math\b[^]*?<\/math>|<[^>]*>|\u200b/g;

/** The characters that a reader sees in HTML of ours. */
export function textOf(html: string): string {
  return unescapeHtml(html.replace(NOT_SEEN, ""));
}

/** "<" could end a script element, and the other two end a line for older browsers. */
const UNSAFE_IN_SCRIPT = /[<\u2028\u2029]/g;

/** A value as JavaScript, safe also inside a script element. */
export function scriptData(value: unknown): string {
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(UNSAFE_IN_SCRIPT, escape);
}
