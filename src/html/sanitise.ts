// HTML that users wrote, made safe to publish: READMEs and abstracts.
import { marked } from "marked";
import sanitizeHtml from "sanitize-html";
import { escapeHtml } from "../base/escape.js";
import { isWebUrl, unescapeHtml } from "./elements.js";
import { katexHtml } from "./math.js";

/** Text markup and links to the web stay. Scripts, styles, images and forms go. */
const POLICY: sanitizeHtml.IOptions = {
  allowedTags: [...sanitizeHtml.defaults.allowedTags, "tt"],
  allowedAttributes: { a: ["href"] },
  // These go with their content.
  nonTextTags: ["script", "style", "textarea", "option", "title", "noscript", "iframe"],
  transformTags: { a: keepWebLink },
};

/** Any other link would lead to a file that the site lacks. */
function keepWebLink(tagName: string, { href = "" }: sanitizeHtml.Attributes): sanitizeHtml.Tag {
  if (isWebUrl(href)) return { tagName, attribs: { href } };
  return { tagName: "span", attribs: {} };
}

/** The first of these that a session has is shown on its page. */
export const README_NAMES = ["README.html", "README.md", "README"];

/** `name` is one of README_NAMES, and tells the format. */
export function readmeHtml(name: string, text: string): string {
  if (name === "README") return `<pre>${escapeHtml(text)}</pre>`;
  const html = name.endsWith(".md") ? marked.parse(text, { async: false }) : text;
  return sanitizeHtml(html, POLICY);
}

const TAG = "<[^>]*>";
/** `$$…$$` or `\[…\]`. No formula reaches across a tag. */
const DISPLAYED_FORMULA = String.raw`\$\$([^<$]+)\$\$|\\\[([^<]+?)\\\]`;
/** `$…$` or `\(…\)`. */
const INLINE_FORMULA = String.raw`\$([^<$]+)\$|\\\(([^<]+?)\\\)`;
/** Tags are matched only to be passed over, since an attribute may hold a dollar. */
const TAG_OR_FORMULA = new RegExp(`${TAG}|${DISPLAYED_FORMULA}|${INLINE_FORMULA}`, "g");

/** An abstract may hold formulas too. */
export function abstractHtml(html: string): string {
  const safe = sanitizeHtml(html, POLICY);
  return safe.replace(TAG_OR_FORMULA, (whole, ...groups: (string | undefined)[]) => {
    const [inDoubleDollars, inBrackets, inDollars, inParentheses] = groups;
    const displayed = inDoubleDollars ?? inBrackets;
    const formula = displayed ?? inDollars ?? inParentheses;
    if (formula === undefined) return whole;
    return katexHtml(unescapeHtml(formula), displayed !== undefined) ?? whole;
  });
}
