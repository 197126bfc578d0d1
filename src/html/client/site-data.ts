// Loads what the site knows about a declaration, when it is first asked for. The data is in scripts
// rather than JSON, because a page opened from a file may load nothing else.
import { memo } from "../../base/collections.js";
import type { Statements } from "../declarations.js";
import { USE_SOURCES, statementsPath } from "../paths.js";
import type { TheoryUses, User } from "../uses.js";
import { create } from "./dom.js";

/** A declaration. `page` is a URL from the site's root. */
export interface Address {
  page: string;
  anchor: string;
}

/** The commands of one theory that use a declaration. */
export interface Uses {
  theory: string;
  url: string;
  users: User[];
}

declare global {
  interface Window {
    /** For the directory of each session, the scripts that hold uses of its names. */
    isadocUseSources?: Partial<Record<string, string[]>>;
  }
}

/** This script is assets/site.js. */
const ROOT = new URL("..", (document.currentScript as HTMLScriptElement).src).href;

const loading = new Map<string, Promise<void>>();
const statements = new Map<string, Statements>();
const theoryUses: TheoryUses[] = [];

// The scripts call these.
Object.assign(window, {
  isadocStatements: (page: string, found: Statements) => statements.set(page, found),
  isadocUses: (theories: TheoryUses[]) => theoryUses.push(...theories),
});

/** Pages of an earlier release have no such scripts, so one that is missing just adds nothing. */
function load(url: string): Promise<void> {
  return memo(loading, url, () => {
    return new Promise((resolve) => {
      const done = (): void => resolve();
      document.head.append(create("script", { src: ROOT + url, onload: done, onerror: done }));
    });
  });
}

/** What a link leads to, if that is in this site. */
export function addressOf({ href }: HTMLAnchorElement): Address | undefined {
  const [url, anchor] = href.split("#");
  if (!url.startsWith(ROOT) || !anchor) return undefined;
  // The browser and the site may differ in which characters of a name they escape.
  const names = url.slice(ROOT.length).replace(/\?.*/, "").split("/").map(decodeURIComponent);
  // Some servers show Name.html as Name.
  const page = names
    .map(encodeURIComponent)
    .join("/")
    .replace(/(\.html)?$/, ".html");
  return { page, anchor };
}

/** In HTML. */
export async function statementAt({ page, anchor }: Address): Promise<string | undefined> {
  await load(statementsPath(page.split("/")).join("/"));
  const found = statements.get(page);
  return found?.texts[found.anchors[anchor]];
}

/** Those in its own theory come first. */
export async function usesOf({ page, anchor }: Address): Promise<Uses[]> {
  await load(`assets/${USE_SOURCES}`);
  const directory = page.slice(0, page.lastIndexOf("/"));
  await Promise.all((window.isadocUseSources?.[directory] ?? []).map(load));

  return theoryUses
    .filter(({ used }) => used[page]?.[anchor])
    .sort((a, b) => Number(b.url === page) - Number(a.url === page) || a.url.localeCompare(b.url))
    .map(({ name, url, users, used }) => {
      return { theory: name, url: ROOT + url, users: used[page][anchor].map((at) => users[at]) };
    });
}
