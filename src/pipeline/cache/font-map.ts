// When the next pass may have a short font map: see driver/font-map.ts.
import fs from "node:fs";
import path from "node:path";
import { stamp, writeAtomic } from "../../base/files.js";
import { loadEntry, saveEntry } from "../../base/store.js";
import {
  FONT_MAP,
  fontDirectories,
  shortened,
  usedMapPlainly,
  type ShortFontMap,
} from "../../driver/font-map.js";
import type { Settled } from "../../driver/typeset.js";
import type { Workspace } from "../workspace.js";

/** For a document whose preamble is in a format, and so is known to add no line to the map. */
export function cachedFontMap(space: Workspace, settled: Settled): ShortFontMap | undefined {
  const full = settled.external.find((file) => path.basename(file) === FONT_MAP);
  if (!full || !usedMapPlainly(settled, space.directory)) return undefined;

  const short = path.join(space.home, "fonts.map");
  const record = path.join(space.home, "fonts.state");
  const directories = fontDirectories(settled);
  const key = (): string => [full, stamp(full), stamp(short), ...directories].join("\n");
  if (loadEntry<string>(record) !== key()) {
    const map = shortened(fs.readFileSync(full, "latin1"), directories);
    writeAtomic(short, Buffer.from(map, "latin1"));
    saveEntry(record, key());
  }
  return { full, short };
}
