// Writes pages, scripts, styles and documents below `output`, the site's root.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { asset } from "../base/assets.js";
import { isSameFile } from "../base/files.js";
import { fsExtra } from "../base/libraries.js";
import { renderPage, type Page } from "../html/page.js";
import type { SitePath } from "../html/paths.js";

/** A text may come in parts. */
export type Content = Buffer | string | string[];

export function writeFile(output: string, place: SitePath, content: Content): void {
  const file = path.join(output, ...place);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const descriptor = fs.openSync(file, "w");
  try {
    for (const part of [content].flat()) fs.writeFileSync(descriptor, part);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function writePage(output: string, page: Page): void {
  writeFile(output, page.path, renderPage(page));
}

/** Puts built documents into a session's directory, unless they were built there. */
export async function copyDocuments(
  output: string,
  place: SitePath,
  documents: string[],
): Promise<void> {
  const directory = path.join(output, ...place);
  for (const file of documents) {
    const copy = path.join(directory, path.basename(file));
    if (!isSameFile(file, copy)) await copyContent(file, copy);
  }
}

/** The scripts and styles that are the same in every site. */
export async function copyAssets(output: string): Promise<void> {
  const assets = path.join(output, "assets");
  await copyContent(asset("dist/browser"), assets);
  await copyContent(asset("templates/site.css"), path.join(assets, "site.css"));
  await copyKatex(assets);
}

/** KaTeX has each font in three formats. Every browser that can show the site reads WOFF2. */
const OLD_FONT_FILE = /\.(woff|ttf)$/;
const OLD_FONT_IN_CSS = /,url\([^)]*\.(woff|ttf)\) format\([^)]*\)/g;

async function copyKatex(assets: string): Promise<void> {
  const styleFile = createRequire(import.meta.url).resolve("katex/dist/katex.min.css");
  const style = fs.readFileSync(styleFile, "utf8");
  fs.writeFileSync(path.join(assets, "katex.min.css"), style.replace(OLD_FONT_IN_CSS, ""));

  const fonts = path.join(path.dirname(styleFile), "fonts");
  await copyContent(fonts, path.join(assets, "fonts"), (file) => !OLD_FONT_FILE.test(file));
}

/** Copies a file or a tree. Links are followed, for a site must work on another machine. */
async function copyContent(
  from: string,
  to: string,
  filter?: (file: string) => boolean,
): Promise<void> {
  const { copySync } = await fsExtra();
  copySync(from, to, { dereference: true, filter });
}
