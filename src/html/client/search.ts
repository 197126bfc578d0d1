// Searches the names and statements of every session. Their indexes load one by one, and results show as they come.
import { decodeSymbols } from "../../syntax/symbols.js";
import type { SearchItem, SearchTheory } from "../search-index.js";
import { byId, create } from "./dom.js";

const SHOWN = 100;
const sources = (window as unknown as { isadocSearchSources: string[] }).isadocSearchSources;
const query = byId<HTMLInputElement>("query");
const entries: { theory: SearchTheory; item: SearchItem; name: string; statement: string }[] = [];
let loaded = 0;
let timer: number | undefined;

function search(): void {
  timer = undefined;
  const words = decodeSymbols(query.value).toLowerCase().split(/\s+/).filter(Boolean);
  // First the exact name, then other names, then statements.
  const ranks: (typeof entries)[] = [[], [], []];
  for (const entry of words.length > 0 ? entries : []) {
    const { name, statement } = entry;
    if (words.every((word) => name.includes(word)))
      ranks[`.${name}`.endsWith(`.${words[0]}`) ? 0 : 1].push(entry);
    else if (words.every((word) => name.includes(word) || statement.includes(word)))
      ranks[2].push(entry);
  }
  const hits = ranks.flat();
  byId("results").replaceChildren(
    ...hits
      .slice(0, SHOWN)
      .map(({ theory, item: [name, anchor, statement] }) =>
        create(
          "li",
          {},
          create("a", { href: theory.url + (anchor && `#${anchor}`) }, name),
          create("small", {}, ` in ${theory.name}`),
          create("code", { className: "display" }, statement),
        ),
      ),
  );
  const progress =
    loaded < sources.length ? ` (${loaded} of ${sources.length} sessions loaded)` : "";
  byId("status").textContent =
    (words.length === 0
      ? ""
      : `${hits.length} found${hits.length > SHOWN ? `, the first ${SHOWN} shown` : ""}`) +
    progress;
}

function searchSoon(delay: number): void {
  timer ??= window.setTimeout(search, delay);
}

Object.assign(window, {
  isadocSearch(theories: SearchTheory[]): void {
    for (const theory of theories) {
      for (const item of [[theory.name, "", ""] as SearchItem, ...theory.items])
        entries.push({
          theory,
          item,
          name: `${item[1] && `${theory.name}.`}${item[0]}`.toLowerCase(),
          statement: item[2].toLowerCase(),
        });
    }
  },
});

query.value = new URLSearchParams(location.search).get("q") ?? "";
query.addEventListener("input", () => searchSoon(50));
for (const src of sources) {
  const done = (): void => void (loaded++, searchSoon(sources.length > 20 ? 400 : 0));
  document.head.append(create("script", { src, onload: done, onerror: done }));
}
