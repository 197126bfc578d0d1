// Writes pages, scripts, styles and documents below `output`, the site's root.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { asset } from "../base/assets.js";
import { renderPage, type Page } from "../html/page.js";
import type { SitePath } from "../html/paths.js";

export function writeFile(output: string, place: SitePath, text: string): void {
  const file = path.join(output, ...place);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

export function writePage(output: string, page: Page): void {
  writeFile(output, page.path, renderPage(page));
}

/** Puts built documents into a session's directory, unless they were built there. */
export function copyDocuments(output: string, place: SitePath, documents: string[]): void {
  const directory = path.join(output, ...place);
  fs.mkdirSync(directory, { recursive: true });
  for (const file of documents) {
    if (path.dirname(file) === directory) continue;
    fs.copyFileSync(file, path.join(directory, path.basename(file)));
  }
}

/** The scripts and styles that are the same in every site. */
export function copyAssets(output: string): void {
  const assets = path.join(output, "assets");
  fs.cpSync(asset("dist/browser"), assets, { recursive: true });
  fs.copyFileSync(asset("templates/site.css"), path.join(assets, "site.css"));
  copyKatex(assets);
}

/** KaTeX has each font in three formats. Every browser that can show the site reads WOFF2. */
const OLD_FONT_FILE = /\.(woff|ttf)$/;
const OLD_FONT_IN_CSS = /,url\([^)]*\.(woff|ttf)\) format\([^)]*\)/g;

function copyKatex(assets: string): void {
  const styleFile = createRequire(import.meta.url).resolve("katex/dist/katex.min.css");
  const style = fs.readFileSync(styleFile, "utf8");
  fs.writeFileSync(path.join(assets, "katex.min.css"), style.replace(OLD_FONT_IN_CSS, ""));

  const fonts = path.join(path.dirname(styleFile), "fonts");
  const filter = (file: string): boolean => !OLD_FONT_FILE.test(file);
  fs.cpSync(fonts, path.join(assets, "fonts"), { recursive: true, filter });
}
