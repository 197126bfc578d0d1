// The metadata of the Archive of Formal Proofs. Addresses for notification are never read, so they cannot be published.
import path from "node:path";
import {
  InputError,
  diagnostic,
  fail,
  type Diagnostic,
  type Position,
} from "../base/diagnostic.js";
import type { Inputs } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import { readIniMetadata } from "./metadata-ini.js";
import { readTomlMetadata } from "./metadata-toml.js";

export interface Person {
  name: string;
  url?: string;
}

export interface MetadataEntry {
  name: string;
  title: string;
  authors: Person[];
  contributors: Person[];
  date: string;
  /** Paths such as Mathematics/Analysis. */
  topics: string[];
  topicsAt: Position;
  /** HTML that has not been sanitised, like the texts of `extras`. */
  abstract: string;
  license: string;
  extras: [heading: string, text: string][];
  releases: { date: string; isabelle?: string }[];
}

export interface Metadata {
  /** Every topic's path, each after its parent. */
  topics: string[];
  entries: MetadataEntry[];
}

export function holdsMetadata(directory: string, inputs: Inputs): boolean {
  return ["metadata", "topics.toml"].some((name) => inputs.has(path.join(directory, name)));
}

/** With `wanted`, only the entries of those names. */
export function readMetadata(directory: string, inputs: Inputs, wanted?: Set<string>): Metadata {
  if (!holdsMetadata(directory, inputs))
    fail(
      "missing-file",
      `${directory} holds no metadata`,
      "it needs the file metadata, or topics.toml and entries/",
    );
  const { topics, entries } = inputs.has(path.join(directory, "metadata"))
    ? readIniMetadata(directory, inputs)
    : readTomlMetadata(directory, inputs, wanted);
  const known = new Map(topics.map((topic) => [topic.toLowerCase(), topic]));
  const errors: Diagnostic[] = [];
  const checked = entries
    .filter(({ name }) => wanted?.has(name) ?? true)
    .map((entry) => ({
      ...entry,
      topics: entry.topics.map((topic) => {
        if (!known.has(topic.toLowerCase()))
          errors.push(
            diagnostic(
              "error",
              "metadata",
              `unknown topic ${topic}`,
              didYouMean(topic, topics) ?? "add it to the list of topics",
              entry.topicsAt,
            ),
          );
        return known.get(topic.toLowerCase()) ?? topic;
      }),
    }));
  if (errors.length > 0) throw new InputError(errors);
  return { topics, entries: checked };
}
