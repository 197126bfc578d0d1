// The commands that theories of the Archive of Formal Proofs bring. They are used only where such a theory is imported
// but cannot be found, so that the importing theory is still split into the right commands. scripts/tables.ts writes the table.
import { readAsset } from "../base/assets.js";
import type { Keyword } from "../syntax/keywords.js";

export const ARCHIVE_TABLE = "src/session/tables/archive.json";

export interface ArchiveTable {
  /** The keywords of each header that declares any, beyond those of Complex_Main. */
  headers: Keyword[][];
  /** By session: groups of theories that inherit from the same headers, as those headers' indices and the theories' names. */
  sessions: Record<string, [headers: number[], theories: string][]>;
}

let table: ArchiveTable | undefined;

/** `spec` is `Session.Theory`, or a path through the session's directory. */
export function archiveKeywords(spec: string): Keyword[] {
  const { headers, sessions } = (table ??= JSON.parse(readAsset(ARCHIVE_TABLE)) as ArchiveTable);
  const parts = spec.split(spec.includes("/") ? "/" : ".");
  const name = parts.pop() ?? "";
  const groups = [...parts, name].flatMap((session) =>
    Object.hasOwn(sessions, session) ? sessions[session] : [],
  );
  return (
    groups
      .find(([, theories]) => theories.split(" ").includes(name))?.[0]
      .flatMap((index) => headers[index]) ?? []
  );
}
