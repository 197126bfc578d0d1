// A short font map. pdfTeX reads the map of all installed fonts before its first page, which takes
// a tenth of a second. A pass can do with the lines for the families that the last one has used.
//
// The PDF is the same if the pass asks the map for nothing else. A font without a line is taken as
// a bitmap or not at all. A figure's own Type 1 fonts are replaced by those that have a line.
import fs from "node:fs";
import path from "node:path";
import { unique } from "../base/collections.js";
import { readIfPresent } from "../base/files.js";
import type { Recording } from "./recorder.js";

/** Two files: the installation's map, and one with some of its lines. */
export interface ShortFontMap {
  full: string;
  short: string;
}

/** The name under which pdfTeX looks for the map. */
export const FONT_MAP = "pdftex.map";

/** Making a bitmap takes seconds, and would leave it in the user's home. */
export const NO_NEW_BITMAPS = "-no-mktex=pk";

type Reading = Pick<Recording, "read" | "external">;

const OUTLINES = /\.(pfb|pfa|ttf|otf)$/;
const BITMAPS = /\.\d*pk$/;

/** As in `ec-lmr10 LMRoman10-Regular "enclmec ReEncodeFont" <lm-ec.enc <lmr10.pfb`. */
const FONT_FILE = /<+\[? *(\S+\.(?:pfb|pfa|ttf|otf))\b/;

/** The files in fontname/ only give fonts other names. */
export function isFontMap(file: string): boolean {
  return file.endsWith(".map") && !file.includes("/fontname/");
}

/** A font may be hidden in a compressed stream of objects. */
function mayEmbedFonts(figure: string): boolean {
  const bytes = readIfPresent(figure);
  return !bytes || bytes.includes("/FontFile") || bytes.includes("/ObjStm");
}

/** Whether a pass in `directory` has used a font map only for fonts that it has found there. */
export function usedMapPlainly({ read, external }: Reading, directory: string): boolean {
  const files = [...read, ...external].map((name) => path.resolve(directory, name));
  const maps = files.filter(isFontMap);
  if (maps.length !== 1 || path.basename(maps[0]) !== FONT_MAP) return false;
  if (files.some((file) => BITMAPS.test(file))) return false;
  return !files.some((file) => file.endsWith(".pdf") && mayEmbedFonts(file));
}

/** The directories of the fonts that a pass has embedded. Each holds a family or a few. */
export function fontDirectories({ external }: Reading): string[] {
  const fonts = external.filter((file) => OUTLINES.test(file));
  return unique(fonts.map((file) => path.dirname(file))).sort();
}

/**
 * The lines of `map` for the fonts in `directories`, and for those that viewers have built in.
 * Of two lines for one name, the first counts.
 */
export function shortened(map: string, directories: string[]): string {
  const wanted = new Set(directories.flatMap((directory) => fs.readdirSync(directory)));
  const seen = new Set<string>();
  const lines = map.split("\n").filter((line) => {
    const [name] = line.split(/\s/, 1);
    if (seen.has(name)) return false;
    seen.add(name);
    const file = FONT_FILE.exec(line)?.[1];
    return file === undefined || wanted.has(file);
  });
  return `${lines.join("\n")}\n`;
}

/** What a pass with a short map has read, as if it had had the full one. */
export function withFullMap(recording: Recording, { full }: ShortFontMap): Recording {
  const read = recording.read.filter((name) => name !== FONT_MAP);
  return { ...recording, read, external: [...recording.external, full] };
}
