// Records. The record `T.r` adds its fields by an extension `T.r.r_ext`, which names both a type
// and its constructor. The last argument of either is the next extension, or unit at the end.
import { enabled } from "../../../session/options.js";
import { baseName } from "../../../syntax/token.js";
import type { Context } from "../context.js";
import { Unreadable } from "../doubt.js";
import { beyondUs } from "../resolve/findings.js";
import { etaContract, shift, usesVariable } from "../substitution.js";
import {
  constantNode,
  label,
  members,
  nest,
  node,
  partsOf,
  rangeOf,
  syntaxNode,
  textOf,
  word,
  type Ast,
} from "../syntax/ast.js";
import { declaredLabel } from "../syntax/sugar.js";
import { headName, spine, type Term } from "../term.js";
import type { Translations, TypeReading, Writing } from "../translation.js";
import {
  ANY_TYPE,
  functionType,
  isType,
  mapTypeVariables,
  matchType,
  schematicType,
  splitFunctionType,
  substituteType,
  typeOf,
  type AppliedType,
  type Type,
} from "../type.js";

const UNIT = "Product_Type.unit";
const UNITY = "Product_Type.Unity";
const UPDATE = "_update";

/** `T.r` for the field `T.r.f`, and for the extension `T.r.r_ext`. */
function recordOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf(".")));
}

/** The fields that are written in a list such as `a = 1, b = 2`, as pairs of name and value. */
function writtenFields(list: Ast, member: string): (readonly Ast[])[] {
  return members(`${member}s`, list).map((field) => {
    const parts = partsOf(field, member, 2);
    if (!parts) throw beyondUs(field);
    return parts;
  });
}

/** Shares written fields out among the extensions that they belong to, outermost first. */
function extensionsFor(
  context: Context,
  fields: (readonly Ast[])[],
): { name: string; values: Ast[] }[] {
  if (fields.length === 0) return [];
  const [[first]] = fields;
  const record = recordOf(declaredLabel(context, "constant", first).name);
  const name = `${record}.${baseName(record)}_ext`;
  const expected = context.record(name)?.fields.map(baseName) ?? [];
  const own = fields.slice(0, expected.length);
  const written = own.map(([field]) => baseName(textOf(field)));
  if (expected.length === 0 || written.join() !== expected.join()) {
    const message = `the fields from ${textOf(first)} on are not those of a known record`;
    throw new Unreadable({ cause: "no typing", message, range: rangeOf(first) });
  }
  const values = own.map(([, value]) => value);
  return [{ name, values }, ...extensionsFor(context, fields.slice(own.length))];
}

function readRecord([fields, more = constantNode(UNITY)]: readonly Ast[], context: Context): Ast {
  return extensionsFor(context, writtenFields(fields, "_field")).reduceRight(
    (inner, { name, values }) => constantNode(name, ...values, inner),
    more,
  );
}

/** `r⦇a := 1, b := 2⦈` is `b_update (λ_. 2) (a_update (λ_. 1) r)`. */
function readUpdate([record, updates]: readonly Ast[], context: Context): Ast {
  return writtenFields(updates, "_field_update").reduce((before, [field, value]) => {
    const name = { ...word(textOf(field) + UPDATE), range: rangeOf(field) };
    const change = syntaxNode("_abs", syntaxNode("_idtdummy"), value);
    return node(declaredLabel(context, "constant", name), change, before);
  }, record);
}

/** The parameters of an extension's type follow from the types of its fields. */
function readRecordType([fields, more]: readonly Ast[], reader: TypeReading): Type {
  const { context } = reader;
  const last: Type = more ? reader.type(more) : typeOf(UNIT);
  return extensionsFor(context, writtenFields(fields, "_field_type")).reduceRight(
    (inner, { name, values }) => {
      const given = [...values.map((value) => reader.type(value)), inner];
      const { args, result } = splitFunctionType(
        context.constant(name)?.type() ?? ANY_TYPE,
        given.length,
      );
      const instance = new Map<string, Type>();
      matchType(functionType(args, last), functionType(given, last), instance);
      return substituteType(result, instance);
    },
    last,
  );
}

/** The first field of an extension is qualified as far as it must be, and the others never. */
function fieldNames(fields: readonly string[], { context, options }: Writing): Ast[] {
  return fields.map((field, at) =>
    word(at === 0 ? context.externalName("constant", field, options) : baseName(field)),
  );
}

function writeRecord(term: Term, writer: Writing): Ast | undefined {
  const written: Ast[] = [];
  let more = term;
  for (;;) {
    const fields = writer.context.record(headName(more) ?? "")?.fields;
    const { args } = spine(more);
    if (!fields || args.length !== fields.length + 1) break;
    const names = fieldNames(fields, writer);
    written.push(...names.map((name, at) => syntaxNode("_field", name, writer.term(args[at]))));
    more = args[fields.length];
  }
  if (written.length === 0) return undefined;
  if (headName(more) === UNITY) return syntaxNode("_record", nest("_fields", written));
  return syntaxNode("_record_scheme", nest("_fields", written), writer.term(more));
}

/** The parts of `f_update (λ_. value) record`. */
function updateOf(term: Term, writer: Writing): { update: Ast; record: Term } | undefined {
  const { context, options } = writer;
  const name = headName(term);
  const { args } = spine(term);
  if (!name?.endsWith(UPDATE) || args.length !== 2) return undefined;
  const record = recordOf(name);
  if (!context.record(`${record}.${baseName(record)}_ext`)) return undefined;

  const change = args[0];
  if (change.kind !== "abs" || usesVariable(change) || etaContract(change).kind !== "abs")
    return undefined;
  const field = word(context.externalName("constant", name, options).slice(0, -UPDATE.length));
  const value = writer.term(shift(change.body, -1));
  return { update: syntaxNode("_field_update", field, value), record: args[1] };
}

function writeUpdates(term: Term, writer: Writing): Ast | undefined {
  const updates: Ast[] = [];
  let record = term;
  for (let found = updateOf(record, writer); found; found = updateOf(record, writer)) {
    updates.unshift(found.update);
    record = found.record;
  }
  if (updates.length === 0) return undefined;
  return syntaxNode("_record_update", writer.term(record), nest("_field_updates", updates));
}

/** The extensions that a type is made of, outermost first, and what ends them. */
function extensionsOf(context: Context, type: Type): { extensions: AppliedType[]; more: Type } {
  const extensions: AppliedType[] = [];
  let more = type;
  while (more.kind === "type" && more.args.length > 0 && context.record(more.name)) {
    extensions.push(more);
    more = more.args[more.args.length - 1];
  }
  return { extensions, more };
}

/** `'a r`, or `('a, 'more) r_scheme`, if the type has all the extensions of the record r. */
function writeByName(type: Type, record: string, writer: Writing): Ast | undefined {
  const scheme = writer.context.typeConstructor(`${record}_scheme`);
  const expansion = scheme?.expansion()?.value;
  if (!scheme || !expansion) return undefined;
  const pattern = mapTypeVariables(expansion, ({ name }) => schematicType(name, []));
  const instance = new Map<string, Type>();
  if (!matchType(pattern, type, instance)) return undefined;

  const args = scheme.parameters.map((name) => substituteType(schematicType(name, []), instance));
  const isClosed = isType(args[args.length - 1], UNIT);
  const shown = (isClosed ? args.slice(0, -1) : args).map((arg) => writer.type(arg));
  return node(label("type", isClosed ? record : scheme.name), ...shown);
}

function writeRecordType(type: AppliedType, writer: Writing): Ast | undefined {
  const { context, options } = writer;
  const { extensions, more } = extensionsOf(context, type);
  const innermost = extensions.at(-1);
  if (!innermost) return undefined;
  const byName =
    enabled(options, "record_type_abbr") && writeByName(type, recordOf(innermost.name), writer);
  if (byName) return byName;

  const written = extensions.flatMap((extension) => {
    const fields = context.record(extension.name)?.fields ?? [];
    const constructor = context.constant(extension.name)?.type() ?? ANY_TYPE;
    const { args, result } = splitFunctionType(constructor, fields.length + 1);
    const instance = new Map<string, Type>();
    matchType(result, extension, instance);
    return fieldNames(fields, writer).map((name, at) =>
      syntaxNode("_field_type", name, writer.type(substituteType(args[at] ?? ANY_TYPE, instance))),
    );
  });
  const list = nest("_field_types", written);
  if (isType(more, UNIT)) return syntaxNode("_record_type", list);
  return syntaxNode("_record_type_scheme", list, writer.type(more));
}

export const RECORDS: Translations = {
  theories: ["Record"],
  read: { "_record/1": readRecord, "_record_scheme/2": readRecord, "_record_update/2": readUpdate },
  readType: { "_record_type/1": readRecordType, "_record_type_scheme/2": readRecordType },
  writeAny: (term, writer) => writeRecord(term, writer) ?? writeUpdates(term, writer),
  writeType: writeRecordType,
};
