// Isabelle's `doc`: the pages of our own manual, and the manuals in ISABELLE_DOCS.
import fs from "node:fs";
import path from "node:path";
import { asset } from "../base/assets.js";
import { fail, type Report } from "../base/diagnostic.js";
import { isDirectory } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import { openFirst } from "../live/viewer.js";
import { loadSettings } from "../session/settings.js";

const MANUAL_FILE = /\.(md|txt|pdf|dvi|html)$/;
const TEXT_FILE = /\.(md|txt)$/;
const MARKDOWN_TITLE = /^# (.*)/m;

function manualFiles(): string[] {
  const others = (loadSettings().ISABELLE_DOCS ?? "").split(":");
  const directories = [asset("docs"), ...others].filter(isDirectory);
  return directories.flatMap((directory) =>
    fs
      .readdirSync(directory)
      .filter((name) => MANUAL_FILE.test(name))
      .map((name) => path.resolve(directory, name)),
  );
}

function nameOf(file: string): string {
  return path.parse(file).name;
}

function titleOf(file: string): string | undefined {
  if (!file.endsWith(".md")) return undefined;
  return MARKDOWN_TITLE.exec(fs.readFileSync(file, "utf8"))?.[1];
}

/** One line for each manual: its name, and its title or else its path. */
export function listManuals(): string[] {
  return manualFiles().map((file) => `${nameOf(file).padEnd(16)} ${titleOf(file) ?? file}`);
}

/** Returns a plain manual's text. Any other kind opens in its viewer, and its path is returned. */
export async function showManual(name: string, report: Report): Promise<string> {
  const files = manualFiles();
  const file = files.find((each) => nameOf(each) === name || path.basename(each) === name);
  if (!file) {
    const hint = didYouMean(name, files.map(nameOf)) ?? "isadoc doc lists them";
    fail("missing-file", `there is no manual ${name}`, hint);
  }

  if (TEXT_FILE.test(file)) return fs.readFileSync(file, "utf8").trimEnd();
  await openFirst([file], report);
  return file;
}
