// Reads a directory of archive metadata in either of its formats, and checks the topics.
import path from "node:path";
import { InputError, diagnostic, fail, type Diagnostic } from "../base/diagnostic.js";
import type { Inputs } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import type { Metadata, MetadataEntry } from "./entry.js";
import { readIniMetadata } from "./metadata-ini.js";
import { readTomlMetadata } from "./metadata-toml.js";

/** Each format is known by one of its files. Where both are present, INI counts. */
function formatOf(directory: string, inputs: Inputs): "ini" | "toml" | undefined {
  if (inputs.has(path.join(directory, "metadata"))) return "ini";
  if (inputs.has(path.join(directory, "topics.toml"))) return "toml";
  return undefined;
}

export function holdsMetadata(directory: string, inputs: Inputs): boolean {
  return formatOf(directory, inputs) !== undefined;
}

/** With `wanted`, only the entries of those names. */
export function readMetadata(directory: string, inputs: Inputs, wanted?: Set<string>): Metadata {
  const format = formatOf(directory, inputs);
  if (format === undefined) {
    const hint = "it needs the file metadata, or topics.toml and entries/";
    fail("missing-file", `${directory} holds no metadata`, hint);
  }

  const read = format === "ini" ? readIniMetadata : readTomlMetadata;
  const isWanted = (name: string): boolean => wanted?.has(name) ?? true;
  return withListedTopics(read(directory, inputs, isWanted));
}

/** Spells the entries' topics as the list does, whatever their case. Fails on all that it lacks. */
function withListedTopics({ topics, entries }: Metadata): Metadata {
  const spellings = new Map(topics.map((topic) => [topic.toLowerCase(), topic]));
  const errors: Diagnostic[] = [];

  const listed = (topic: string, { topicsAt }: MetadataEntry): string => {
    const spelling = spellings.get(topic.toLowerCase());
    if (spelling !== undefined) return spelling;
    const hint = didYouMean(topic, topics) ?? "add it to the list of topics";
    errors.push(diagnostic("error", "metadata", `unknown topic ${topic}`, hint, topicsAt));
    return topic;
  };

  const checked = entries.map((entry) => ({
    ...entry,
    topics: entry.topics.map((topic) => listed(topic, entry)),
  }));
  if (errors.length > 0) throw new InputError(errors);
  return { topics, entries: checked };
}
