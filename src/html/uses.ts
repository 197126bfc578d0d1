// Where each declaration is used, for client/peek.ts.
//
// A session's uses.js lists what its own theories use, so it stays true whatever else is published.
// The browser gathers the uses of a name from the files of the sessions that use its session.
import { memo } from "../base/collections.js";
import { scriptData } from "./elements.js";
import { LIBRARY_PATH, href, usesPath } from "./paths.js";
import type { SessionRecord } from "./session-record.js";

/** A command with its proof. */
export type User = [anchor: string, name: string];

/** What one theory uses. Each URL is from the site's root. */
export interface TheoryUses {
  name: string;
  url: string;
  users: User[];
  /** By the URL of a page and then by an anchor on it: indexes into `users`. */
  used: Record<string, Record<string, number[]>>;
}

export class UseCollector {
  private readonly users: User[] = [];
  private readonly used = new Map<string, Map<string, number[]>>();

  /** Give all the uses of one `user` in a row. */
  add(user: User, page: string, anchor: string): void {
    if (this.users.at(-1) !== user) this.users.push(user);
    const anchors = memo(this.used, page, () => new Map<string, number[]>());
    const indexes = memo(anchors, anchor, (): number[] => []);
    if (indexes.at(-1) !== this.users.length - 1) indexes.push(this.users.length - 1);
  }

  result(name: string, url: string): TheoryUses {
    const pages = [...this.used].map(
      ([page, anchors]) => [page, Object.fromEntries(anchors)] as const,
    );
    return { name, url, users: this.users, used: Object.fromEntries(pages) };
  }
}

export function usesScript(theories: TheoryUses[]): string {
  return `isadocUses(${scriptData(theories)});\n`;
}

/** For the directory of each session, the scripts that hold uses of its names. */
export function useSourcesScript(sessions: SessionRecord[]): string {
  const sources = new Map<string, string[]>();
  for (const { place, uses = [] } of sessions) {
    for (const used of uses) {
      const directory = href(LIBRARY_PATH, used.split("/"));
      memo(sources, directory, (): string[] => []).push(href(LIBRARY_PATH, usesPath(place)));
    }
  }
  return `window.isadocUseSources = ${scriptData(Object.fromEntries(sources))};\n`;
}
