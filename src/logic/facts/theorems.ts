// From a fact's name to its statements, as they read where the name is used.
//
// A statement is exact if it has no doubts, and otherwise prints as it is written. Where the
// sources give no statement at all, `Unresolved` is thrown.
import { baseName } from "../../syntax/token.js";
import { contextOf } from "../context/context.js";
import { exported } from "../context/export.js";
import { generalise } from "../context/schematic.js";
import type { Site } from "../context/site.js";
import type { FactReference, Range } from "../index/clauses.js";
import type { FactDeclaration } from "../index/declarations.js";
import type { Note, Specification } from "../index/specifications.js";
import { justBefore, type Entry } from "../names/entry.js";
import type { Found } from "../names/views.js";
import type { Context } from "../terms/context.js";
import type { Doubted } from "../terms/doubt.js";
import type { Term } from "../terms/term.js";
import { spend, Unresolved } from "../terms/unresolved.js";
import { applyAttributes } from "./attributes/apply.js";
import { definedHead, deriveFact } from "./packages/derive.js";
import type { FactSite } from "./packages/site.js";
import { congruenceFact, predicateFacts } from "./predicates.js";
import { fixingOf, normaliseRule } from "./rules.js";
import { assumedFacts, mixinFact, statedFacts, type Stated } from "./stated.js";

type Fact = Entry<FactDeclaration>;
type Theorems = Doubted<Term>[];

export function theoremsOf(
  { name, selection, attributes }: FactReference,
  context: Context,
): Theorems {
  spend();
  const site = contextOf(context.scope);
  const all = theoremsNamed(name, site);
  const chosen = selection?.flatMap((range) => selected(all, range, name)) ?? all;
  return applyAttributes(chosen, attributes, lookUpAt(site), "quoted");
}

/** How attributes that stand at `site` find the facts that they need. */
function lookUpAt(site: Site): Pick<FactSite, "context" | "theoremsOf" | "theoremsAt"> {
  const { views, place } = site.scope;
  return {
    context: site,
    theoremsOf: (reference) => theoremsOf(reference, site),
    theoremsAt: (entry) =>
      theoremsFound(views.all(entry, place).at(0) ?? views.global(entry), site),
  };
}

function selected(all: Theorems, [from, to = all.length]: Range, name: string): Theorems {
  if (from >= 1 && to <= all.length && from <= to + 1) return all.slice(from - 1, to);
  const wanted = to > all.length ? to : from;
  throw new Unresolved(
    "selection",
    `${name} has ${all.length} statements, so none numbered ${wanted}`,
  );
}

function theoremsNamed(name: string, site: Site): Theorems {
  const found = site.scope.find("fact", name);
  if (found) return theoremsFound(found, site);

  const congruence = congruenceFact(site, name);
  const theorems = congruence ? [congruence] : instanceDefinition(name, site);
  if (theorems) return theorems;
  throw new Unresolved("not found", `the fact ${name} is not in the sources that isadoc can see`);
}

function theoremsFound(found: Found<FactDeclaration>, viewer: Site): Theorems {
  return theoremsInside(found.entry, viewer).map((theorem) => exported(viewer, found, theorem));
}

/** The statements of a fact in the block that declares it. */
function theoremsInside(entry: Fact, viewer: Site): Theorems {
  const { source } = entry.declaration;
  const site = viewer.at(entry.origin);
  if (source.kind === "predicate") return predicateFacts(site, entry, source);

  const specification = site.scope.signature.registry.specification(entry);
  if (source.kind === "unknown" || !specification)
    throw new Unresolved(
      source.kind === "unknown" ? source.cause : "derived rule",
      "only the prover can state it",
    );

  const finish = (stated: Stated[]): Theorems =>
    stated.flatMap(({ theorems, attributes }) =>
      applyAttributes(theorems, attributes, factSite(entry, specification, viewer), "declared"),
    );
  if (source.kind === "stated" && specification.kind === "theorem")
    return finish(statedFacts(site, entry, specification, source));
  if (source.kind === "stated" && specification.kind === "mixins")
    return finish([mixinFact(site, entry, specification, source)]);
  if (source.kind === "assumed" && "assumes" in specification)
    return finish(assumedFacts(site, entry, specification, source));
  if (source.kind === "noted" && "notes" in specification) {
    const own =
      specification.kind === "notes" ? specification.variables.map(({ name }) => name) : [];
    return notedFacts(viewer, entry, specification.notes[source.note], own);
  }
  return deriveFact(entry, factSite(entry, specification, viewer));
}

function factSite(entry: Fact, specification: Specification, viewer: Site): FactSite {
  const block = ("block" in specification ? specification.block : undefined) ?? entry.block;
  return {
    context: viewer.at(block === entry.block ? entry.origin : { ...entry.origin, block }),
    viewer,
    specification,
    theoremsOf: (reference) => theoremsOf(reference, viewer.at(justBefore(entry))),
    theoremsAt: lookUpAt(viewer).theoremsAt,
  };
}

/** What attributes have left free is schematic in the new fact, unless it is fixed. */
function notedFacts(viewer: Site, entry: Fact, note: Note, own: string[]): Theorems {
  // The `notes` of a head can mention its assumptions; `lemmas a = a` means an older a.
  const isInHead =
    viewer.scope.signature.blocks(entry).at(0)?.from === entry.at &&
    note.references.every(({ name }) => name !== note.name);
  const before = viewer.at(isInHead ? entry.origin : justBefore(entry));
  const referenced = note.references.flatMap((reference) => theoremsOf(reference, before));
  const theorems = applyAttributes(referenced, note.attributes, lookUpAt(before), "declared");
  if (before.scope.blocks.at(0)?.kind === "proof") return theorems;

  const fixing = fixingOf(before, own);
  const isKept = (name: string): boolean => fixing.variable(name) || fixing.typeVariable(name);
  return theorems.map(({ value, doubts }) => ({
    value: normaliseRule(generalise(value, (name) => !isKept(name))),
    doubts,
  }));
}

/** `zero_t_def` for a definition `0 = T` in an instantiation of the type t. */
function instanceDefinition(name: string, viewer: Site): Theorems | undefined {
  const { signature, place } = viewer.scope;
  const words = baseName(name).split("_");
  if (words.pop() !== "def") return undefined;

  for (let count = 1; count < words.length; count++) {
    const [operation, type] = [words.slice(0, count).join("_"), words.slice(count).join("_")];
    for (const definition of signature.named("instanceDefinition", type)) {
      const specification = signature.registry.specification(definition);
      if (!specification || !signature.precedes(definition, place)) continue;
      const declaration: FactDeclaration = {
        ...definition.declaration,
        kind: "fact",
        name,
        source: { kind: "stated", clause: 0 },
      };
      const entry = { ...definition, declaration };
      if (definedHead(factSite(entry, specification, viewer)) === operation)
        return theoremsInside(entry, viewer);
    }
  }
  return undefined;
}
