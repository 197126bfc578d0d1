// Runs on the search page. The sessions' indexes load one by one, and results show as they come.
import { encodeSymbols } from "../../syntax/symbols.js";
import { formalHtml } from "../formal.js";
import type { SearchTheory } from "../search-page.js";
import { byId, create, urlParameter } from "./dom.js";
import { entriesOf, find, wordsOf, type Entry } from "./search-index.js";

/** The URLs of the sessions' indexes, from a script that has run before this one. */
declare const isadocSearchSources: string[];

const MOST_SHOWN = 100;
/** In characters, on each side of what was found in a text. */
const CONTEXT = 120;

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
  for (const entry of theories.flatMap(entriesOf)) entries.push(entry);
}

/** The part of a text around the first of `words`. */
function excerpt({ body, bodyKey }: Entry, words: string[]): string {
  const at = bodyKey.indexOf(words[0]);
  const [from, to] = [Math.max(0, at - CONTEXT), at + CONTEXT];
  return (from > 0 ? "…" : "") + body.slice(from, to) + (to < body.length ? "…" : "");
}

function resultItem(entry: Entry, words: string[]): HTMLElement {
  const { kind, title, theory, url, body } = entry;
  const formal = (text: string): string => formalHtml(encodeSymbols(text));
  return create(
    "li",
    {},
    create("a", { href: url, innerHTML: formal(title) }),
    create("small", {}, ` in ${theory}`),
    kind === "name"
      ? create("code", { className: "display", innerHTML: formal(body) })
      : create("p", { className: "prose", innerHTML: formal(excerpt(entry, words)) }),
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
  const words = wordsOf(query.value);
  const hits = find(entries, query.value);
  const items = hits.slice(0, MOST_SHOWN).map((entry) => resultItem(entry, words));
  byId("results").replaceChildren(...items);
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
