// The first release's records of the commands that state facts and open contexts.
import {
  distributed,
  mentions,
  readClauses,
  readFixes,
  readFor,
  readLabel,
  readStatement,
  type Clause,
  type Fix,
} from "../../logic/index/clauses.js";
import { ELEMENT_KEYWORDS, readNotes } from "../../logic/index/elements.js";
import { readCases } from "../../logic/index/theorems.js";
import type { Cursor } from "../../syntax/cursor.js";
import { contentOf } from "../../syntax/token.js";
import {
  attributeRecords,
  names,
  propRecords,
  transforming,
  type RecordReader,
  type Records,
} from "./records.js";

interface Elements {
  fixes: Fix[];
  assumes: Clause[];
  defines: Clause[];
  includes: string[];
}

function readElements(cursor: Cursor): Elements {
  const elements: Elements = { fixes: [], assumes: [], defines: [], includes: [] };
  const next = (): string | undefined => cursor.accept(...ELEMENT_KEYWORDS);
  for (let word = next(); word; word = next()) {
    if (word === "fixes") elements.fixes.push(...readFixes(cursor));
    else if (word === "assumes" || word === "defines")
      elements[word].push(...distributed(readStatement(cursor)));
    else if (word === "includes" || word === "opening") elements.includes.push(...cursor.values());
    cursor.until(...ELEMENT_KEYWORDS, "shows", "obtains", "begin");
  }
  return elements;
}

/** Of a fixed variable, only its notation counted. */
function fix(out: Records, variables: Fix[], bundles: string[] = []): void {
  for (const name of bundles) out.add({ kind: "unbundle", name });
  for (const variable of variables) out.notation("constant", variable);
}

function theorem(schematic: boolean): RecordReader {
  return (cursor, out) => {
    const isLong = mentions(cursor, "shows") || mentions(cursor, "obtains");
    const label = isLong ? readLabel(cursor) : undefined;
    const { fixes, assumes, defines, includes } = readElements(cursor);
    const cases = cursor.accept("shows", "obtains") === "obtains" ? readCases(cursor) : undefined;
    const clauses = cases ? [{ attributes: [], props: [] }] : distributed(readStatement(cursor));
    const fields = {
      assumes: propRecords(assumes),
      defines: propRecords(defines),
      fixes: names(fixes),
      obtains: cases?.map((each) => ({
        variables: names(each.variables),
        props: propRecords(each.clauses),
      })),
      reading: schematic ? "schematic" : undefined,
    };
    if (label?.name) out.stated(label.name, clauses, fields, label.attributes);
    out.named(clauses, fields);
    if (out.setting.entered) fix(out, fixes, includes);
  };
}

const lemmas: RecordReader = (cursor, out) => {
  const notes = readNotes(cursor);
  const fixes = cursor.at("for") ? names(readFor(cursor)) : undefined;
  for (const note of notes) {
    const references = note.references.map((each) => ({
      ...each,
      attributes: attributeRecords(each.attributes),
    }));
    const attributes = [transforming(note.attributes)];
    if (note.name) out.fact(note.name, { references, fixes, attributes });
  }
};

const AFTER_IMPORT = "+ for begin fixes assumes defines notes constrains opening".split(" ");

function readImports(cursor: Cursor): object[] {
  const imports: object[] = [];
  while (cursor.atValue()) {
    const isMarked = cursor.at("?", 1) || cursor.at("!", 1);
    const prefix = cursor.at(":", isMarked ? 2 : 1) ? cursor.value() : undefined;
    const isOptional = prefix !== undefined && cursor.accept("?", "!") === "?";
    cursor.accept(":");
    const name = cursor.value() ?? "";
    const args = cursor.until(...AFTER_IMPORT).tokens.map(contentOf);
    imports.push({
      name,
      prefix: isOptional ? `${prefix}?` : prefix,
      args: args.length > 0 ? args : undefined,
    });
    if (!cursor.accept("+")) break;
  }
  return imports;
}

function locale(isClass?: true): RecordReader {
  return (cursor, out) => {
    const name = cursor.value() ?? "";
    cursor.accept("=", "<", "\\<subseteq>");
    const imports = readImports(cursor);
    const variables = readFor(cursor);
    cursor.accept("+");
    const elements = readElements(cursor);
    const fixes = [...variables, ...elements.fixes];
    const assumes = propRecords(elements.assumes);

    out.add({ kind: "locale", name, isClass, imports, parameters: names(fixes), assumes });
    if (!isClass && assumes.length + imports.length > 0) out.constant({ name });
    out.opaque(`${name}_def`);
    fix(out, isClass ? [] : fixes, elements.includes);
    if (isClass) for (const each of fixes) out.constant(each);
    out.named([...elements.assumes, ...elements.defines]);
  };
}

const context: RecordReader = (cursor, out) => {
  cursor.value();
  const { fixes, includes } = readElements(cursor);
  fix(out, fixes, includes);
};

const interpretation: RecordReader = (cursor, out) => {
  const into = cursor.at("<", 1) || cursor.at("\\<subseteq>", 1) ? cursor.value() : undefined;
  if (into) cursor.next();
  out.add({ kind: "interpretation", into, imports: readImports(cursor) });
  cursor.until("defines");
  if (!cursor.accept("defines")) return;
  cursor.separated("and", () => {
    readLabel(cursor);
    out.constant({ name: cursor.until("and").value() ?? "" });
  });
};

const derivedFacts: RecordReader = (cursor, out) => {
  for (const { name } of readClauses(cursor)) if (name) out.opaque(name);
};

const step: RecordReader = (cursor, out) => out.named(distributed(readStatement(cursor)));

const obtain: RecordReader = (cursor, out) => {
  cursor.group("(");
  if (mentions(cursor, "where")) fix(out, readFixes(cursor));
  cursor.accept("where");
  step(cursor, out);
};

const namedCase: RecordReader = (cursor, out) => {
  const name = readLabel(cursor).name ?? (cursor.group("(") ?? cursor).value();
  out.fact(name ?? "", { opaque: "proof state" });
};

export const FACTS: [string, RecordReader][] = [
  ["lemma theorem corollary proposition", theorem(false)],
  ["schematic_goal schematic_lemma schematic_theorem schematic_corollary", theorem(true)],
  ["lemmas theorems note", lemmas],
  ["inductive_cases inductive_simps fun_cases", derivedFacts],
  ["named_theorems", (cursor, out) => out.opaque(cursor.value() ?? "")],
  ["locale", locale()],
  ["class axclass", locale(true)],
  ["context experiment", context],
  ["interpretation global_interpretation sublocale subclass", interpretation],
  ["have hence show thus assume presume", step],
  ["obtain define", obtain],
  ["fix", (cursor, out) => fix(out, readFixes(cursor))],
  ["case", namedCase],
];
