// An attribute such as `fundef_cong`, or that of a `named_theorems`, puts theorems in a collection.
// To find them again, each also becomes a fact with a name that no user can write: `[fundef_cong]`.
import { baseName } from "../../../syntax/token.js";
import type { Attribute, Label } from "../clauses.js";
import type { FactSource } from "../declarations.js";
import type { Specification } from "../specifications.js";

export function membersName(attribute: string): string {
  return `[${baseName(attribute)}]`;
}

/** The name of the fact which tells that ML has defined an attribute that changes theorems. */
export function transformerName(attribute: string): string {
  return `[${baseName(attribute)}!]`;
}

/** The most frequent attributes whose collections nothing asks for. */
const NOT_COLLECTED = new Set(
  `simp intro elim dest iff code code_unfold cong trans sym split induct cases coinduct mono
  case_names consumes transfer_rule measurable rule_format symmetric of where OF THEN unfolded
  folded simplified abs_def rotated elim_format`.split(/\s+/),
);

export function isCollected({ name, args }: Attribute): boolean {
  return !NOT_COLLECTED.has(baseName(name)) && args.every((arg) => arg === "add" || arg === "del");
}

/** Each part of a specification that can have attributes, with where its statements come from. */
function labelled(specification: Specification): [Label, FactSource][] {
  const each = (labels: Label[], source: (at: number) => FactSource): [Label, FactSource][] =>
    labels.map((label, at) => [label, source(at)]);
  switch (specification.kind) {
    case "theorem":
      return [
        [specification.label, { kind: "stated" }],
        ...each(specification.clauses, (clause) => ({ kind: "stated", clause })),
      ];
    case "definition":
      return each(specification.clauses, (clause) => ({ kind: "stated", clause }));
    case "notes":
      return each(specification.notes, (note) => ({ kind: "noted", note }));
    case "context":
      return each(specification.assumes, (clause) => ({
        kind: "assumed",
        element: "assumes",
        clause,
      }));
    case "recursion":
      return each(specification.clauses, (clause) => ({ kind: "derived", rule: "simps", clause }));
    case "induction":
      return each(specification.clauses, (clause) => ({ kind: "derived", rule: "intros", clause }));
    default:
      return [];
  }
}

/** The facts that stand for what a command puts in collections, or takes out of them. */
export function memberships(specification: Specification): [name: string, FactSource][] {
  return labelled(specification).flatMap(([{ attributes }, source]) =>
    attributes
      .filter(isCollected)
      .map(({ name, args }): [string, FactSource] => [
        membersName(name),
        args.includes("del") ? { kind: "unknown", cause: "derived rule" } : source,
      ]),
  );
}
