// HTML that users wrote: READMEs and abstracts.
import { marked } from "marked";
import sanitizeHtml from "sanitize-html";
import { escapeHtml } from "../base/escape.js";
import { mathHtml } from "./math.js";
import { isWebUrl } from "./page.js";

/** Keeps text markup and links to the web. Scripts, styles, images, forms and links into files that the site lacks all go. */
function sanitise(html: string): string {
  return sanitizeHtml(html, {
    allowedTags: [...sanitizeHtml.defaults.allowedTags, "tt"],
    allowedAttributes: { a: ["href"] },
    nonTextTags: ["script", "style", "textarea", "option", "title", "noscript", "iframe"],
    transformTags: {
      a: (tagName, { href = "" }) =>
        isWebUrl(href)
          ? { tagName, attribs: { href } }
          : { tagName: "span", attribs: {} as Record<string, string> },
    },
  });
}

const ENTITIES: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"' };

/** An abstract may hold formulas too. */
export function abstractHtml(html: string): string {
  return sanitise(html).replace(
    /<[^>]*>|\$\$([^<$]+)\$\$|\\\[([^<]+?)\\\]|\$([^<$]+)\$|\\\(([^<]+?)\\\)/g,
    (all, ...groups: (string | undefined)[]) => {
      const at = groups.slice(0, 4).findIndex(Boolean);
      return at < 0
        ? all
        : mathHtml(
            (groups[at] ?? "").replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity),
            at < 2,
          );
    },
  );
}

export const README_NAMES = ["README.html", "README.md", "README"];

export function readmeHtml(name: string, text: string): string {
  return name === "README"
    ? `<pre>${escapeHtml(text)}</pre>`
    : sanitise(name.endsWith(".md") ? marked.parse(text, { async: false }) : text);
}
