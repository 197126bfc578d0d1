import { dependenciesFirst, unique } from "../base/collections.js";
import type { Diagnostic } from "../base/diagnostic.js";
import type { Keyword } from "../syntax/keywords.js";

export interface Theory {
  /** Without its qualifier. */
  name: string;
  /** The name of its session. */
  qualifier: string;
  /** Absent for a theory that only the built-in table knows. */
  file?: string;
  imports: Theory[];
  /** The keywords that its header declares, after those that its missing imports are known to bring. */
  keywords: Keyword[];
  /** It and its ancestors, as far as they declare keywords. */
  declaring: Theory[];
  /** Its own imports that could not be read. */
  missing: { name: string; warning: Diagnostic }[];
  /** Whether every ancestor was found. */
  complete: boolean;
  year?: number;
}

export function qualifiedName({ name, qualifier }: Theory): string {
  return `${qualifier}.${name}`;
}

/** The theory and all that it imports, each after its own imports. */
export function ancestry(...theories: Theory[]): Theory[] {
  return dependenciesFirst(theories, (theory) => theory.imports);
}

export function makeTheory(
  name: string,
  qualifier: string,
  imports: Theory[],
  keywords: Keyword[],
  missing: Theory["missing"] = [],
): Theory {
  const complete = missing.length === 0 && imports.every((theory) => theory.complete);
  const theory = {
    name,
    qualifier,
    imports,
    keywords,
    missing,
    complete,
    declaring: unique(imports.flatMap(({ declaring }) => declaring)),
  };
  if (keywords.length > 0) theory.declaring.push(theory);
  return theory;
}
