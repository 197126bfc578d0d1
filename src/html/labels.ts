// A \ref may point forward, or into another theory. So pages first get a mark in place of the URL, which no user's text can hold.
import { escapeHtml } from "../base/escape.js";
import { anchorId, href, type Page } from "./page.js";

const PENDING = /<a href="\0([^"]*)">([^<]*)<\/a>/g;

export function labelAnchor(name: string): string {
  return `<a id="${anchorId("label", name)}"></a>`;
}

export function labelReference(name: string): string {
  return `<a href="\0${anchorId("label", name)}">${escapeHtml(name.replace(/^\w+:/, ""))}</a>`;
}

/** Links each reference to its label among `pages`. One without a label stays as text. */
export function linkLabels(pages: Page[]): Page[] {
  const homes = new Map(
    pages.flatMap(({ path, body }) =>
      [...body.matchAll(/<a id="(label-[^"]*)"/g)].map(([, id]) => [id, path] as const),
    ),
  );
  return pages.map((page) => ({
    ...page,
    body: page.body.replace(PENDING, (_, id: string, text: string) => {
      const home = homes.get(id);
      return home ? `<a href="${href(page.path, home)}#${id}">${text}</a>` : `<i>${text}</i>`;
    }),
  }));
}
