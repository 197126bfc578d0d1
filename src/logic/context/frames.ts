// The variables that locales and anonymous contexts fix, with their types, and what they assume.
import { propsOf, type Fix } from "../index/clauses.js";
import type { Block } from "../index/declarations.js";
import { noElements, type Elements } from "../index/specifications.js";
import { insideOf, type Locale, type Place } from "../names/entry.js";
import { argumentFor, localeName, type Parameter, type Step } from "../names/locales.js";
import type { Doubted } from "../terms/doubt.js";
import { readTerms, readType, type TermInput } from "../terms/read.js";
import {
  free,
  mapTypes,
  subterms,
  termType,
  typesIn,
  variables,
  type Free,
  type Term,
} from "../terms/term.js";
import {
  ANY_TYPE,
  freeType,
  mapTypeVariables,
  resolveType,
  typeVariables,
  unifyTypes,
  type FreeType,
  type Sort,
  type Type,
} from "../terms/type.js";
import { asVariables, fixInputs, forAll, propInput, withoutIdle } from "./propositions.js";
import { ALL, freeTypeNames, generaliseType, typeFixer } from "./schematic.js";
import { Answers, Doubts, isDrafting, isMisread, known, type Site } from "./site.js";

export interface Frame {
  /** In order. A type that could not be inferred is `ANY_TYPE`. */
  variables: Free[];
  /** The type variables that it fixes. */
  types: Map<string, Sort>;
}

/** A locale, or an anonymous context. */
export interface Head {
  /** Stands for it in caches. */
  key: Locale | Block;
  command: Pick<Place, "theory" | "at">;
  /** Where all of its head can be seen. */
  inside: Place;
  locale?: Locale;
}

export function localeHead(locale: Locale): Head {
  return { key: locale, command: locale, inside: insideOf(locale), locale };
}

/** The locale and the anonymous contexts around a place, outermost first. */
export function headsAround(site: Site, place = site.scope.place): Head[] {
  const { signature, locales } = site.scope;
  const { theory } = place;
  const heads: Head[] = [];
  let index = place.block;
  for (const block of signature.blocks(place)) {
    const command = { theory, at: block.from };
    if (block.kind === "context" || block.kind === "experiment")
      heads.push({ key: block, command, inside: { ...command, block: index } });
    index = block.outer;
  }
  const locale = locales.around(place);
  return [...(locale ? [localeHead(locale)] : []), ...heads.reverse()];
}

function elementsOf(site: Site, { command }: Head): Elements {
  const specification = site.scope.signature.registry.specification(command);
  return specification?.kind === "context" ? specification : noElements();
}

/** The one type variable of a class. */
export function classVariable(locale: Locale): FreeType {
  return freeType("'a", [localeName(locale)]);
}

class Frames extends Answers<Head["key"], Frame> {}

export function frameOf(site: Site, head: Head): Frame {
  return known(site, Frames).get(head.key, () => {
    const { locale } = head;
    if (locale?.declaration.isClass) return classFrame(site, locale);
    const fixed = locale?.declaration.types ? tabled(site, locale) : inferred(site, head);
    const all = typeVariables(...fixed.variables.map(({ type }) => type), ...fixed.otherTypes);
    return {
      variables: fixed.variables,
      types: new Map(all.map(({ name, sort }) => [name, sort])),
    };
  });
}

/** The frames around a place that are settled. */
export function framesAround(site: Site): Frame[] {
  return headsAround(site)
    .filter(({ command }) => !isDrafting(site, "head", command))
    .map((head) => frameOf(site, head));
}

class OperationTypes extends Answers<Fix, Type> {}

/** The type of a parameter of a class, at that class's own type. It is always written down. */
export function operationType(site: Site, { fix, owner }: Parameter): Type {
  return known(site, OperationTypes).get(fix, () => {
    const outside = site.at({ ...owner.origin, block: undefined });
    const type = fix.type === undefined ? ANY_TYPE : readType(outside, fix.type).value;
    return mapTypeVariables(type, () => classVariable(owner));
  });
}

function classFrame(site: Site, locale: Locale): Frame {
  const variable = classVariable(locale);
  const variables = (site.scope.locales.parameters(locale) ?? []).map((parameter) => {
    const type = mapTypeVariables(operationType(site, parameter), () => variable);
    return free(parameter.fix.name, type);
  });
  return { variables, types: new Map([[variable.name, variable.sort]]) };
}

interface Fixed {
  variables: Free[];
  /** Those in its assumptions, which may have type variables that no parameter has. */
  otherTypes: Type[];
}

function tabled(site: Site, locale: Locale): Fixed {
  const inside = site.at(locale.origin);
  const parameters = (site.scope.locales.parameters(locale) ?? []).map(({ fix }, at) =>
    free(fix.name, readType(inside, locale.declaration.types?.[at] ?? "_").value),
  );
  return { variables: parameters, otherTypes: [] };
}

/**
 * The arguments of an import, each with the type of its parameter. `index` tells the types apart.
 */
export function argumentInputs(site: Site, { written, locale }: Step, index: number): TermInput[] {
  const isInClass = site.classVariable() !== undefined;
  return frameOf(site, localeHead(locale)).variables.map(({ name, type: declared }, at) => {
    const type = withoutClassSort(generaliseType(declared, ALL, index), locale);
    const text = argumentFor(written, name, at);
    if (text !== undefined) return { text, type };
    // Without an argument a parameter keeps its name, which in a class may be an operation's.
    const operation = isInClass ? site.termNamed(name) : undefined;
    return operation ? { text: operation.name, type } : { variable: name, text: "_", type };
  });
}

/** As a locale, a class takes any type. */
function withoutClassSort(type: Type, { declaration }: Locale): Type {
  return declaration.isClass ? mapTypeVariables(type, (each) => ({ ...each, sort: [] })) : type;
}

function fixesOf(site: Site, head: Head): Fix[] {
  const { locale } = head;
  if (!locale) return elementsOf(site, head).fixes;
  const parameters = site.scope.locales.parameters(locale);
  if (!parameters) return locale.declaration.parameters;
  // The type of an inherited parameter comes with its import.
  return parameters.map(({ fix, owner }) => (owner === locale ? fix : { name: fix.name }));
}

/** In the text of a type, a part that is left to inference. */
export const DUMMY_TYPE = /(?<![\w'])_(?![\w'])/;
/** A prime that does not end a name. */
const TYPE_VARIABLE = /(?<![\w'>])'[A-Za-z\\]/;

/**
 * Assumptions need not be read if all types are written out, and they state no type of their own.
 */
function mayAddToTypes(stated: TermInput[], assumed: TermInput[]): boolean {
  const isOpen = ({ text, type }: TermInput): boolean =>
    type ? typeVariables(type).length > 0 : DUMMY_TYPE.test(text);
  return stated.some(isOpen) || assumed.some(({ text }) => TYPE_VARIABLE.test(text));
}

/** Imports, fixes and assumptions are typed together, and what is left open is fixed. */
function inferred(site: Site, head: Head): Fixed {
  const fixes = fixesOf(site, head);
  const { constrains, assumes, defines } = elementsOf(site, head);
  if (fixes.length + assumes.length === 0) return { variables: [], otherTypes: [] };

  const steps = head.locale ? site.scope.locales.steps(head.locale) : [];
  const imports = steps.flatMap((step, at) => argumentInputs(site, step, at + 1));
  const assumed = propsOf([...assumes, ...defines]).map(propInput);
  const stated = [...imports, ...fixInputs([...fixes, ...constrains])];
  const inputs = mayAddToTypes(stated, assumed) ? [...stated, ...assumed] : stated;
  const inside = site.at(head.inside, { kind: "head", command: head.command });
  const reading = readTerms(inside, inputs, { variables: asVariables(fixes), open: true });

  const unifier = unifiedOccurrences(reading.value, fixes);
  const types = reading.value.flatMap(typesIn).map((type) => resolveType(type, unifier));
  const fix = typeFixer(
    [...freeTypeNames(types), ...inside.fixedTypes().keys()],
    inside.defaultSort,
  );
  const otherTypes = types.map(fix);

  // A text that was not read might have said more about a type that is still open.
  const isIncomplete = isMisread(reading);
  const parameters = fixes.map(({ name }, at) => {
    const type = resolveType(termType(reading.value[imports.length + at]), unifier);
    const isOpen = typeVariables(type).some(({ kind }) => kind === "tvar");
    return free(name, isIncomplete && isOpen ? ANY_TYPE : fix(type));
  });
  const outer = inside.fixedTypes();
  const isOwn = (type: Type): boolean => type.kind === "tfree" && !outer.has(type.name);
  return { variables: parameters, otherTypes: typeVariables(...otherTypes).filter(isOwn) };
}

/**
 * The constants of imports unfold to terms with parameters in them, and so tell their types too.
 */
function unifiedOccurrences(terms: Term[], fixes: Fix[]): Map<string, Type> {
  const unifier = new Map<string, Type>();
  const firstTypes = new Map<string, Type | undefined>(fixes.map(({ name }) => [name, undefined]));
  for (const part of terms.flatMap((term) => subterms(term))) {
    if (part.kind !== "free" || !firstTypes.has(part.name)) continue;
    const first = firstTypes.get(part.name);
    if (first) unifyTypes(first, part.type, unifier);
    else firstTypes.set(part.name, part.type);
  }
  return unifier;
}

/** The propositions of each clause, with `⋀` before their own variables. */
export type Assumptions = Record<"assumes" | "defines", Doubted<Term>[][]>;

class ReadAssumptions extends Answers<Head["key"], Assumptions> {}

export function assumptionsOf(site: Site, head: Head): Assumptions {
  return known(site, ReadAssumptions).get(head.key, () => {
    const inside = site.at(head.inside);
    const { assumes, defines } = elementsOf(site, head);
    const props = propsOf([...assumes, ...defines]);
    const together = readTerms(inside, props.map(propInput));

    // If some are in doubt, each is read alone, so that the others need not be.
    const terms = props.map((prop, at) => {
      const alone = together.doubts.length > 0 && readTerms(inside, [propInput(prop)]);
      const doubts = new Doubts();
      const term = alone ? doubts.take(alone)[0] : together.value[at];
      const assumed = closed(inside, withoutIdle(term, prop.for?.length ?? 0));
      // The head of a class has no type variable but its own.
      const own = inside.classVariable();
      const isClassHead = own && head.locale;
      return doubts.around(
        isClassHead ? mapTypes(assumed, (type) => mapTypeVariables(type, () => own)) : assumed,
      );
    });
    const byClause = (clauses: typeof assumes): Doubted<Term>[][] =>
      clauses.map((clause) => terms.splice(0, clause.props.length));
    return { assumes: byClause(assumes), defines: byClause(defines) };
  });
}

function closed(site: Site, prop: Term): Term {
  const own = variables(prop).filter(({ name }) => site.termNamed(name)?.kind !== "fixed");
  return forAll(own, prop);
}
