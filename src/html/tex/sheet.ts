// What the prose of one page collects besides its text.
import type { Position } from "../../base/diagnostic.js";
import type { SitePath } from "../paths.js";

/** A line of a page's outline. */
export interface Heading {
  /** As in `<h2>`. */
  level: number;
  id: string;
  html: string;
}

export class Sheet {
  readonly outline: Heading[] = [];
  /** The keys of the works that it cites. */
  readonly cited = new Set<string>();
  /** Whether the document's whole bibliography stands here. */
  hasBibliography = false;
  /** Whether the PDF has the text that is being read. Only such text takes numbers. */
  isPrinted = true;
  /** Where that text starts. */
  position: () => Partial<Position> = () => ({});

  private readonly ids = new Set<string>();
  private footnotes: string[] = [];

  constructor(readonly path: SitePath) {}

  /** Lets `work` read a source. The sheet lasts long, and must not keep that alive afterwards. */
  from<T>(position: () => Partial<Position>, work: () => T): T {
    const outer = this.position;
    this.position = position;
    try {
      return work();
    } finally {
      this.position = outer;
    }
  }

  /** `id`, or `id` with a suffix if the page has it already. */
  freshId(id: string): string {
    const fresh = this.ids.has(id) ? `${id}-${this.ids.size}` : id;
    this.ids.add(fresh);
    return fresh;
  }

  addHeading(level: number, html: string): string {
    const id = `section-${this.outline.length + 1}`;
    this.outline.push({ level, id, html });
    return `<h${level} id="${id}">${html}</h${level}>`;
  }

  /** Returns the link to it. */
  addFootnote(number: string, html: string): string {
    const id = this.freshId("footnote");
    this.footnotes.push(`<div id="${id}"><sup>${number}</sup> ${html}</div>`);
    return `<sup><a class="peek" href="#${id}">${number}</a></sup>`;
  }

  /** A page has no foot, so footnotes stand after the text that has them. */
  takeFootnotes(): string {
    const html = this.footnotes.join("");
    this.footnotes = [];
    return html && `<div class="footnotes">${html}</div>`;
  }
}
