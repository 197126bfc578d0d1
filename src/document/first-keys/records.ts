// The records that the first release made of a command. Its pins hold a hash of their JSON, so
// every field, every text and the order of both are fixed for good, whatever the index does today.
import type { Attribute, Clause, Fix, Prop } from "../../logic/index/clauses.js";
import type { Cursor } from "../../syntax/cursor.js";

type Fields = Record<string, unknown>;

/** Reads the arguments of one command. */
export type RecordReader = (cursor: Cursor, out: Records) => void;

/** Only these attributes were recorded. */
const TRANSFORMING = new Set(
  `of where OF THEN COMP symmetric simplified unfolded folded rule_format elim_format rotated
   abs_def split_format standard atomize atomized rulify to_set to_pred transferred untransferred
   swapped no_vars eta_long Transfer.transferred internalize_sort unoverload_type
   cancel_type_definition case_product param_fo FCOMP`.split(/\s+/),
);

export function attributeRecords(attributes: Attribute[]): Attribute[] {
  return attributes.map(({ name, args }) => ({ name, args }));
}

export function transforming(attributes: Attribute[]): Attribute[] {
  return attributeRecords(attributes.filter(({ name }) => TRANSFORMING.has(name)));
}

export function names(fixes: Fix[]): string[] {
  return fixes.map(({ name }) => name);
}

export function propRecords(clauses: Clause[]): Fields[] {
  const record = (prop: Prop): Fields => ({
    text: prop.text,
    if: prop.if,
    for: prop.for && names(prop.for),
  });
  return clauses.flatMap(({ props }) => props.map(record));
}

/** What surrounds the command. */
export interface Setting {
  inInstantiation: boolean;
  /** It follows `private` or `qualified`. */
  restricted: boolean;
  /** Its proof holds prose. */
  entered: boolean;
}

export class Records {
  private readonly others: Fields[] = [];
  private readonly facts: Fields[] = [];

  constructor(readonly setting: Setting) {}

  add(record: Fields & { kind: string }): void {
    const canBeRestricted = ["constant", "fact", "type"].includes(record.kind);
    const restricted = (canBeRestricted && this.setting.restricted) || undefined;
    (record.kind === "fact" ? this.facts : this.others).push({ ...record, at: 0, restricted });
  }

  notation(of: string, { name, mixfix }: Fix, fields: Fields = {}, full = name): void {
    if (!mixfix) return;
    const template = { ...mixfix, text: mixfix.text || name };
    this.add({ kind: "syntax", of, name: full, mixfix: template, ...fields });
  }

  constant(fix: Fix, fields: Fields = {}, qualifier?: string): void {
    this.add({ kind: "constant", name: fix.name, type: fix.type, qualifier, ...fields });
    this.notation("constant", fix, {}, qualifier ? `${qualifier}.${fix.name}` : fix.name);
  }

  fact(full: string, fields: Fields): void {
    const dot = full.lastIndexOf(".");
    const name = full.slice(dot + 1);
    const prefix = dot < 0 ? undefined : full.slice(0, dot);
    if (name !== "assms") this.add({ kind: "fact", name, prefix, ...fields });
  }

  opaque(name: string): void {
    this.fact(name, { opaque: "derived rule" });
  }

  /** One fact with all the propositions of `clauses`. */
  stated(name: string, clauses: Clause[], fields: Fields = {}, shared: Attribute[] = []): void {
    const attributes = clauses.flatMap((clause) => {
      const count = fields.obtains ? 1 : clause.props.length;
      return Array<Attribute[]>(count).fill(transforming([...clause.attributes, ...shared]));
    });
    this.fact(name, {
      props: propRecords(clauses),
      attributes: attributes.some((each) => each.length > 0) ? attributes : undefined,
      ...fields,
    });
  }

  /** A fact for each clause that has a name. */
  named(clauses: Clause[], fields: Fields = {}): void {
    for (const clause of clauses) if (clause.name) this.stated(clause.name, [clause], fields);
  }

  toJSON(): Fields[] {
    return [...this.others, ...this.facts];
  }
}
