// The elements at the head of a locale, a context or a theorem.
//
//   element = fixes fixes | constrains fixes | assumes statement | defines clauses
//           | notes notes | (includes | opening) bundles
//   notes   = ((NAME? attributes? "=")? reference+) separated by "and"
import type { Cursor } from "../../syntax/cursor.js";
import {
  distributed,
  readFixes,
  readLabel,
  readReferences,
  readStatement,
  type Clause,
} from "./clauses.js";
import type { Collector } from "./collector.js";
import { definedName } from "./inner-text.js";
import { noElements, type Elements, type Note } from "./specifications.js";
import { declareOptions, readBundles, type BundleUse } from "./syntax.js";

export const ELEMENT_KEYWORDS = [
  "fixes",
  "constrains",
  "assumes",
  "defines",
  "notes",
  "includes",
  "opening",
];

export interface Head {
  elements: Elements;
  bundles: BundleUse[];
}

export function readNotes(cursor: Cursor): Note[] {
  return cursor.separated("and", () => ({
    ...readLabel(cursor, "="),
    references: readReferences(cursor),
  }));
}

/** A definition without a name is called after its variable. */
function withDefaultName(clause: Clause): Clause {
  const variable = definedName(clause.props.at(0)?.text ?? "");
  return { ...clause, name: clause.name ?? (variable && `${variable}_def`) };
}

export function readHead(cursor: Cursor): Head {
  const elements = noElements();
  const bundles: BundleUse[] = [];
  for (;;) {
    const word = cursor.accept(...ELEMENT_KEYWORDS);
    if (word === undefined) return { elements, bundles };

    if (word === "fixes" || word === "constrains") elements[word].push(...readFixes(cursor));
    else if (word === "assumes") elements.assumes.push(...distributed(readStatement(cursor)));
    else if (word === "notes") elements.notes.push(...readNotes(cursor));
    else if (word === "defines")
      elements.defines.push(...readStatement(cursor).clauses.map(withDefaultName));
    else bundles.push(...readBundles(cursor));
    cursor.until(...ELEMENT_KEYWORDS, "shows", "obtains", "begin");
  }
}

export function declareBundles(out: Collector, bundles: BundleUse[]): void {
  out.confined(() => {
    for (const bundle of bundles) out.add({ kind: "unbundle", ...bundle });
  });
}

/** The facts that notes name, and the options that they set. */
export function declareNotes(out: Collector, notes: Note[]): void {
  notes.forEach(({ name, references }, note) => {
    if (name) out.fact(name, { kind: "noted", note });
    declareOptions(out, references);
  });
}

/** The facts that the elements name. */
export function declareAssumptions(out: Collector, elements: Elements): void {
  for (const element of ["assumes", "defines"] as const)
    out.namedFacts(elements[element], (clause) => ({ kind: "assumed", element, clause }));
  declareNotes(out, elements.notes);
}

/** Declares a head in the block that has just been opened, and with which all of it ends. */
export function declareHead(out: Collector, { elements, bundles }: Head): void {
  declareBundles(out, bundles);
  out.confined(() => {
    out.fix(elements.fixes);
    declareAssumptions(out, elements);
  });
}
