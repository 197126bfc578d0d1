// The archive's newer metadata, in TOML. A missing file counts as empty.
//
//   entries/ENTRY.toml  title, date, topics, abstract, license, note, and the tables
//                       authors.ID, contributors.ID, history and extra
//   authors.toml        ID.name, and ID.homepages, from which an entry chooses
//   topics.toml         a table for each topic, inside that of its parent
//   licenses.toml       ID.name
//   releases.toml       ENTRY.DATE, which gives the version of Isabelle
import path from "node:path";
import { TomlError, parse } from "smol-toml";
import type { Inputs } from "../base/files.js";
import { Source } from "../base/source.js";
import {
  parseExtra,
  type Extra,
  type Metadata,
  type MetadataEntry,
  type Person,
  type Release,
} from "./entry.js";

type Table = Record<string, unknown>;

/** The files that entries refer to. */
interface SharedTables {
  authors: Table;
  topics: Table;
  licenses: Table;
  releases: Table;
}

/** The files of entries that are not wanted are never opened. */
export function readTomlMetadata(
  directory: string,
  inputs: Inputs,
  isWanted: (entry: string) => boolean,
): Metadata {
  const read = (name: string): Source =>
    inputs.source(path.join(directory, name)) ?? new Source(name, "");
  const shared: SharedTables = {
    authors: parseToml(read("authors.toml")),
    topics: parseToml(read("topics.toml")),
    licenses: parseToml(read("licenses.toml")),
    releases: parseToml(read("releases.toml")),
  };

  const entries = inputs
    .walk(path.join(directory, "entries"))
    .filter((file) => file.endsWith(".toml"))
    .map((file) => file.slice(0, -".toml".length))
    .filter(isWanted)
    .map((name) => parseEntry(name, read(`entries/${name}.toml`), shared));
  return { topics: topicPaths(shared.topics), entries };
}

function parseToml(source: Source): Table {
  try {
    return parse(source.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const offset = (source.lineStarts[error.line - 1] ?? 0) + error.column - 1;
    // The further lines quote the file, as our diagnostics do themselves.
    const [message] = error.message.split("\n");
    return source.fail(offset, "metadata", message, "the file must be TOML");
  }
}

/** A value that is missing or of another type reads as an empty table. */
function tableOf(value: unknown): Table {
  return typeof value === "object" && value !== null ? (value as Table) : {};
}

/** A date reads as YYYY-MM-DD, and anything else but a string as empty. */
function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString().slice(0, "YYYY-MM-DD".length);
  return typeof value === "string" ? value : "";
}

/** Each topic before its subtopics. The table `classification` describes a topic and is none. */
function topicPaths(topics: Table): string[] {
  return Object.entries(topics)
    .filter(([name]) => name !== "classification")
    .flatMap(([name, subtopics]) => {
      const below = topicPaths(tableOf(subtopics));
      return [name, ...below.map((subtopic) => `${name}/${subtopic}`)];
    });
}

function parseEntry(name: string, source: Source, shared: SharedTables): MetadataEntry {
  const entry = parseToml(source);
  const authors = peopleOf("authors", entry, source, shared);
  const contributors = peopleOf("contributors", entry, source, shared);

  const title = textOf(entry.title);
  if (title === "") source.fail(0, "metadata", `the entry ${name} has no title`, 'add title = "…"');

  const licenseId = textOf(entry.license);
  const license = tableOf(shared.licenses[licenseId]);
  return {
    name,
    authors,
    contributors,
    date: textOf(entry.date),
    abstract: textOf(entry.abstract),
    title,
    topics: [entry.topics ?? []].flat().map(textOf),
    // The TOML parser keeps no positions, so errors look for their key in the text.
    topicsAt: source.position(Math.max(0, source.text.search(/^topics/m))),
    license: textOf(license.name) || licenseId,
    extras: extrasOf(entry),
    releases: releasesOf(tableOf(shared.releases[name])),
  };
}

function peopleOf(
  role: "authors" | "contributors",
  entry: Table,
  source: Source,
  { authors }: SharedTables,
): Person[] {
  return Object.entries(tableOf(entry[role])).map(([id, affiliation]) => {
    if (authors[id] === undefined) {
      const offset = Math.max(0, source.text.indexOf(`${role}.${id}`));
      source.fail(offset, "metadata", `unknown person ${id}`, "add them to authors.toml");
    }
    const { name, homepages } = tableOf(authors[id]);
    const chosen = textOf(tableOf(affiliation).homepage);
    const url = textOf(tableOf(homepages)[chosen]);
    return { name: textOf(name), url: url || undefined };
  });
}

function extrasOf({ note, history, extra }: Table): Extra[] {
  const changes = Object.entries(tableOf(history)).map(
    ([date, change]) => `<p>${date}: ${textOf(change)}</p>`,
  );
  const others = Object.entries(tableOf(extra)).map(([key, text]) => parseExtra(key, textOf(text)));
  return [["Note", textOf(note)], ["Change history", changes.join("")], ...others];
}

/** A date gives its version either directly or in a table, as `isabelle`. */
function releasesOf(versions: Table): Release[] {
  return Object.entries(versions).map(([date, version]) => ({
    date,
    isabelle: textOf(version) || textOf(tableOf(version).isabelle),
  }));
}
