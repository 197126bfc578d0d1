// LaTeX's \label and \ref. A reference may point forward or into another theory, so it first
// gets a pending link, which `linkLabels` completes when all pages of the session are there.
import { escapeHtml } from "../base/escape.js";
import type { Page } from "./page.js";
import { anchorId, href, type SitePath } from "./paths.js";

/** What `labelAnchor` writes. */
const ANCHOR = /<a id="(label-[^"]*)"/g;

/** What `labelReference` writes. Its mark is a NUL, which no user's text can hold. */
const PENDING_LINK = /<a href="\0([^"]*)">([^<]*)<\/a>/g;

export function labelAnchor(name: string): string {
  return `<a id="${anchorId("label", name)}"></a>`;
}

/** Only TeX knows the number, so this shows the label's name: "intro" for `sec:intro`. */
export function labelReference(name: string): string {
  const text = name.replace(/^\w+:/, "");
  return `<a href="\0${anchorId("label", name)}">${escapeHtml(text)}</a>`;
}

/** Links each reference to its label among `pages`. One without a label stays as text. */
export function linkLabels(pages: Page[]): Page[] {
  const homes = new Map<string, SitePath>();
  for (const { path, body } of pages) {
    for (const [, id] of body.matchAll(ANCHOR)) homes.set(id, path);
  }

  return pages.map((page) => {
    const body = page.body.replace(PENDING_LINK, (_, id: string, html: string) => {
      const home = homes.get(id);
      return home ? `<a href="${href(page.path, home)}#${id}">${html}</a>` : `<i>${html}</i>`;
    });
    return { ...page, body };
  });
}
