// entries/ENTRY.toml, with authors.toml, topics.toml, licenses.toml and releases.toml beside that directory.
import path from "node:path";
import { TomlError, parse } from "smol-toml";
import type { Inputs } from "../base/files.js";
import { Source } from "../base/source.js";
import { splitExtra } from "./metadata-ini.js";
import type { Metadata, MetadataEntry, Person } from "./metadata.js";

type Table = Record<string, unknown>;

const tableOf = (value: unknown): Table =>
  typeof value === "object" && value !== null ? (value as Table) : {};
const textOf = (value: unknown): string =>
  value instanceof Date ? value.toISOString().slice(0, 10) : typeof value === "string" ? value : "";

function parseToml(source: Source): Table {
  try {
    return parse(source.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    return source.fail(
      (source.lineStarts[error.line - 1] ?? 0) + error.column - 1,
      "metadata",
      error.message.split("\n")[0],
      "the file must be TOML",
    );
  }
}

function topicPaths(table: Table, above: string[]): string[] {
  return Object.keys(table)
    .filter((name) => name !== "classification")
    .flatMap((name) => [
      [...above, name].join("/"),
      ...topicPaths(tableOf(table[name]), [...above, name]),
    ]);
}

export function readTomlMetadata(
  directory: string,
  inputs: Inputs,
  wanted?: Set<string>,
): Metadata {
  const read = (name: string): Source =>
    inputs.source(path.join(directory, name)) ?? new Source(name, "");
  const [authors, topics, licenses, releases] = ["authors", "topics", "licenses", "releases"].map(
    (name) => parseToml(read(`${name}.toml`)),
  );
  const names = inputs
    .walk(path.join(directory, "entries"))
    .filter((file) => file.endsWith(".toml"))
    .map((file) => file.slice(0, -5));
  const entries = names
    .filter((name) => wanted?.has(name) ?? true)
    .map((name): MetadataEntry => {
      const source = read(`entries/${name}.toml`);
      const entry = parseToml(source);
      const people = (key: string): Person[] =>
        Object.entries(tableOf(entry[key])).map(([id, affiliation]) => {
          const author = tableOf(
            authors[id] ??
              source.fail(
                Math.max(0, source.text.indexOf(`${key}.${id}`)),
                "metadata",
                `unknown person ${id}`,
                "add them to authors.toml",
              ),
          );
          return {
            name: textOf(author.name),
            url:
              textOf(tableOf(author.homepages)[textOf(tableOf(affiliation).homepage)]) || undefined,
          };
        });
      const history = Object.entries(tableOf(entry.history))
        .map(([date, text]) => `<p>${date}: ${textOf(text)}</p>`)
        .join("");
      return {
        name,
        authors: people("authors"),
        contributors: people("contributors"),
        date: textOf(entry.date),
        abstract: textOf(entry.abstract),
        title:
          textOf(entry.title) ||
          source.fail(0, "metadata", `the entry ${name} has no title`, 'add title = "…"'),
        topics: [entry.topics ?? []].flat().map(textOf),
        topicsAt: source.position(Math.max(0, source.text.search(/^topics/m))),
        license: textOf(tableOf(licenses[textOf(entry.license)]).name) || textOf(entry.license),
        extras: [
          ["Note", textOf(entry.note)],
          ["Change history", history],
          ...Object.entries(tableOf(entry.extra)).map(([key, value]) =>
            splitExtra(key, textOf(value)),
          ),
        ],
        releases: Object.entries(tableOf(releases[name])).map(([date, version]) => ({
          date,
          isabelle: textOf(version) || textOf(tableOf(version).isabelle),
        })),
      };
    });
  return { topics: topicPaths(topics, []), entries };
}
