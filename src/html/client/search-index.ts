// What the search page knows, and how it ranks that for a query.
import { decodeSymbols } from "../../syntax/symbols.js";
import type { SearchTheory } from "../search-page.js";

/** A theory, a declaration, a heading or a text that can be found. */
export interface Entry {
  kind: "name" | "heading" | "text";
  /** For a text, the heading above it. */
  title: string;
  theory: string;
  url: string;
  /** A statement, or the words of a text. */
  body: string;
  /** What is searched, as `keyOf` writes it. The key of a name has its theory's in front. */
  titleKey: string;
  bodyKey: string;
}

/** ASCII spellings and their symbols. One that is the start of another comes after that. */
const SPELLINGS = new Map(
  Object.entries({
    ...{ "==>": "⟹", "-->": "⟶", "<-->": "⟷", "<->": "⟷", "|->": "↦", "=>": "⇒", "==": "≡" },
    ...{ "~=": "≠", "~:": "∉", "<=": "≤", ">=": "≥", "!!": "⋀", "[|": "⟦", "|]": "⟧" },
    ...{ "/\\": "∧", "\\/": "∨", "->": "→", "<-": "←", "&": "∧", "|": "∨", "~": "¬", "%": "λ" },
    ...{ ALL: "∀", EX: "∃", Un: "∪" },
  }),
);

const SPELLING = new RegExp(
  [...SPELLINGS.keys()]
    .map((each) => (/^\w/.test(each) ? `\\b${each}\\b` : each.replace(/./g, "\\$&")))
    .join("|"),
  "g",
);

/** Queries and entries are both brought to this form, so either may be in ASCII or in symbols. */
function keyOf(text: string): string {
  return text.replace(SPELLING, (ascii) => SPELLINGS.get(ascii) ?? ascii).toLowerCase();
}

/** A symbol may be typed as \<forall>, as ∀ or in ASCII. */
export function wordsOf(query: string): string[] {
  return keyOf(decodeSymbols(query)).split(/\s+/).filter(Boolean);
}

export function entriesOf({ name: theory, url, items, passages = [] }: SearchTheory): Entry[] {
  const own: Entry = {
    ...{ kind: "name", title: theory, theory, url },
    ...{ body: "", titleKey: theory.toLowerCase(), bodyKey: "" },
  };
  const declarations = items.map(([title, anchor, body]): Entry => {
    const titleKey = `${theory}.${title}`.toLowerCase();
    return { ...own, title, url: `${url}#${anchor}`, body, titleKey, bodyKey: keyOf(body) };
  });
  const prose = passages.map(([anchor, title, body]): Entry => {
    const common = { ...own, title: title || theory, url: `${url}#${anchor}`, body };
    if (body === "") return { ...common, kind: "heading", titleKey: keyOf(title) };
    return { ...common, kind: "text", titleKey: "", bodyKey: keyOf(body) };
  });
  return [own, ...declarations, ...prose];
}

/** From the best. */
const RANKS = [
  "exact",
  "qualified",
  "in other case",
  "name",
  "heading",
  "statement",
  "text",
] as const;
type Rank = (typeof RANKS)[number];

function rankOf(entry: Entry, query: string, words: string[]): Rank | undefined {
  const { kind, title, theory, titleKey, bodyKey } = entry;
  if (!words.every((word) => titleKey.includes(word) || bodyKey.includes(word))) return undefined;
  if (kind !== "name") return kind;
  if (!words.every((word) => titleKey.includes(word))) return "statement";

  if (title === query || `${theory}.${title}` === query) return "exact";
  if (title.endsWith(`.${query}`)) return "qualified";
  return `.${titleKey}`.endsWith(`.${query.toLowerCase()}`) ? "in other case" : "name";
}

/** The entries that hold all the words of `query`, from the best. */
export function find(entries: Entry[], query: string): Entry[] {
  const words = wordsOf(query);
  if (words.length === 0) return [];
  const name = decodeSymbols(query.trim());
  const ranked = new Map(RANKS.map((rank): [Rank, Entry[]] => [rank, []]));
  for (const entry of entries) {
    const rank = rankOf(entry, name, words);
    if (rank) ranked.get(rank)?.push(entry);
  }
  ranked.get("name")?.sort((a, b) => a.title.length - b.title.length);
  return [...ranked.values()].flat();
}
