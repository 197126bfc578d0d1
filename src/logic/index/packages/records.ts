// The reader for records. `r` is `unit r_scheme`, and a scheme is its parent's with `r_ext`.
//
//   record = head "=" (TYPE "+")? (NAME "::" TYPE mixfix?)+
import type { Fix } from "../clauses.js";
import type { Collector, Reader } from "../collector.js";
import { readTypedName } from "../constants.js";
import { appliedType, arrowType, splitOutside } from "../inner-text.js";
import { INSTANCES, RECORD_RULES } from "./rule-names.js";
import { declareType, ownType, parameterTypes, readTypeHead, type WrittenHead } from "./types.js";

/** The type of what extends a record. */
const MORE = "'z";

/** A type such as `('a, nat) point`: its arguments and its name. */
const APPLIED = /^\s*(.*?)\s*([A-Za-z][\w'.]*)\s*$/s;

function splitParent(parent: string): { name: string; args: string[] } {
  const [, written = "", name = ""] = APPLIED.exec(parent) ?? [];
  const inBrackets = written.startsWith("(") && splitOutside(written, " ").length === 1;
  const args = inBrackets ? splitOutside(written.slice(1, -1), ",") : [written];
  return { name, args: args.filter((arg) => arg !== "") };
}

function declareTypes(out: Collector, head: WrittenHead, fields: Fix[], written?: string): void {
  const { name } = head;
  const parameters = [...head.parameters, { name: MORE }];
  const parent = written === undefined ? undefined : splitParent(written);
  const record = { fields: fields.map((field) => field.name), parent: parent?.name };
  declareType(out, { name: `${name}_ext`, parameters }, { qualifier: name, record });

  const names = head.parameters.map((each) => each.name);
  const extendedBy = (more: string): string => {
    const own = appliedType(`${name}_ext`, [...names, more]);
    return parent ? appliedType(`${parent.name}_scheme`, [...parent.args, own]) : own;
  };
  declareType(out, { name: `${name}_scheme`, parameters }, { synonym: extendedBy(MORE) });
  declareType(out, head, { synonym: extendedBy("unit") });
}

function declareField(out: Collector, record: string, scheme: string, field: Fix): void {
  const { name, type = "" } = field;
  out.constant({ ...field, type: arrowType(scheme, type) }, { qualifier: record });
  out.constant(
    { name: `${name}_update`, type: arrowType(arrowType(type, type), scheme, scheme) },
    { qualifier: record },
  );
}

const record: Reader = (cursor, out) => {
  const head = readTypeHead(cursor);
  cursor.accept("=");
  const parent = cursor.at("+", 1) ? cursor.value() : undefined;
  cursor.accept("+");
  const fields = cursor.many(() => readTypedName(cursor));
  declareTypes(out, head, fields, parent);

  const args = [...parameterTypes(head), MORE];
  const closed = ownType(head);
  const scheme = appliedType(`${head.name}_scheme`, args);
  const extension = (more: string): string => appliedType(`${head.name}_ext`, args.with(-1, more));
  const types = fields.map(({ type = "" }) => type);
  for (const field of [...fields, { name: "more", type: MORE }])
    declareField(out, head.name, scheme, field);

  const operations = {
    [`${head.name}_ext`]: arrowType(...types, MORE, extension(MORE)),
    make: parent === undefined ? arrowType(...types, closed) : undefined,
    fields: arrowType(...types, extension("unit")),
    extend: arrowType(closed, MORE, scheme),
    truncate: arrowType(scheme, closed),
  };
  for (const [name, type] of Object.entries(operations))
    out.constant({ name, type }, { qualifier: head.name });

  out.specify({ kind: "record", name: head.name });
  for (const rule of RECORD_RULES) out.fact(rule, { kind: "derived", rule }, head.name);
  for (const rule of INSTANCES) out.fact(`${rule}_${head.name}_ext_def`, { kind: "derived", rule });
};

/** Such a record is a datatype, and cannot be extended. */
const datatypeRecord: Reader = (cursor, out) => {
  const head = readTypeHead(cursor);
  declareType(out, head);
  cursor.accept("=");
  for (const field of cursor.many(() => readTypedName(cursor))) {
    const [own, type] = [ownType(head), field.type ?? ""];
    out.constant({ ...field, type: arrowType(own, type) }, { qualifier: head.name });
    out.constant({
      name: `update_${field.name}`,
      type: arrowType(arrowType(type, type), own, own),
    });
  }
};

export const RECORDS: Record<string, Reader> = { record, datatype_record: datatypeRecord };
