// The files in the user's own part of TeX's search path. A new one may shadow a file that TeX has
// read, or be one that it has missed, and TeX's record of a pass tells of neither.
import fs from "node:fs";
import path from "node:path";
import { isInside } from "../base/files.js";
import type { Environment } from "../session/paths.js";

/** As in TEXINPUTS, BIBINPUTS, TFMFONTS and TEXINPUTS_pdflatex. */
const PATH_VARIABLE = /(INPUTS|FONTS|^INDEXSTYLE)([._]\w+)?$/;

/** Hidden files, an editor's backups and theories. */
const NEVER_SOUGHT = /^[.#]|~$|\.thy$/;

/** An element of a path that ends so stands for all the directories below it too. */
const AND_BELOW = "//";

function entriesOf(directory: string): fs.Dirent[] {
  try {
    return fs.readdirSync(directory, { withFileTypes: true });
  } catch {
    return []; // TeX finds nothing there either
  }
}

function elementsOf(settings: Environment): string[] {
  const split = (value = ""): string[] => value.split(path.delimiter).filter(Boolean);
  const variables = Object.keys(settings).filter((name) => PATH_VARIABLE.test(name));
  const homes = settings.TEXMFHOME ? split(settings.TEXMFHOME) : ["~/texmf", "~/Library/texmf"];
  return [
    ...variables.flatMap((name) => split(settings[name])),
    ...homes.map((home) => home + AND_BELOW),
  ];
}

/** Their paths, sorted. TeX runs in a directory directly below `output`, whose files are ours. */
export function searchedFiles(settings: Environment, output: string): string[] {
  const filesIn = (directory: string, recursive: boolean): string[] => {
    if (isInside(output, directory)) return [];
    return entriesOf(directory).flatMap((entry) => {
      if (NEVER_SOUGHT.test(entry.name)) return [];
      const file = path.join(directory, entry.name);
      if (!entry.isDirectory()) return [file];
      return recursive ? filesIn(file, true) : [];
    });
  };

  const files = elementsOf(settings).flatMap((element) => {
    const expanded = element.replace(/^~(?=\/)/, () => settings.HOME ?? "");
    return filesIn(path.resolve(output, "variant", expanded), element.endsWith(AND_BELOW));
  });
  return files.sort();
}
