import fs from "node:fs";
import path from "node:path";
import { memo } from "../src/base/collections.js";

/** Follows every relative link of a site, to its file and its anchor. */
export function brokenLinks(site: string): { checked: number; broken: string[] } {
  const anchors = new Map<string, Set<string> | undefined>();
  const anchorsOf = (file: string): Set<string> | undefined =>
    memo(anchors, file, () => {
      if (!fs.existsSync(file)) return undefined;
      // Joining and splitting copies the ids, which would otherwise keep each page's text alive.
      return new Set(
        file.endsWith(".html")
          ? (fs.readFileSync(file, "utf8").match(/(?<= id=")[^"]*/g) ?? []).join(" ").split(" ")
          : [],
      );
    });
  let checked = 0;
  const broken = (fs.readdirSync(site, { recursive: true }) as string[])
    .filter((name) => name.endsWith(".html"))
    .flatMap((name) => {
      const page = path.join(site, name);
      const links = [
        ...new Set(
          [...fs.readFileSync(page, "utf8").matchAll(/<[^<>]* (?:href|src|action)="([^"]*)/g)].map(
            ([, link]) => link,
          ),
        ),
      ].filter((link) => !/^\w+:/.test(link));
      checked += links.length;
      return links
        .filter((link) => {
          const [, target, anchor] = /^([^#?]*)[^#]*(?:#(.*))?$/.exec(link) ?? [];
          const found = anchorsOf(
            target === "" ? page : path.resolve(path.dirname(page), decodeURIComponent(target)),
          );
          return !found || (anchor !== undefined && !found.has(anchor));
        })
        .map((link) => `${name}: ${link}`);
    });
  return { checked, broken };
}
