// Finds TeX that a site shows as if it were prose, and counts what it leaves to the PDF.
import fs from "node:fs";
import path from "node:path";
import { textOf } from "../src/html/elements.js";

/** The start of a block of prose, or of a formal comment. */
const PROSE_START = /<(div|section|span) class="(?:prose|note)\b[^>]*>/g;

/** Text that is meant to be read as it is written, and the copy of a formula for screen readers. */
const NOT_PROSE = /<(code|pre|math)\b[^]*?<\/\1>|<a href="(?:https?|ftp):[^]*?<\/a>/g;

const SIGNS_OF_TEX = new RegExp(
  [
    /\\[A-Za-z]{2,}/, // a macro
    /(?<![\w.])\d*\.?\d+(pt|em|ex|cm|mm|mu)\b/, // a length
    /\[!?[htbpH]{2,4}!?\]|\[[Hh]!?\]\s*$/, // the placement of a float
    /\b(width|height|scale|label|language|style|draw|fill)=/, // options
    /\S\^\w|[^\w\s"“‘(]_[A-Za-z\d]/, // a superscript or a subscript
    /(?<![\w#])#[1-9](?!\w)/, // a parameter
    /@\{[a-z_]+ |\$[^$ ]+\$/, // an antiquotation or a formula
    /(?<![\w|])\|?([lcr]\|){2,}/, // the columns of a table
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** The content of the element `tag` that has been opened just before `from`. */
function contentFrom(html: string, from: number, tag: string): string {
  const tags = new RegExp(`<(/?)${tag}\\b`, "g");
  tags.lastIndex = from;
  let depth = 1;
  for (let found = tags.exec(html); found; found = tags.exec(html)) {
    depth += found[1] ? -1 : 1;
    if (depth === 0) return html.slice(from, found.index);
  }
  return html.slice(from);
}

/** The first raw TeX in the prose of a page, with some text around it. */
export function rawTexIn(html: string): string | undefined {
  for (const { 0: start, 1: tag, index } of html.matchAll(PROSE_START)) {
    const text = textOf(contentFrom(html, index + start.length, tag).replace(NOT_PROSE, " "));
    const at = text.search(SIGNS_OF_TEX);
    if (at >= 0) return text.slice(Math.max(0, at - 30), at + 50).replace(/\s+/g, " ");
  }
  return undefined;
}

export interface ProseCounts {
  pages: number;
  /** Each as `PAGE: TEXT`. */
  raw: string[];
  /** The pages that refer to the PDF for something. */
  withGaps: number;
  /** The pages with a \ref or a \cite that leads nowhere. */
  withMissing: number;
}

/** Counts the pages of theories and of sessions. */
export function countProse(site: string): ProseCounts {
  const counts: ProseCounts = { pages: 0, raw: [], withGaps: 0, withMissing: 0 };
  const files = fs.readdirSync(site, { recursive: true, encoding: "utf8" });
  for (const name of files.filter((file) => /^[^/]+\/[^/]+\/[^/]+\.html$/.test(file))) {
    const html = fs.readFileSync(path.join(site, name), "utf8");
    const raw = rawTexIn(html);
    counts.pages++;
    if (raw !== undefined) counts.raw.push(`${name}: ${raw}`);
    if (html.includes('class="gap"')) counts.withGaps++;
    if (html.includes('class="missing"')) counts.withMissing++;
  }
  return counts;
}
