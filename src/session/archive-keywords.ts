// The commands that theories of the Archive of Formal Proofs bring. They are used only where such a
// theory is imported but cannot be found, so that the importing theory is still split into the
// right commands. scripts/tables.ts writes the table.
import { readAsset } from "../base/assets.js";
import type { Keyword } from "../syntax/keywords.js";

export const ARCHIVE_TABLE = "src/session/tables/archive.json";

/** Theories that inherit from the same headers: those headers' indices, and the theories' names. */
type Group = [headers: number[], spaceSeparatedTheories: string];

export interface ArchiveTable {
  /** The keywords of each header that declares any, beyond those of Complex_Main. */
  headers: Keyword[][];
  /** By the name of the session. */
  sessions: Record<string, Group[]>;
}

/** The table, read on first use. */
export class ArchiveKeywords {
  private table?: ArchiveTable;

  /** What the import `spec` brings: `Session.Theory`, or a path through the session's directory. */
  of(spec: string): Keyword[] {
    this.table ??= JSON.parse(readAsset(ARCHIVE_TABLE)) as ArchiveTable;
    const { headers, sessions } = this.table;

    // Any part may name the session, even the last: many are called after their main theory.
    const parts = spec.split(spec.includes("/") ? "/" : ".");
    const theory = parts[parts.length - 1];
    const groups = parts.flatMap((part) => (Object.hasOwn(sessions, part) ? sessions[part] : []));

    const [indices = []] = groups.find(([, names]) => names.split(" ").includes(theory)) ?? [];
    return indices.flatMap((index) => headers[index]);
  }
}
