// The citations of one page, and the list of references at its end.
import { escapeHtml } from "../base/escape.js";
import type { Bibliography } from "../latex/bibliography.js";
import type { Macros } from "../latex/macros.js";
import { safeLink } from "./elements.js";
import { latexHtml, unescapeUrl, type LatexContext } from "./latex-text.js";
import { anchorId } from "./paths.js";

/** The fields of a BibTeX entry, in LaTeX. */
type Fields = Partial<Record<string, string>>;

/** Works are numbered in the order in which the page first cites them. */
export class Citations {
  private readonly cited: string[] = [];
  /** Inside a reference, nothing cites or links any further. */
  private readonly context: LatexContext;

  constructor(
    private readonly bibliography: Bibliography,
    macros: Macros,
  ) {
    this.context = { macros, slots: [], cite: () => "", label: () => "", reference: () => "" };
  }

  /** Such as "[1, 2, page 7]". `location` is HTML, or empty. */
  cite(keys: string[], location: string): string {
    const parts = [...keys.map((key) => this.mark(key)), location];
    return `[${parts.filter((html) => html !== "").join(", ")}]`;
  }

  /** The list of what has been cited, if anything has. */
  references(): string {
    if (this.cited.length === 0) return "";
    const items = this.cited.map((key) => this.reference(key));
    return `<section class="prose"><h2>References</h2><ol>${items.join("\n")}</ol></section>`;
  }

  /** A key that the bibliography lacks is shown as it is. */
  private mark(key: string): string {
    if (!this.bibliography.has(key)) return escapeHtml(key);
    if (!this.cited.includes(key)) this.cited.push(key);
    return `<a href="#${anchorId("cite", key)}">${this.cited.indexOf(key) + 1}</a>`;
  }

  private reference(key: string): string {
    const fields = this.bibliography.get(key) ?? {};
    const description = latexHtml(describe(fields), this.context);
    const address = addressOf(fields);
    const link = address ? ` ${safeLink(address, escapeHtml(address))}` : "";
    return `<li id="${anchorId("cite", key)}">${description}${link}</li>`;
  }
}

/** "Authors. Title. Venue. Publisher. Year." in LaTeX, with those parts that are known. */
function describe(fields: Fields): string {
  const people = fields.author ?? fields.editor;
  const parts = [
    people && formatNames(people),
    fields.title && `\\emph{${fields.title}}`,
    fields.journal ?? fields.booktitle ?? fields.howpublished,
    fields.publisher ?? fields.school ?? fields.institution,
    fields.year,
  ];
  return `${parts.filter(Boolean).join(". ")}.`;
}

/** "Last, First and Other, An" becomes "First Last, An Other". */
function formatNames(names: string): string {
  const firstNameFirst = (name: string): string => name.split(/,\s*/).reverse().join(" ");
  return names
    .split(/\s+and\s+/)
    .map(firstNameFirst)
    .join(", ");
}

function addressOf({ url, doi }: Fields): string | undefined {
  if (url !== undefined) return unescapeUrl(url);
  return doi && `https://doi.org/${doi}`;
}
