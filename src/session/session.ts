import { fail, type Position } from "../base/diagnostic.js";
import type { Options } from "./options.js";

export interface TheoryEntry {
  name: string;
  options: Options;
  /** Other sessions may import it without a qualifier. */
  global?: boolean;
  at?: Position;
}

export interface DocumentFile {
  directory: string;
  /** Its path below `directory`, and below the document's directory. */
  name: string;
  at?: Position;
}

/** A session as ROOT or ROOT.ML declares it. Paths are absolute. */
export interface Session {
  name: string;
  chapter: string;
  groups: string[];
  directory: string;
  parent?: string;
  /** The other sessions whose theories it may import. */
  sessions: string[];
  description: string;
  options: Options;
  /** Further directories that hold its theories. */
  directories: string[];
  theories: TheoryEntry[];
  documentTheories: TheoryEntry[];
  documentFiles: DocumentFile[];
  /** A year that no theory of the session is newer than. */
  year?: number;
  at?: Position;
}

export function emptySession(name: string, directory: string): Session {
  return {
    name,
    chapter: "Unsorted",
    groups: [],
    directory,
    sessions: [],
    description: "",
    options: {},
    directories: [],
    theories: [],
    documentTheories: [],
    documentFiles: [],
  };
}

/** `overrides` are the command line's options: they win over the session's, though not over those of single theories. */
export function optionsOf(session: Session, overrides: Options | undefined): Options {
  return { ...session.options, ...overrides };
}

/** A session's name becomes that of a directory. */
export function checkSessionName(name: string, at?: Position): string {
  if (/[/\\\p{Cc}]|^\.*$/u.test(name))
    fail(
      at ? "session" : "usage",
      `"${name}" cannot name a session`,
      "a session name is no path: use letters, digits, - and _",
      at,
    );
  return name;
}
