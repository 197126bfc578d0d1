// Follows every relative link of a site, to its file and its anchor.
import fs from "node:fs";
import path from "node:path";
import { memo, unique } from "../src/base/collections.js";

const LINK = /<[^<>]* (?:href|src|action)="([^"]*)/g;
const ID = /(?<= id=")[^"]*/g;
const SCHEME = /^\w+:/;
/** PATH?QUERY#ANCHOR, with a group for the first and the last. */
const LINK_PARTS = /^([^#?]*)[^#]*(?:#(.*))?$/;

function relativeLinks(page: string): string[] {
  const links = [...fs.readFileSync(page, "utf8").matchAll(LINK)].map(([, link]) => link);
  return unique(links).filter((link) => !SCHEME.test(link));
}

/** The anchors that a file has, or undefined if there is no such file. */
function readAnchors(file: string): Set<string> | undefined {
  if (!fs.existsSync(file)) return undefined;
  if (!file.endsWith(".html")) return new Set();
  const ids = fs.readFileSync(file, "utf8").match(ID) ?? [];
  // Joining and splitting copies the ids, which would otherwise keep each page's text alive.
  return new Set(ids.join(" ").split(" "));
}

/** Each broken link is given as `PAGE: LINK`. A link counts once a page. */
export function brokenLinks(site: string): { checked: number; broken: string[] } {
  const anchorsByFile = new Map<string, Set<string> | undefined>();
  const works = (link: string, page: string): boolean => {
    const [, target, anchor] = LINK_PARTS.exec(link) ?? [];
    const file = target ? path.resolve(path.dirname(page), decodeURIComponent(target)) : page;
    const anchors = memo(anchorsByFile, file, () => readAnchors(file));
    return anchors !== undefined && (anchor === undefined || anchors.has(anchor));
  };

  let checked = 0;
  const broken: string[] = [];
  const files = fs.readdirSync(site, { recursive: true, encoding: "utf8" });
  for (const name of files.filter((file) => file.endsWith(".html"))) {
    const page = path.join(site, name);
    for (const link of relativeLinks(page)) {
      checked++;
      if (!works(link, page)) broken.push(`${name}: ${link}`);
    }
  }
  return { checked, broken };
}
