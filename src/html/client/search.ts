// Runs on the search page. The sessions' indexes load one by one, and results show as they come.
import { decodeSymbols } from "../../syntax/symbols.js";
import type { SearchTheory } from "../search-page.js";
import { byId, create, urlParameter } from "./dom.js";

/** The URLs of the sessions' indexes, from a script that has run before this one. */
declare const isadocSearchSources: string[];

/** A theory or a declaration that can be found. */
interface Entry {
  name: string;
  theory: string;
  url: string;
  statement: string;
  /** What is searched: the qualified name and the statement, in lower case. */
  nameKey: string;
  statementKey: string;
}

const MOST_SHOWN = 100;

/** In ms. */
const TYPING_DELAY = 50;
/** In ms. Searching after each index of a large site would hold up their loading. */
const LOADING_DELAY = isadocSearchSources.length > 20 ? 400 : 0;

const query = byId<HTMLInputElement>("query");
const entries: Entry[] = [];
let loadedIndexes = 0;
let pendingSearch: number | undefined;

/** Each index calls this, as `isadocSearch`. */
function addTheories(theories: SearchTheory[]): void {
  for (const { name: theory, url, items } of theories) {
    const nameKey = theory.toLowerCase();
    entries.push({ name: theory, theory, url, statement: "", nameKey, statementKey: "" });

    for (const [name, anchor, statement] of items) {
      entries.push({
        name,
        theory,
        url: `${url}#${anchor}`,
        statement,
        nameKey: `${theory}.${name}`.toLowerCase(),
        statementKey: statement.toLowerCase(),
      });
    }
  }
}

/** The entries that hold all `words`: first the exact name, then other names, then statements. */
function find(words: string[]): Entry[] {
  if (words.length === 0) return [];
  const exact: Entry[] = [];
  const byName: Entry[] = [];
  const byStatement: Entry[] = [];
  for (const entry of entries) {
    const { nameKey, statementKey } = entry;
    if (words.every((word) => nameKey.includes(word))) {
      const isExact = nameKey === words[0] || nameKey.endsWith(`.${words[0]}`);
      (isExact ? exact : byName).push(entry);
    } else if (words.every((word) => nameKey.includes(word) || statementKey.includes(word))) {
      byStatement.push(entry);
    }
  }
  return [...exact, ...byName, ...byStatement];
}

function resultItem({ name, theory, url, statement }: Entry): HTMLElement {
  return create(
    "li",
    {},
    create("a", { href: url }, name),
    create("small", {}, ` in ${theory}`),
    create("code", { className: "display" }, statement),
  );
}

function statusText(words: string[], found: number): string {
  const total = isadocSearchSources.length;
  let text = words.length > 0 ? `${found} found` : "";
  if (found > MOST_SHOWN) text += `, the first ${MOST_SHOWN} shown`;
  if (loadedIndexes < total) text += ` (${loadedIndexes} of ${total} sessions loaded)`;
  return text;
}

function search(): void {
  pendingSearch = undefined;
  // A symbol may be typed as \<forall> or as ∀.
  const words = decodeSymbols(query.value).toLowerCase().split(/\s+/).filter(Boolean);
  const hits = find(words);
  byId("results").replaceChildren(...hits.slice(0, MOST_SHOWN).map(resultItem));
  byId("status").textContent = statusText(words, hits.length);
}

/** All requests that come during the delay share one search. */
function searchSoon(delay: number): void {
  pendingSearch ??= window.setTimeout(search, delay);
}

/** An index that fails to load counts too, so that the status comes to an end. */
function indexLoaded(): void {
  loadedIndexes++;
  searchSoon(LOADING_DELAY);
}

query.value = urlParameter("q") ?? "";
query.addEventListener("input", () => searchSoon(TYPING_DELAY));

Object.assign(window, { isadocSearch: addTheories });
for (const src of isadocSearchSources) {
  document.head.append(create("script", { src, onload: indexLoaded, onerror: indexLoaded }));
}
