// What the Archive of Formal Proofs says of its entries, in whichever format it was written.
// Addresses for notification have no place here, so they cannot be published.
import type { Position } from "../base/diagnostic.js";

/** An author or a contributor. */
export interface Person {
  name: string;
  url?: string;
}

/** A further section of an entry's page. Its text is HTML that has not been sanitised. */
export type Extra = [heading: string, text: string];

/** One published version of an entry. */
export interface Release {
  date: string;
  /** The version of Isabelle that it is for. */
  isabelle?: string;
}

/** A text that the metadata leaves out is empty. */
export interface MetadataEntry {
  /** The name of its directory. */
  name: string;
  title: string;
  authors: Person[];
  contributors: Person[];
  date: string;
  /** Paths such as Mathematics/Analysis. */
  topics: string[];
  /** Where an unknown topic is reported. A site's record does not keep it. */
  topicsAt?: Position;
  /** HTML that has not been sanitised. */
  abstract: string;
  license: string;
  extras: Extra[];
  releases: Release[];
}

/** Sites keep this in their record, so a change here is one to the format of site/record.ts. */
export interface Metadata {
  /** Every topic's path, each after its parent. */
  topics: string[];
  entries: MetadataEntry[];
}

/** "Heading: text". The colon of a URL, or one after a tag, ends no heading. */
const HEADED_TEXT = /^\s*([^:<\n]+):(?!\/\/)([^]*)$/;

/** Reads `extra-KEY = Heading: text`. Where the value has no heading, KEY serves. */
export function parseExtra(key: string, value: string): Extra {
  const headed = HEADED_TEXT.exec(value);
  if (headed) return [headed[1], headed[2].trim()];
  return [key.replace(/^extra-?/, ""), value.trim()];
}
