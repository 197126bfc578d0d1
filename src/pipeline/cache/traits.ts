// What the user's LaTeX does that rules out a shortcut.
//
// TeX cannot start before that is known, and the theories may have tens of megabytes. So each
// file's traits are kept by its hash, and a build searches only what has been edited.
import path from "node:path";
import { toolKey } from "../../base/assets.js";
import { loadEntry, saveEntry } from "../../base/store.js";
import { codeTellsEnginesApart, usersCode } from "../stand-in.js";
import type { Workspace } from "../workspace.js";

const TRAITS = {
  /** pdflatex cannot stand in for lualatex. */
  tellsEnginesApart: codeTellsEnginesApart,
  /** expl3 sets these constants when TeX starts, so in a format they would stand still. */
  readsSystem: (code: Buffer) => code.includes("\\c_sys_"),
  /** Whether TeX heeds such a line depends on all the others in the font map. */
  mapsFonts: (code: Buffer) => code.includes("\\pdfmapline"),
};

export type Trait = keyof typeof TRAITS;

interface TraitsRecord {
  key: string;
  byHash: Partial<Record<string, Trait[]>>;
}

function traitsIn(code: Buffer): Trait[] {
  return (Object.keys(TRAITS) as Trait[]).filter((trait) => TRAITS[trait](code));
}

/** Whether any LaTeX of the user's, in theories too, has `trait`. */
export function hasTrait(
  { sources, hashes, home }: Pick<Workspace, "sources" | "hashes" | "home">,
  trait: Trait,
): boolean {
  const file = path.join(home, "traits");
  const key = toolKey();
  const stored = loadEntry<TraitsRecord>(file);
  const known = stored?.key === key ? stored.byHash : {};

  const byHash: Record<string, Trait[]> = {};
  for (const [name, code] of usersCode(sources)) {
    byHash[hashes[name]] = known[hashes[name]] ?? traitsIn(code);
  }
  if (Object.keys(byHash).some((each) => !known[each])) saveEntry(file, { key, byHash });
  return Object.values(byHash).some((traits) => traits.includes(trait));
}
