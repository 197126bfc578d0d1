// The archive's older metadata: four files, of which only the first must exist.
//
//   metadata       ("[" ENTRY "]" (KEY "=" VALUE, continued on indented lines)*)*
//   topics         one a line, indented below its parent
//   releases       afp-ENTRY-DATE.tar.gz a line
//   release-dates  ISABELLE "=" DATE a line
//
// In all of them, a line that starts with "#" or ";" is a comment.
import path from "node:path";
import { append } from "../base/collections.js";
import type { Inputs } from "../base/files.js";
import { Source } from "../base/source.js";
import {
  parseExtra,
  type Metadata,
  type MetadataEntry,
  type Person,
  type Release,
} from "./entry.js";

/** A line, or the value of a field, with the offset at which it starts. */
interface Located {
  text: string;
  offset: number;
}

/** `[name]` and the fields below it, by their keys in lower case. */
interface Section {
  name: string;
  offset: number;
  fields: Map<string, Located>;
}

const SECTION_HEAD = /^\[([^\]]+)\]$/;
const FIELD_START = /^([\w-]+)\s*[=:]\s*/;
/** `Name` or `Name <URL>`, in a list with commas. */
const PERSON = /([^,<]+)(?:<([^>]*)>)?/g;
const ENTRY_DATE = /^\d{4}-\d\d?-\d\d?$/;
const RELEASE_FILE = /^afp-(.+)-(\d{4}-\d\d-\d\d)\.tar\.gz$/;
const VERSION_DATE = /^(\S+)\s*=\s*(\d{4}-\d\d-\d\d)$/;

/** All entries are checked, since they share a file, but only the wanted ones are returned. */
export function readIniMetadata(
  directory: string,
  inputs: Inputs,
  isWanted: (entry: string) => boolean,
): Metadata {
  const read = (name: string): Source => {
    const file = path.join(directory, name);
    return inputs.source(file) ?? new Source(file, "");
  };

  const source = read("metadata");
  const releases = parseReleases(read("release-dates"), read("releases"));
  const entries = parseSections(source)
    .map((section) => entryOf(section, source, releases.get(section.name) ?? []))
    .filter(({ name }) => isWanted(name));
  return { topics: parseTopics(read("topics")), entries };
}

/** The lines that are neither empty nor comments. */
function contentLines(source: Source): Located[] {
  return source.lineStarts
    .map((offset, index) => ({ text: source.lineText(index + 1).trimEnd(), offset }))
    .filter(({ text }) => text !== "" && !/^[#;]/.test(text));
}

function failMalformed(source: Source, offset: number, hint: string): never {
  return source.fail(offset, "metadata", "this line is malformed", hint);
}

function parseSections(source: Source): Section[] {
  const sections = new Map<string, Section>();
  let section: Section | undefined;
  // The field that an indented line continues.
  let field: Located | undefined;

  for (const { text, offset } of contentLines(source)) {
    const name = SECTION_HEAD.exec(text)?.[1].trim();
    if (name !== undefined) {
      if (sections.has(name)) {
        const message = `the entry ${name} is described twice`;
        source.fail(offset, "metadata", message, "merge the two sections");
      }
      section = { name, offset, fields: new Map() };
      sections.set(name, section);
      field = undefined;
    } else if (!section) {
      failMalformed(source, offset, "an entry starts with [NAME]");
    } else if (field && /^\s/.test(text)) {
      field.text += `\n${text.trim()}`;
    } else {
      field = addField(section, { text, offset }, source);
    }
  }
  return [...sections.values()];
}

/** Reads the line `KEY = VALUE` into `section`, and returns the value. */
function addField(section: Section, { text, offset }: Located, source: Source): Located {
  const match = FIELD_START.exec(text);
  if (!match) {
    failMalformed(source, offset, "write KEY = VALUE, and indent the lines that continue a value");
  }
  const [start, key] = match;
  const value = { text: text.slice(start.length), offset: offset + start.length };
  section.fields.set(key.toLowerCase(), value);
  return value;
}

function entryOf(section: Section, source: Source, releases: Release[]): MetadataEntry {
  const { name, fields } = section;
  const value = (key: string): string => fields.get(key)?.text.trim() ?? "";
  const offsetOf = (key: string): number => (fields.get(key) ?? section).offset;

  const title = value("title");
  if (title === "") {
    source.fail(section.offset, "metadata", `the entry ${name} has no title`, "add title = …");
  }
  const date = value("date");
  if (date !== "" && !ENTRY_DATE.test(date)) {
    source.fail(offsetOf("date"), "metadata", `${date} is no date`, "write YYYY-MM-DD");
  }

  const extraKeys = [...fields.keys()].filter((key) => key.startsWith("extra"));
  return {
    name,
    title,
    date,
    abstract: value("abstract"),
    license: value("license") || "BSD",
    authors: parsePeople(value("author")),
    contributors: parsePeople(value("contributors")),
    topics: parseTopicPaths(value("topic")),
    topicsAt: source.position(offsetOf("topic")),
    extras: extraKeys.map((key) => parseExtra(key, value(key))),
    releases,
  };
}

function parsePeople(text: string): Person[] {
  return [...text.matchAll(PERSON)]
    .map(([, name, url]) => ({ name: name.trim(), url }))
    .filter(({ name }) => name !== "");
}

/** Reads `Logic / Basics, Mathematics`. */
function parseTopicPaths(text: string): string[] {
  return text
    .split(",")
    .map((topic) => topic.trim().replace(/\s*\/\s*/g, "/"))
    .filter((topic) => topic !== "");
}

/** The path of each topic in the indented tree. */
function parseTopics(source: Source): string[] {
  // The latest topic, last, and those above it.
  let branch: { indent: number; name: string }[] = [];
  return contentLines(source).map(({ text }) => {
    const indent = text.search(/\S/);
    const above = branch.filter((topic) => topic.indent < indent);
    branch = [...above, { indent, name: text.trim() }];
    return branch.map(({ name }) => name).join("/");
  });
}

/** By entry. A release is for the newest Isabelle of its day. */
function parseReleases(versionDates: Source, releaseFiles: Source): Map<string, Release[]> {
  const versions = matchLines(versionDates, VERSION_DATE, "write ISABELLE = YYYY-MM-DD")
    .map(([, isabelle, since]) => ({ isabelle, since }))
    .sort((a, b) => a.since.localeCompare(b.since));

  const releases = new Map<string, Release[]>();
  const files = matchLines(releaseFiles, RELEASE_FILE, "write afp-ENTRY-YYYY-MM-DD.tar.gz");
  for (const [, entry, date] of files) {
    const version = versions.findLast(({ since }) => since <= date);
    append(releases, entry, { date, isabelle: version?.isabelle });
  }
  return releases;
}

/** Fails on the first line that does not match. */
function matchLines(source: Source, pattern: RegExp, hint: string): RegExpExecArray[] {
  return contentLines(source).map(({ text, offset }) => {
    const match = pattern.exec(text.trim());
    if (!match) failMalformed(source, offset, hint);
    return match;
  });
}
