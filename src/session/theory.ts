// A theory as its header describes it: a node in the graph of imports.
import { dependenciesFirst, unique } from "../base/collections.js";
import type { Diagnostic } from "../base/diagnostic.js";
import type { Keyword } from "../syntax/keywords.js";

/** An import that could not be found, with the warning that says so. */
export interface MissingImport {
  name: string;
  warning: Diagnostic;
}

/** A library makes one of these for each theory, so they can be compared by identity. */
export interface Theory {
  /** Without its qualifier. */
  name: string;
  /** The name of its session. */
  qualifier: string;
  /** Absent for a theory that only the built-in table knows. */
  file?: string;
  imports: Theory[];
  /** Those that its missing imports are known to bring, then those that its header declares. */
  keywords: Keyword[];
  /** It and its ancestors, as far as they declare keywords. */
  declaring: Theory[];
  /** Its own imports that could not be read. */
  missing: MissingImport[];
  /** Whether every ancestor was found. */
  complete: boolean;
  /** A year that it is not newer than, if its text or its session tells one. */
  year?: number;
}

/** `Session.Theory` */
export function qualifiedName({ name, qualifier }: Theory): string {
  return `${qualifier}.${name}`;
}

/** The parts of `Session.Theory`. Only the session's name can hold more dots. */
export function splitQualified(qualified: string): { qualifier: string; name: string } {
  const dot = qualified.lastIndexOf(".");
  return { qualifier: qualified.slice(0, dot), name: qualified.slice(dot + 1) };
}

/** The theory and all that it imports, each after its own imports. */
export function ancestry(...theories: Theory[]): Theory[] {
  return dependenciesFirst(theories, (theory) => theory.imports);
}

/** Completes a theory with what follows from its imports. */
export function makeTheory(own: Omit<Theory, "complete" | "declaring">): Theory {
  const { imports, keywords, missing } = own;
  const complete = missing.length === 0 && imports.every((imported) => imported.complete);
  const declaring = unique(imports.flatMap((imported) => imported.declaring));
  const theory = { ...own, complete, declaring };
  if (keywords.length > 0) declaring.push(theory);
  return theory;
}
