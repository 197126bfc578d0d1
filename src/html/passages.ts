// The headings and the prose of a page, as the search finds them.
import { textOf } from "./elements.js";
import type { Passage } from "./search-page.js";

/** Where the text before and the text after must not run together. */
const WORD_BOUNDARY = /<\/?(?:div|li|td|br|dd|figcaption|pre|blockquote)\b/g;
const HEADING = /<h\d id="([^"]*)">([^]*?)<\/h\d>/;

function wordsOf(html: string): string {
  return textOf(html.replace(WORD_BOUNDARY, " $&")).replace(/\s+/g, " ").trim();
}

/** `texts` are the page's finished blocks of prose, in order. */
export function passagesOf(texts: [anchor: string, html: string][]): Passage[] {
  const passages: Passage[] = [];
  let heading = "";
  for (const [anchor, html] of texts) {
    // The parts come in threes: some text, and the id and the title of the heading after it.
    const parts = html.split(HEADING);
    for (let at = 0; at < parts.length; at += 3) {
      const words = wordsOf(parts[at]);
      if (words !== "") passages.push([at === 0 ? anchor : parts[at - 2], heading, words]);
      if (at + 2 >= parts.length) break;
      heading = wordsOf(parts[at + 2]);
      passages.push([parts[at + 1], heading, ""]);
    }
  }
  return passages;
}
