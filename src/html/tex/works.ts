// The works that a document cites, and the labels that its style of bibliography gives them.
import { append } from "../../base/collections.js";
import type { Bibliography } from "../../latex/bibliography.js";
import { describe, initialsLabel, shortAuthors, sortKey, type Fields } from "./bibtex.js";
import { NUMERALS } from "./counters.js";
import type { Node } from "./nodes.js";
import { parseLatex } from "./parse.js";

/** An entry of the bibliography. */
export interface Work {
  /** As in "[3]" or "[Knu97]". In LaTeX, like the next two. */
  label: string;
  authors: string;
  year: string;
  description: () => Node[];
}

/** Styles that number the works in the order in which they are cited. */
const UNSORTED_STYLE = /unsrt|ieeetr|elsarticle-num/i;

/** Read the whole document before asking for any work. */
export class Works {
  /** The argument of \bibliographystyle. */
  style = "plain";
  /** The bracket that starts a citation, if \bibpunct has set one. */
  opening: string | undefined;

  /** What the PDF cites, in order. `*` stands for the whole database. */
  private readonly cited = new Set<string>();
  /** In the order of the bibliography. */
  private readonly listed = new Map<string, Work>();
  private database: Bibliography | undefined;

  constructor(private readonly readDatabase: () => Bibliography) {}

  cite(key: string): void {
    this.cited.add(key);
  }

  /** A \bibitem, from a bibliography that the author has written out. */
  addItem(key: string, label: string | undefined, description: Node[]): void {
    // natbib's form of a label is `Authors(Year)`.
    const [, authors = "", year = ""] = /^(.+)\((\d{4}\w?)\)/.exec(label ?? "") ?? [];
    const shown = label === undefined || year ? String(this.listed.size + 1) : label;
    this.listed.set(key, { label: shown, authors, year, description: () => description });
  }

  /** The keys of the bibliography, in its order. */
  keys(): string[] {
    this.listCited();
    return [...this.listed.keys()];
  }

  /** A work that only hidden text cites comes after those of the PDF. */
  find(key: string): Work | undefined {
    this.listCited();
    if (!this.listed.has(key)) this.list(key);
    return this.listed.get(key);
  }

  private listCited(): void {
    if (this.cited.size === 0) return;
    const all = this.cited.has("*") ? this.entries().keys() : [];
    const keys = [...new Set([...this.cited, ...all])].filter((key) => !this.listed.has(key));
    this.cited.clear();

    const order = new Map(keys.map((key) => [key, this.orderOf(this.fieldsOf(key) ?? {})]));
    const precedes = (a: string, b: string): boolean => (order.get(a) ?? "") < (order.get(b) ?? "");
    keys.sort((a, b) => Number(precedes(b, a)) - Number(precedes(a, b)));
    for (const key of keys) this.list(key);
    if (this.hasInitials()) this.tellLabelsApart();
  }

  private orderOf(fields: Fields): string {
    if (UNSORTED_STYLE.test(this.style)) return "";
    const label = this.hasInitials() ? initialsLabel(fields).toLowerCase() : "";
    return `${label}    ${sortKey(fields, this.abbreviates())}`;
  }

  private list(key: string): void {
    const fields = this.fieldsOf(key);
    if (!fields) return;
    this.listed.set(key, {
      label: this.hasInitials() ? initialsLabel(fields) : String(this.listed.size + 1),
      authors: shortAuthors(fields),
      year: fields.year ?? "",
      description: () => parseLatex(describe(fields, this.abbreviates())),
    });
  }

  /** Two works that would be "Knu97" become "Knu97a" and "Knu97b". */
  private tellLabelsApart(): void {
    const byLabel = new Map<string, Work[]>();
    for (const work of this.listed.values()) append(byLabel, work.label, work);
    for (const works of byLabel.values()) {
      if (works.length === 1) continue;
      for (const [index, work] of works.entries()) work.label += NUMERALS.alph(index + 1);
    }
  }

  private hasInitials(): boolean {
    return this.style.includes("alpha");
  }

  private abbreviates(): boolean {
    return /abbrv|ieeetr|splncs|siam|acm/i.test(this.style);
  }

  /** With those that it inherits through `crossref`. BibTeX ignores the case of keys. */
  private fieldsOf(key: string): Fields | undefined {
    const find = (wanted: string): Fields | undefined => {
      const entries = this.entries();
      const isWanted = (each: string): boolean => each.toLowerCase() === wanted.toLowerCase();
      return entries.get(wanted) ?? entries.get([...entries.keys()].find(isWanted) ?? "");
    };
    const fields = find(key);
    const parent = fields?.crossref === undefined ? undefined : find(fields.crossref);
    return parent ? { booktitle: parent.title, ...parent, ...fields } : fields;
  }

  private entries(): Bibliography {
    this.database ??= this.readDatabase();
    return this.database;
  }
}
