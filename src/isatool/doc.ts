import fs from "node:fs";
import path from "node:path";
import { asset } from "../base/assets.js";
import { fail, type Report } from "../base/diagnostic.js";
import { isDirectory } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import { loadSettings } from "../session/settings.js";
import { openFirst } from "../live/viewer.js";

const TEXT = /\.(md|txt)$/;

/** The lines to print: the list of manuals, or the text of one. Any other kind of file opens in its viewer. */
export async function showManual(name: string | undefined, report: Report): Promise<string[]> {
  const directories = [asset("docs"), ...(loadSettings().ISABELLE_DOCS ?? "").split(":")].filter(
    isDirectory,
  );
  const files = directories.flatMap((directory) =>
    fs
      .readdirSync(directory)
      .filter((each) => /\.(md|txt|pdf|dvi|html)$/.test(each))
      .map((each) => path.resolve(directory, each)),
  );
  const stem = (file: string): string => path.parse(file).name;
  if (name === undefined)
    return files.map(
      (file) =>
        `${stem(file).padEnd(16)} ${file.endsWith(".md") ? (/^# (.*)/m.exec(fs.readFileSync(file, "utf8"))?.[1] ?? file) : file}`,
    );
  const file =
    files.find((each) => stem(each) === name || path.basename(each) === name) ??
    fail(
      "missing-file",
      `there is no manual ${name}`,
      didYouMean(name, files.map(stem)) ?? "isadoc doc lists them",
    );
  if (TEXT.test(file)) return [fs.readFileSync(file, "utf8").trimEnd()];
  await openFirst([file], report);
  return [file];
}
