// A session's prose, read as the one LaTeX document that it is part of. root.tex is read from its
// start, and each theory where root.tex inputs it, so macros and numbers are as in the PDF.
import { withoutLinks } from "../elements.js";
import { sessionPath, type SitePath } from "../paths.js";
import { BODY_START, fileHtml } from "./commands/files.js";
import { PARAGRAPH_BREAK } from "./commands/layout.js";
import { setUpCounters } from "./commands/numbering.js";
import { referencesHtml } from "./commands/references.js";
import { Converter } from "./converter.js";
import { Manuscript, type DocumentFiles } from "./manuscript.js";
import { Sheet, type Heading } from "./sheet.js";
import { VOCABULARY } from "./vocabulary.js";

const BREAKS = new RegExp(`(?:${PARAGRAPH_BREAK}\\s*)+`, "g");
/** Tags at which a line ends anyway. */
const BLOCK_TAG = "</?(?:div|ul|ol|li|h\\d|figure|figcaption|blockquote|pre|td)\\b[^<>]*>";
const ENDS_LINE = new RegExp(`(?:^|${BLOCK_TAG})\\s*$`);
const STARTS_LINE = new RegExp(`^(?:$|${BLOCK_TAG})`);
/** In characters. No tag of ours is longer. */
const LONGEST_TAG = 80;

const LABEL_ANCHOR = /<a id="(label-[^"]*)">/g;

/** Keeps one break between two paragraphs, and none beside a block. */
export function withoutSpareBreaks(html: string): string {
  return html.replace(BREAKS, (breaks, at: number) => {
    const before = html.slice(Math.max(0, at - LONGEST_TAG), at);
    const after = html.slice(at + breaks.length, at + breaks.length + LONGEST_TAG);
    return ENDS_LINE.test(before) || STARTS_LINE.test(after) ? " " : ` ${PARAGRAPH_BREAK}`;
  });
}

export class WebDocument {
  readonly manuscript: Manuscript;
  readonly tex: Converter;
  /** The session's own page, which has the prose of root.tex. */
  readonly front: Sheet;

  /** `place` is the session's directory in the site. */
  constructor(files: DocumentFiles, place: SitePath) {
    this.manuscript = new Manuscript(files, place);
    this.front = new Sheet(sessionPath(place));
    this.tex = new Converter(VOCABULARY, this.manuscript, this.front);
    setUpCounters(this.tex);
  }

  /** Returns the HTML of root.tex, which has marks like that of the theories. */
  readRoot(): string {
    this.manuscript.inPreamble = true;
    const html = fileHtml(this.tex, "root.tex") ?? "";
    this.manuscript.inPreamble = false;
    const [, body = ""] = html.split(BODY_START);
    const shown = withoutSpareBreaks(body).trim() + this.front.takeFootnotes();
    this.keepLabelsIn([shown], this.front);
    return shown;
  }

  /** Forgets the labels that were lost with the text around them, so that no link leads to one. */
  keepLabelsIn(parts: string[], sheet: Sheet): void {
    const { labels } = this.manuscript;
    const own = [...labels].filter(([, { page }]) => page === sheet.path);
    if (own.length === 0) return;

    const anchors = parts.flatMap((html) => [...html.matchAll(LABEL_ANCHOR)]);
    const ids = new Set(anchors.map(([, id]) => id));
    for (const [name, { id }] of own) if (!ids.has(id)) labels.delete(name);
  }

  /** The list of what a page cites. Ask when all pages have been read. */
  references(sheet: Sheet): string {
    const html = this.tex.onSheet(sheet, () => referencesHtml(this.tex));
    return withoutSpareBreaks(html) + sheet.takeFootnotes();
  }

  /** Fills in the marks. Ask when the pictures have been drawn. */
  complete(html: string, sheet: Sheet): string {
    return this.manuscript.complete(html, sheet);
  }

  /** Its headings hold no links, so that each can stand in one. */
  outline(sheet: Sheet): Heading[] {
    return sheet.outline.map((heading) => {
      return { ...heading, html: withoutLinks(this.complete(heading.html, sheet)) };
    });
  }
}
