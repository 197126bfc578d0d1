// metadata       ("[" ENTRY "]" (KEY "=" VALUE, continued on indented lines)*)*
// topics         one a line, indented below its parent
// releases       afp-ENTRY-DATE.tar.gz a line
// release-dates  ISABELLE "=" DATE a line
import path from "node:path";
import type { Inputs } from "../base/files.js";
import { Source } from "../base/source.js";
import type { Metadata, MetadataEntry, Person } from "./metadata.js";

interface Section {
  name: string;
  offset: number;
  fields: Map<string, { value: string; offset: number }>;
}

/** The lines that are neither empty nor comments, with their offsets. */
function lines(source: Source): [text: string, offset: number][] {
  return source.lineStarts
    .map((offset, at): [string, number] => [source.lineText(at + 1).trimEnd(), offset])
    .filter(([text]) => text !== "" && !/^[#;]/.test(text));
}

function parseSections(source: Source): Section[] {
  const sections = new Map<string, Section>();
  let section: Section | undefined;
  let field: { value: string; offset: number } | undefined;
  for (const [text, offset] of lines(source)) {
    const name = /^\[([^\]]+)\]$/.exec(text)?.[1].trim();
    const [assignment, key] = /^([\w-]+)\s*[=:]\s*/.exec(text) ?? [];
    if (name !== undefined) {
      if (sections.has(name))
        source.fail(
          offset,
          "metadata",
          `the entry ${name} is described twice`,
          "merge the two sections",
        );
      sections.set(name, (section = { name, offset, fields: new Map() }));
      field = undefined;
    } else if (field && /^\s/.test(text)) field.value += `\n${text.trim()}`;
    else if (section && assignment)
      section.fields.set(
        key.toLowerCase(),
        (field = { value: text.slice(assignment.length), offset: offset + assignment.length }),
      );
    else
      source.fail(
        offset,
        "metadata",
        "this line is malformed",
        section
          ? "write KEY = VALUE, and indent the lines that continue a value"
          : "an entry starts with [NAME]",
      );
  }
  return [...sections.values()];
}

function parsePeople(text: string): Person[] {
  return [...text.matchAll(/([^,<]+)(?:<([^>]*)>)?/g)]
    .map(([, name, url]) => ({ name: name.trim(), url }))
    .filter(({ name }) => name !== "");
}

function parseTopics(source: Source): string[] {
  const open: { indent: number; name: string }[] = [];
  return lines(source).map(([text]) => {
    const indent = text.search(/\S/);
    while (open.length > 0 && open[open.length - 1].indent >= indent) open.pop();
    open.push({ indent, name: text.trim() });
    return open.map(({ name }) => name).join("/");
  });
}

function parseLines(source: Source, pattern: RegExp, hint: string): string[][] {
  return lines(source).map(
    ([text, offset]) =>
      pattern.exec(text.trim())?.slice(1) ??
      source.fail(offset, "metadata", "this line is malformed", hint),
  );
}

export function readIniMetadata(directory: string, inputs: Inputs): Metadata {
  const read = (name: string): Source =>
    inputs.source(path.join(directory, name)) ?? new Source(path.join(directory, name), "");
  const source = read("metadata");
  const versions = parseLines(
    read("release-dates"),
    /^(\S+)\s*=\s*(\d{4}-\d\d-\d\d)$/,
    "write ISABELLE = YYYY-MM-DD",
  ).sort((a, b) => a[1].localeCompare(b[1]));
  const releases = parseLines(
    read("releases"),
    /^afp-(.+)-(\d{4}-\d\d-\d\d)\.tar\.gz$/,
    "write afp-ENTRY-YYYY-MM-DD.tar.gz",
  );
  const entries = parseSections(source).map(({ name, offset, fields }): MetadataEntry => {
    const value = (key: string): string => fields.get(key)?.value.trim() ?? "";
    if (value("title") === "")
      source.fail(offset, "metadata", `the entry ${name} has no title`, "add title = …");
    if (!/^(\d{4}-\d\d?-\d\d?)?$/.test(value("date")))
      source.fail(
        fields.get("date")?.offset ?? offset,
        "metadata",
        `${value("date")} is no date`,
        "write YYYY-MM-DD",
      );
    return {
      name,
      title: value("title"),
      date: value("date"),
      abstract: value("abstract"),
      license: value("license") || "BSD",
      authors: parsePeople(value("author")),
      contributors: parsePeople(value("contributors")),
      topics: value("topic")
        .split(",")
        .map((topic) => topic.trim().replace(/\s*\/\s*/g, "/"))
        .filter(Boolean),
      topicsAt: source.position(fields.get("topic")?.offset ?? offset),
      extras: [...fields.keys()]
        .filter((key) => key.startsWith("extra"))
        .map((key) => splitExtra(key, value(key))),
      releases: releases
        .filter(([entry]) => entry === name)
        .map(([, date]) => ({
          date,
          isabelle: versions.findLast(([, since]) => since <= date)?.[0],
        })),
    };
  });
  return { topics: parseTopics(read("topics")), entries };
}

/** `extra-KEY = Heading: text` */
export function splitExtra(key: string, value: string): [heading: string, text: string] {
  const [, heading = key.replace(/^extra-?/, ""), text = value] =
    /^\s*([^:<\n]+):(?!\/\/)([^]*)$/.exec(value) ?? [];
  return [heading, text.trim()];
}
