// Readers for the commands that state facts and open contexts.
//
//   element = fixes … | assumes … | defines … | notes … | includes … | constrains …
//   theorem = label? element* (shows statement | obtains cases) | statement
import type { Cursor } from "../../syntax/cursor.js";
import {
  readClauses,
  readFixes,
  readLabel,
  readLocaleImports,
  readReferences,
  readStatement,
  type Clause,
  type Fix,
} from "./clauses.js";
import { transforming, type Collector, type Reader } from "./collector.js";
import type { FactDeclaration } from "./declarations.js";
import { readOptions } from "./syntax.js";

const ELEMENTS = ["fixes", "assumes", "defines", "notes", "includes", "constrains", "opening"];

interface Elements {
  fixes: Fix[];
  assumes: Clause[];
  defines: Clause[];
  includes: string[];
}

function readElements(cursor: Cursor): Elements {
  const elements: Elements = { fixes: [], assumes: [], defines: [], includes: [] };
  for (let word = cursor.accept(...ELEMENTS); word; word = cursor.accept(...ELEMENTS)) {
    if (word === "fixes") elements.fixes.push(...readFixes(cursor));
    else if (word === "assumes" || word === "defines")
      elements[word].push(...readStatement(cursor));
    else if (word === "includes" || word === "opening") elements.includes.push(...cursor.values());
    cursor.until(...ELEMENTS, "shows", "obtains", "begin");
  }
  return elements;
}

/** Declares the elements inside the block that has just been opened. */
function enter(
  out: Collector,
  { fixes, assumes, defines, includes }: Elements,
  local?: true,
  asConstants = false,
): void {
  for (const name of includes) out.add({ kind: "unbundle", name });
  for (const fix of fixes) out.constant(fix, asConstants ? {} : { fixed: true });
  out.namedFacts([...assumes, ...defines], { local });
}

const props = (clauses: Clause[]): Clause["props"] => clauses.flatMap((clause) => clause.props);

function readObtains(cursor: Cursor): FactDeclaration["obtains"] {
  return cursor.separated("|", () => {
    const part = cursor.until("|");
    part.group("(");
    const variables = part.tokens.some(({ text }) => text === "where")
      ? readFixes(part).map(({ name }) => name)
      : [];
    part.accept("where");
    return { variables, props: props(readClauses(part)) };
  });
}

/** Declares a theorem, and returns what declares its context once its proof has been opened. */
export function theorem(cursor: Cursor, out: Collector, schematic: boolean): () => void {
  const long = cursor.tokens.some(({ text }) => text === "shows" || text === "obtains");
  const label = long ? readLabel(cursor) : { name: undefined, attributes: [] };
  const elements = readElements(cursor);
  const obtains = cursor.accept("shows", "obtains") === "obtains" ? readObtains(cursor) : undefined;
  const clauses = obtains ? [{ attributes: [], props: [] }] : readStatement(cursor);
  const details: Partial<FactDeclaration> = {
    assumes: props(elements.assumes),
    defines: props(elements.defines),
    fixes: elements.fixes.map(({ name }) => name),
    obtains,
    reading: schematic ? "schematic" : undefined,
  };
  if (label.name) out.facts(label.name, clauses, details, label.attributes);
  out.namedFacts(clauses, details);
  return () => {
    enter(out, elements, true);
    out.facts("assms", elements.assumes);
  };
}

const lemmas: Reader = (cursor, out) => {
  const definitions = cursor.separated("and", () => ({
    ...readLabel(cursor, "="),
    references: readReferences(cursor),
  }));
  const fixes = cursor.accept("for") ? readFixes(cursor).map(({ name }) => name) : undefined;
  for (const { name, attributes, references } of definitions)
    if (name) out.fact(name, { references, fixes, attributes: [transforming(attributes)] });
};

/** Facts whose names the command gives, but not their statements. */
const derivedFacts: Reader = (cursor, out) => {
  for (const { name } of readClauses(cursor)) if (name) out.fact(name, { opaque: "derived rule" });
};

function locale(isClass?: true): Reader {
  return (cursor, out) => {
    const name = cursor.value() ?? "";
    cursor.accept("=", "<", "\\<subseteq>");
    const imports = readLocaleImports(cursor);
    const parameters = cursor.accept("for") ? readFixes(cursor) : [];
    cursor.accept("+");
    const elements = readElements(cursor);
    elements.fixes.unshift(...parameters);
    out.add({
      kind: "locale",
      name,
      isClass,
      imports,
      parameters: elements.fixes.map((fix) => fix.name),
      assumes: props(elements.assumes),
    });
    if (!isClass && elements.assumes.length + imports.length > 0) out.constant({ name });
    out.fact(`${name}_def`, { opaque: "derived rule" });
    out.open("locale", name);
    enter(out, elements, undefined, isClass);
  };
}

const context: Reader = (cursor, out) => {
  const name = cursor.value();
  const elements = readElements(cursor);
  out.open(name ? "locale" : "context", name).assumes = props(elements.assumes);
  enter(out, elements, true);
};

const interpretation: Reader = (cursor, out) => {
  const into = cursor.at("<", 1) || cursor.at("\\<subseteq>", 1) ? cursor.value() : undefined;
  if (into) cursor.next();
  out.add({ kind: "interpretation", into, imports: readLocaleImports(cursor) });
  cursor.until("defines");
  if (cursor.accept("defines"))
    cursor.separated("and", () =>
      out.constant({ name: (readLabel(cursor), cursor.until("and").value() ?? "") }),
    );
};

/** Commands that open a block. The indexer closes it again at once if no `begin` follows. */
export const BLOCKS: Record<string, Reader> = {
  locale: locale(),
  class: locale(true),
  axclass: locale(true),
  context,
  experiment: context,
  instantiation: (_, out) => void out.open("instantiation"),
  overloading: (_, out) => void out.open("instantiation"),
  bundle: (cursor, out) => {
    out.open("bundle", cursor.value());
    readOptions(cursor, out);
  },
};

export const FACTS: Record<string, Reader> = {
  lemmas,
  theorems: lemmas,
  inductive_cases: derivedFacts,
  inductive_simps: derivedFacts,
  fun_cases: derivedFacts,
  named_theorems: (cursor, out) => out.fact(cursor.value() ?? "", { opaque: "derived rule" }),
  interpretation,
  global_interpretation: interpretation,
  sublocale: interpretation,
  subclass: interpretation,
};

const localFacts: Reader = (cursor, out) => out.namedFacts(readStatement(cursor));

const obtain: Reader = (cursor, out) => {
  cursor.group("(");
  if (cursor.tokens.some(({ text }) => text === "where"))
    for (const fix of readFixes(cursor)) out.constant(fix, { fixed: true });
  cursor.accept("where");
  localFacts(cursor, out);
};

/** The commands of a proof. */
export const PROOF_STEPS: Record<string, Reader> = {
  have: localFacts,
  hence: localFacts,
  show: localFacts,
  thus: localFacts,
  assume: localFacts,
  presume: localFacts,
  obtain,
  define: obtain,
  fix: (cursor, out) => readFixes(cursor).forEach((fix) => out.constant(fix, { fixed: true })),
  note: (cursor, out) => {
    if (cursor.at("[")) readOptions(cursor, out);
    else lemmas(cursor, out);
  },
  case: (cursor, out) => {
    const label = readLabel(cursor).name;
    const [name, ...variables] = (cursor.group("(") ?? cursor).values();
    out.fact(label ?? name ?? "", { opaque: "proof state" });
    for (const variable of variables) out.constant({ name: variable }, { fixed: true });
  },
};
