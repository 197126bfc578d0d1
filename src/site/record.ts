// The record in a site's .isadoc/site, from which a later run adds to the site.
//
// THIS IS A STORED FORMAT, not a cache: it is all that is left of sessions whose sources are gone.
// What any release has written must open whole. That binds SiteRecord and every type it reaches:
// a field may be added if it is optional, and any other change needs a migration in `readRecord`.
//
//   file     = checksum "\n" json
//   checksum = the SHA-1 of json, in base64url
//
// The record is published with the site, so it holds no path of the machine that wrote it.
import { createHash } from "node:crypto";
import path from "node:path";
import type { Metadata } from "../archive/entry.js";
import { diagnostic, shortPath, type Report } from "../base/diagnostic.js";
import { readIfPresent, writeAtomic } from "../base/files.js";
import type { BrowserNode } from "../graph/graph-file.js";
import type { SessionRecord } from "../html/session-record.js";

/** All that the pages for the whole site are made from. */
export interface SiteRecord {
  sessions: SessionRecord[];
  /** The graph of their theories and of all that those import. */
  nodes: BrowserNode[];
  /** Absent if no entry is described. */
  metadata?: Metadata;
}

/** Release 0.1.0 gave each theory the absolute path of its file. */
type StoredTheory = { name: string; source: string } | { name: string; file: string };

/** Tells a theory's file from all others, and does not tell where it is. */
export function sourceKey(file: string): string {
  return checksum(file);
}

/** `output` is the site's root, here and below. */
export function recordFile(output: string): string {
  return path.join(output, ".isadoc", "site");
}

/** A damaged record is reported and put aside. Then, as without one, the site counts as empty. */
export function readRecord(output: string, report: Report): SiteRecord {
  const file = recordFile(output);
  const bytes = readIfPresent(file);
  if (!bytes) return { sessions: [], nodes: [] };

  const text = bytes.toString();
  const json = text.slice(text.indexOf("\n") + 1);
  if (text.startsWith(`${checksum(json)}\n`)) return migrated(JSON.parse(json) as SiteRecord);

  const copy = `${file}.damaged`;
  writeAtomic(copy, bytes);
  const message =
    "the site's record is damaged, so its index will lack the sessions of earlier runs";
  const hint = `their pages stay; publish them again. The record is kept as ${shortPath(copy)}`;
  report(diagnostic("warning", "site-record", message, hint, { file }));
  return { sessions: [], nodes: [] };
}

function migrated(record: SiteRecord): SiteRecord {
  const current = (theory: StoredTheory): SessionRecord["theories"][number] =>
    "file" in theory ? { name: theory.name, source: sourceKey(theory.file) } : theory;
  for (const session of record.sessions) session.theories = session.theories.map(current);
  return record;
}

export function writeRecord(output: string, record: SiteRecord): void {
  const json = JSON.stringify(record, (key, value: unknown) =>
    key === "topicsAt" ? undefined : value,
  );
  writeAtomic(recordFile(output), `${checksum(json)}\n${json}`);
}

/** Part of the format, and so not shared with the caches, whose hash is free to change. */
function checksum(json: string): string {
  return createHash("sha1").update(json).digest("base64url");
}
