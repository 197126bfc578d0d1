// A session as it is declared, before any of its theories is read.
import { fail, type Position } from "../base/diagnostic.js";
import { option, withImplied, type Options } from "./options.js";
import { expandPath, type Environment } from "./paths.js";

/** A theory that a session lists. */
export interface TheoryEntry {
  /** As written: a name, a qualified name, or a path without `.thy`. */
  name: string;
  options: Options;
  /** Other sessions may import it without a qualifier. */
  global?: boolean;
  at?: Position;
}

/** A file that is copied into the document's directory. */
export interface DocumentFile {
  directory: string;
  /** Its path below `directory`, and below the document's directory. */
  name: string;
  /** A setting that `directory` needs and that is not set. The file must be found elsewhere. */
  unsetSetting?: string;
  at?: Position;
}

/** The name of an option or of another session, where a ROOT has it. */
export interface Mention {
  kind: "option" | "session";
  name: string;
  at: Position;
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
  /** Theories of other sessions that its document may include. */
  documentTheories: TheoryEntry[];
  documentFiles: DocumentFile[];
  /** The names in its declaration that may be misspelt. */
  mentions?: Mention[];
  /** A year that no theory of the session is newer than. */
  year?: number;
  /** Where it is declared. Absent for the session that stands in for a lone theory's. */
  at?: Position;
}

/** A session that declares nothing yet. */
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

/** Whether `directory` is one of those that `session` declares for its theories. */
export function ownsDirectory(session: Session, directory: string): boolean {
  return session.directory === directory || session.directories.includes(directory);
}

/** The command line's `overrides` win over the session's options, though not over a theory's. */
export function optionsOf(session: Session, overrides: Options | undefined): Options {
  return withImplied({ ...session.options, ...overrides });
}

/** `session` with `defaults` for the options that it does not set itself. */
export function withDefaults(session: Session, defaults: Options): Session {
  return { ...session, options: { ...defaults, ...session.options } };
}

/** The directory that the option document_output names, or else `output` in the session's. */
export function declaredOutput(session: Session, options: Options, settings: Environment): string {
  const declared = option(options, "document_output") || "output";
  return expandPath(declared, session.directory, settings) ?? "output";
}

/** A slash, a backslash or a control character anywhere, or nothing but dots. */
const UNFIT_FOR_DIRECTORY = /[/\\\p{Cc}]|^\.*$/u;

/** A session's name becomes that of a directory. Without `at`, it is from the command line. */
export function checkSessionName(name: string, at?: Position): string {
  if (!UNFIT_FOR_DIRECTORY.test(name)) return name;
  const hint = "a session name is no path: use letters, digits, - and _";
  return fail(at ? "session" : "usage", `"${name}" cannot name a session`, hint, at);
}

/** Whether a word of the command line could be a session's name rather than a path. */
export function mayNameSession(word: string): boolean {
  return !UNFIT_FOR_DIRECTORY.test(word) && !word.endsWith(".thy");
}
