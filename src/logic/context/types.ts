// Type constructors and classes, and which of the one belong to which of the other.
import type { Options } from "../../session/options.js";
import { memo } from "../../base/collections.js";
import { baseName } from "../../syntax/token.js";
import type { ArityDeclaration, TypeDeclaration } from "../index/declarations.js";
import { justBefore, type Entry, type Locale, type Place } from "../names/entry.js";
import { localeName } from "../names/locales.js";
import type { Scope } from "../names/scope.js";
import type { TypeClass, TypeConstructor } from "../terms/context.js";
import type { Doubted } from "../terms/doubt.js";
import { readType } from "../terms/read.js";
import type { Sort, Type } from "../terms/type.js";
import { spend } from "../terms/unresolved.js";
import { Answers, known, lazy, originOf, type Site } from "./site.js";

export type TypeEntry = Entry<TypeDeclaration>;

class Synonyms extends Answers<TypeDeclaration, Doubted<Type>> {}

/** Synonyms share their parts, so a type of any size can be made in a few steps. */
function spendOnSize(type: Type): void {
  spend();
  if (type.kind === "type") type.args.forEach(spendOnSize);
}

function synonymOf(site: Site, entry: TypeEntry): Doubted<Type> | undefined {
  const { name, synonym } = entry.declaration;
  if (synonym === undefined) return undefined;
  return known(site, Synonyms).get(entry.declaration, () => {
    // A record's synonyms mention their command's other types; `t = t list` means an older t.
    const meansOlder = synonym.split(/[^\w']+/).includes(name);
    const read = readType(meansOlder ? site.at(justBefore(entry)) : originOf(site, entry), synonym);
    spendOnSize(read.value);
    return read;
  });
}

export function typeConstructor(site: Site, entry: TypeEntry): TypeConstructor {
  return {
    name: site.scope.fullName(entry),
    place: entry,
    parameters: entry.declaration.parameters,
    expansion: () => synonymOf(site, entry),
  };
}

export function typeEntry(scope: Scope, name: string): TypeEntry | undefined {
  return scope.signature
    .named("type", baseName(name))
    .find((entry) => scope.fullName(entry) === name);
}

export function classEntry({ signature }: Scope, name: string): Locale | undefined {
  return signature.named("locale", baseName(name)).find((entry) => localeName(entry) === name);
}

/** A sort is only names, so it takes no parser. Classes that are not found are left out. */
export function sortOf({ locales }: Scope, text: string, place: Place): Sort {
  const names = text.split(/[{},\s]+/).filter((name) => name !== "");
  return names.flatMap((name) => locales.named(name, place) ?? []).map(localeName);
}

/** The sort that a class's parameters give its type variable, as in `fixes f :: "'a::ord ⇒ 'a"`. */
const BASE_SORT = /'a\s*::\s*(\{[^}]*\}|[\w'.]+)/;

export function typeClass(scope: Scope, locale: Locale): TypeClass {
  const superclasses = (): string[] => [
    ...scope.locales.superclasses(locale, scope.place).map(localeName),
    ...locale.declaration.parameters.flatMap(({ type = "" }) =>
      sortOf(scope, BASE_SORT.exec(type)?.[1] ?? "", justBefore(locale)),
    ),
  ];
  return { name: localeName(locale), place: locale, superclasses: lazy(superclasses) };
}

export interface Arity {
  args: Sort[];
  class: string;
}

class Arities {
  readonly byDeclaration = new Map<
    ArityDeclaration,
    { type: TypeEntry | undefined; arities: Arity[] }
  >();
}

export function aritiesOf(site: Site, name: string): Arity[] {
  const { scope } = site;
  const type = typeEntry(scope, name);
  return scope.signature.named("arity", baseName(name)).flatMap((entry) => {
    if (entry.declaration.abandoned || !scope.signature.precedes(entry, scope.place)) return [];
    const read = memo(known(site, Arities).byDeclaration, entry.declaration, () => {
      const args = entry.declaration.args.map((sort) => sortOf(scope, sort, entry));
      return {
        type: scope.of(entry).find("type", entry.declaration.name)?.entry,
        arities: sortOf(scope, entry.declaration.sort, entry).map((each) => ({
          args,
          class: each,
        })),
      };
    });
    return read.type === type ? read.arities : [];
  });
}

export function defaultSortAt(scope: Scope): Sort {
  const entry = scope.signature.all("defaultSort").findLast((each) => scope.sees(each));
  return entry ? sortOf(scope, entry.declaration.sort, entry) : [];
}

/** `name` is the full name of a record's `r_ext`. */
export function recordOf(
  scope: Scope,
  name: string,
): { fields: string[]; parent?: string } | undefined {
  const entry = typeEntry(scope, name);
  const record = entry?.declaration.record;
  if (!record) return undefined;

  const qualifier = name.slice(0, name.lastIndexOf("."));
  const written = record.parent && scope.of(entry).find("type", record.parent)?.entry;
  const parent = written && `${scope.fullName(written)}.${written.declaration.name}_ext`;
  return {
    fields: record.fields.map((field) => `${qualifier}.${field}`),
    parent: parent || undefined,
  };
}

/** How a class prints. Classes have a name space of their own, so a mere locale is no rival. */
export function shortClassName(scope: Scope, name: string, options: Options): string {
  const own = classEntry(scope, name);
  if (!own) return name;
  return scope.shortestName(
    "locale",
    [scope.views.global(own).name],
    ({ entry }) => entry === own || !entry.declaration.isClass,
    options,
  );
}
