// The keys that a document can cite.
import { didYouMean } from "../base/suggest.js";
import { ownBibliography, type Sources } from "../project/sources.js";

/** An entry of a bibliography that is written by hand, or that bibtex has written. */
const BIBITEM = /\\bibitem\s*(?:\[[^\]]*\])?\{([^}]*)\}/g;

/** So many unknown keys get a suggestion. Each goes through the whole bibliography. */
const SUGGESTIONS = 50;

export class CitationKeys {
  private readonly keys: Set<string>;
  /** In lower case, as bibtex compares them. */
  private readonly accepted: Set<string>;
  private suggestionsLeft = SUGGESTIONS;

  /** Collects them from the databases and the root.bbl among `files`, and from `latex`. */
  constructor(files: Sources, latex: string) {
    this.keys = new Set(ownBibliography(files).keys());
    const bbl = files.get("root.bbl")?.bytes.toString() ?? "";
    for (const [, key] of (latex + bbl).matchAll(BIBITEM)) this.keys.add(key);
    // \nocite{*} and an empty \cite{} name no entry.
    this.accepted = new Set([...this.keys, "*", ""].map((key) => key.toLowerCase()));
  }

  has(key: string): boolean {
    return this.accepted.has(key.toLowerCase());
  }

  /** "did you mean …?" for an unknown key. */
  suggest(key: string): string | undefined {
    if (this.suggestionsLeft === 0) return undefined;
    this.suggestionsLeft--;
    return didYouMean(key, this.keys);
  }
}
