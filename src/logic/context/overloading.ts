// Coercions and ad-hoc overloading: the terms that inference may put in.
import { baseName } from "../../syntax/token.js";
import type { CoercionDeclaration, OverloadingDeclaration } from "../index/declarations.js";
import { justBefore, type Entry } from "../names/entry.js";
import type { Coercions } from "../terms/context.js";
import { readTerm } from "../terms/read.js";
import { headName, isRead, sameTerm, termType, type Term } from "../terms/term.js";
import { sameType } from "../terms/type.js";
import { Answers, known, type Site } from "./site.js";

class Declared extends Answers<CoercionDeclaration | OverloadingDeclaration, Term[]> {}

/** The terms that a declaration lists, as far as they can be read. */
function termsOf(
  site: Site,
  entry: Entry<CoercionDeclaration | OverloadingDeclaration>,
  texts: string[],
): Term[] {
  return known(site, Declared).get(entry.declaration, () => {
    const before = site.at(justBefore(entry.origin));
    return texts.map((text) => readTerm(before, text).value).filter(isRead);
  });
}

function isSame(a: Term, b: Term): boolean {
  return sameTerm(a, b) && sameType(termType(a), termType(b));
}

function fullName(site: Site, entry: Entry<unknown>, written: string): string | undefined {
  return site.at(entry.origin).termNamed(written)?.name;
}

export function coercionsAt(site: Site): Coercions | undefined {
  const { scope } = site;
  if (scope.option("coercion_enabled") !== "true") return undefined;

  const functions: Entry<CoercionDeclaration>[] = [];
  const maps: Entry<CoercionDeclaration>[] = [];
  const args = new Map<string, string[]>();
  for (const entry of scope.signature.all("coercion").filter((each) => scope.sees(each))) {
    const { attribute, args: written } = entry.declaration;
    const [subject = "", ...signs] = written;
    if (attribute === "coercion_map") maps.push(entry);
    else if (attribute !== "coercion_args") functions.push(entry);
    else args.set(fullName(site, entry, subject) ?? subject, [...signs.join("")]);
  }
  return {
    functions: () => functionsLeftBy(site, functions),
    maps: () => maps.flatMap((entry) => subjectOf(site, entry)),
    args,
  };
}

/** Empty if it cannot be read. */
function subjectOf(site: Site, entry: Entry<CoercionDeclaration>): Term[] {
  return termsOf(site, entry, [entry.declaration.args.at(0) ?? ""]);
}

/** Each of `entries` adds a coercion or deletes one. */
function functionsLeftBy(site: Site, entries: Entry<CoercionDeclaration>[]): Term[] {
  let functions: Term[] = [];
  for (const entry of entries) {
    const terms = subjectOf(site, entry);
    if (entry.declaration.attribute === "coercion") functions.push(...terms);
    else functions = functions.filter((each) => !terms.some((term) => isSame(term, each)));
  }
  return functions;
}

export function variantsAt(site: Site, name: string): Term[] {
  const { scope } = site;
  let variants: Term[] = [];
  for (const entry of scope.signature.all("overloading")) {
    const { name: written, variants: texts, remove } = entry.declaration;
    if (baseName(written) !== baseName(name) || !scope.sees(entry)) continue;
    if (fullName(site, entry, written) !== name) continue;
    const terms = termsOf(site, entry, texts);
    variants = variants.filter((each) => !terms.some((term) => isSame(term, each)));
    if (!remove) variants.push(...terms);
  }
  return variants;
}

/** For the head of each variant, the overloaded constants that have one with that head. */
export function overloadingsAt(site: Site): Map<string, Set<string>> {
  const { scope } = site;
  const byHead = new Map<string, Set<string>>();
  for (const entry of scope.signature.all("overloading").filter((each) => scope.sees(each))) {
    const name = fullName(site, entry, entry.declaration.name);
    for (const variant of termsOf(site, entry, entry.declaration.variants)) {
      const head = headName(variant);
      if (name && head) byHead.set(head, (byHead.get(head) ?? new Set<string>()).add(name));
    }
  }
  return byHead;
}
