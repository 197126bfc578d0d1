// What the declaration of a constant says, inside the locale or context that it stands in.
//
// A constant that is defined there takes the fixed variables that its definition mentions as
// parameters. In a class, the operations are such variables too, but only for the constant `c.f`
// of the class as a locale. We read a class's text with the theory's constants, and `localise`
// turns that into the locale's form.
import { baseName } from "../../syntax/token.js";
import { propsOf, type Fix } from "../index/clauses.js";
import type { ConstantDeclaration } from "../index/declarations.js";
import { isEquations } from "../index/specifications.js";
import type { Entry, Locale, Place } from "../names/entry.js";
import { localeName } from "../names/locales.js";
import { spelling } from "../names/long-names.js";
import type { Doubted } from "../terms/doubt.js";
import { readTerm, readTerms, readType, type TermInput } from "../terms/read.js";
import { Sorts } from "../terms/sorts.js";
import { betaNormalise } from "../terms/substitution.js";
import {
  apply,
  constant,
  free,
  isRead,
  mapAtoms,
  mapTypes,
  termType,
  typesIn,
  variables,
  type Const,
  type Term,
} from "../terms/term.js";
import {
  ANY_TYPE,
  freeType,
  functionType,
  isAnyType,
  mapTypeVariables,
  matchType,
  substituteType,
  typeOf,
  type Type,
} from "../terms/type.js";
import { Unresolved } from "../terms/unresolved.js";
import { frameOf, framesAround, localeHead, operationType } from "./frames.js";
import { asDefinition, asVariables, fixInputs, propInput } from "./propositions.js";
import { freeTypeNames, generaliseType } from "./schematic.js";
import { companionType, typeOfShape } from "./shapes.js";
import { Answers, Doubts, isMisread, known, originOf, type Site } from "./site.js";

export type ConstantEntry = Entry<ConstantDeclaration>;

/** Reads the text of a command, in which its own constants are still variables. */
function drafting(site: Site, entry: ConstantEntry, place: Place): Site {
  return site.at(place, { kind: "definition", command: entry.origin });
}

/** The heads of a command, and the terms that say what they are. */
interface Specified {
  heads: Map<string, Type>;
  terms: Term[];
}

class Specifications extends Answers<object, Doubted<Specified>> {}

export function specified(site: Site, entry: ConstantEntry): Doubted<Specified> | undefined {
  const { signature } = site.scope;
  const specification = signature.registry.specification(entry);
  const read = (
    inside: Site,
    heads: Fix[],
    inputs: TermInput[],
    shared: Fix[],
  ): Doubted<Specified> => {
    const fixes = [...heads, ...shared];
    const how = { variables: asVariables(fixes), separate: true };
    const { value, doubts } = readTerms(inside, [...fixInputs(fixes), ...inputs], how);
    const types = new Map(heads.map(({ name }, at) => [name, termType(value[at])]));
    return { value: { heads: types, terms: value.slice(fixes.length) }, doubts };
  };

  if (specification?.kind === "mixins") {
    const { name } = entry.declaration;
    const [{ text }] =
      specification.clauses[specification.heads.findIndex((each) => each.name === name)].props;
    return known(site, Specifications).get(entry, () => {
      const { value, doubts } = readTerm(
        drafting(site, entry, { ...entry.origin, at: specification.end }),
        text,
      );
      return { value: { heads: new Map([[name, termType(value)]]), terms: [value] }, doubts };
    });
  }
  if (!specification || !isEquations(specification)) return undefined;
  return known(site, Specifications).get(specification, () => {
    const { heads, parameters, clauses, block = entry.block } = specification;
    const inside = drafting(site, entry, { ...entry.origin, block });
    return read(inside, heads, propsOf(clauses).map(propInput), parameters);
  });
}

/** The sides of the definition of `name`, which the interpretation at `command` `defines`. */
export function mixinEquation(
  site: Site,
  command: Place,
  name: string,
): Doubted<{ left: Term; right: Term }> {
  const entry = site.scope.signature
    .named("constant", name)
    .find(({ theory, at }) => theory === command.theory && at === command.at);
  const reading = entry && specified(site, entry);
  if (!reading) throw new Unresolved("locale", `the definition of ${name} cannot be read`);
  const [right] = reading.value.terms;
  // In an instantiation the name may stand for an operation, which reading it brings out.
  const isInstance = site.scope.signature.blocks(entry).at(-1)?.kind === "instantiation";
  const left = isInstance
    ? readTerm(originOf(site, entry), name, { type: termType(right) }).value
    : occurrenceOf(site, entry);
  return { value: { left, right }, doubts: reading.doubts };
}

class Abbreviations extends Answers<ConstantDeclaration, Doubted<Term>> {}

/** The `λargs. right` of an abbreviation. Only those of locales and contexts are unfolded in it. */
export function abbreviated(site: Site, entry: ConstantEntry): Doubted<Term> {
  return known(site, Abbreviations).get(entry.declaration, () => {
    const { name, type, abbreviates: text = "" } = entry.declaration;
    const inside = site.at(entry.origin, {
      kind: "definition",
      command: entry.origin,
      only: entry.declaration,
    });
    const inputs = [...fixInputs([{ name, type }]), propInput({ text })];
    const how = { variables: asVariables([{ name }]), keepAbbreviations: true };
    const doubts = new Doubts();
    const [, equation] = doubts.take(readTerms(inside, inputs, how));

    const value = asDefinition(equation)?.value;
    if (value) return doubts.around(betaNormalise(unfoldInternal(inside, value, doubts)));
    doubts.add({ cause: "no parse", message: `the abbreviation ${name} cannot be read` });
    return doubts.around<Term>({ kind: "unread", text, type: ANY_TYPE });
  });
}

/** Unfolds the abbreviations of locales, and the local names of constants. */
export function unfoldInternal(site: Site, term: Term, doubts: Doubts): Term {
  return mapAtoms(term, (atom) => {
    const declared = atom.kind === "const" ? site.constant(atom.name) : undefined;
    const expansion = declared?.internal && declared.expansion();
    if (!expansion) return atom;

    const value = doubts.take(expansion);
    const types = new Map<string, Type>();
    matchType(termType(value), atom.type, types);
    return mapTypes(value, (type) => substituteType(type, types));
  });
}

function mentionsDummy(type: Type): boolean {
  return (
    isAnyType(type) || (type.kind === "type" ? type.args.some(mentionsDummy) : type.kind === "tvar")
  );
}

class Types extends Answers<ConstantDeclaration, Type | undefined> {}

/** Its type without parameters, with free type variables. Undefined if that is not known. */
export function ownType(site: Site, entry: ConstantEntry): Type | undefined {
  return known(site, Types).get(entry.declaration, () => {
    const type = declaredType(site, entry) ?? inferredType(site, entry);
    return type && !mentionsDummy(type) ? type : undefined;
  });
}

function declaredType(site: Site, entry: ConstantEntry): Type | undefined {
  const { name, type: text, shape, elementOf, operation } = entry.declaration;
  const origin = originOf(site, entry);
  const locale = site.scope.localeAround(entry);
  if (shape) return typeOfShape(origin, shape);
  const fix = operation && locale?.declaration.parameters.find((each) => each.name === name);
  if (fix && locale) return operationType(site, { fix, owner: locale });
  if (text === undefined) return undefined;

  const { value, doubts } = readType(origin, text);
  if (doubts.length > 0) return undefined;
  const type = elementOf === undefined ? value : withElements(origin, value, elementOf);
  return mentionsDummy(type) ? undefined : type;
}

/** `type` with the type of the elements of a set in the place of `_`. */
function withElements(site: Site, type: Type, set: string): Type {
  const reading = readTerm(site, set);
  const setType = termType(reading.value);
  if (reading.doubts.length > 0 || setType.kind !== "type" || type.kind !== "type") return type;
  return {
    ...type,
    args: type.args.map((arg) => (isAnyType(arg) ? (setType.args.at(0) ?? arg) : arg)),
  };
}

function inferredType(site: Site, entry: ConstantEntry): Type | undefined {
  if (entry.declaration.abbreviates !== undefined) {
    const { value, doubts } = abbreviated(site, entry);
    return doubts.length === 0 ? termType(value) : undefined;
  }
  const reading = specified(site, entry);
  if (reading?.doubts.length !== 0) return undefined;
  const { name } = entry.declaration;
  const { heads, terms } = reading.value;
  return heads.get(name) ?? companionType(name, heads, terms);
}

/** What a constant takes before its own arguments. */
export interface Parameters {
  /** `TYPE('a)` for each fixed type that nothing else would tell, and then fixed variables. */
  terms: Term[];
  /** Its definition could not be read, so all variables have been listed. */
  isGuess: boolean;
}

const NONE: Parameters = { terms: [], isGuess: false };

/** `TYPE('a)` */
export function typeToken(type: Type): Const {
  return constant("Pure.type", typeOf("Pure.itself", type));
}

class Dependencies extends Answers<ConstantDeclaration, Parameters> {}

/** In a class they are in the locale's form. */
export function parametersOf(site: Site, entry: ConstantEntry): Parameters {
  const { block, declaration } = entry;
  if (block === undefined || declaration.operation) return NONE;
  return known(site, Dependencies).get(declaration, () => {
    const origin = originOf(site, entry);
    const frames = framesAround(origin);
    const fixed = frames.flatMap((frame) => frame.variables);
    const types = origin.fixedTypes();
    if (fixed.length + types.size === 0) return NONE;

    const used = usedNames(origin, entry);
    if (!used) return { terms: fixed, isGuess: true };
    const terms = fixed.filter(({ name }) => used.has(name));
    const own = ownType(site, entry);
    const told = own && freeTypeNames([own, ...terms.map(({ type }) => type)]);
    const hidden = [...types].filter(([name]) => told && used.has(name) && !told.includes(name));
    const tokens = hidden.map(([name, sort]) => typeToken(freeType(name, sort)));
    return { terms: [...tokens, ...terms], isGuess: false };
  });
}

/** The variables and type variables in a constant's definition. Undefined if it cannot be read. */
function usedNames(origin: Site, entry: ConstantEntry): Set<string> | undefined {
  const { dependsOn, abbreviates, qualifier, elementOf } = entry.declaration;
  if (dependsOn) return new Set(dependsOn);

  const reading = abbreviates === undefined ? specified(origin, entry) : abbreviated(origin, entry);
  // What comes with a type depends on no term, and neither does what has no definition at all.
  if (!reading)
    return (qualifier ?? elementOf) || !isDerived(origin, entry) ? new Set() : undefined;
  const terms = "terms" in reading.value ? reading.value.terms : [reading.value];
  if (isMisread(reading) || !terms.every(isRead)) return undefined;

  const locale = origin.scope.localeAround();
  const unfolded = terms.map((term) => {
    const { value } = origin.unfoldDefines(term);
    return locale?.declaration.isClass ? localise(origin, value, locale).value : value;
  });
  const names = variables(...unfolded).map(({ name }) => name);
  return new Set([...names, ...freeTypeNames(unfolded.flatMap(typesIn))]);
}

/** Whether a package defines it in a way that we do not read, as `lift_definition` does. */
function isDerived({ scope }: Site, entry: ConstantEntry): boolean {
  const definitions = scope.signature.named("fact", `${entry.declaration.name}_def`);
  return definitions.some(({ theory, at }) => theory === entry.theory && at === entry.at);
}

/** A constant of the theory, applied to `parameters`. */
export function applied(site: Site, entry: ConstantEntry, name: string, parameters: Term[]): Term {
  const own = ownType(site, entry) ?? ANY_TYPE;
  const type = functionType(
    parameters.map((each) => termType(each)),
    own,
  );
  return apply(constant(name, type), ...parameters);
}

/** A constant as the terms have it that are read where it is declared. */
export function occurrenceOf(site: Site, entry: ConstantEntry): Term {
  const locale = site.scope.localeAround(entry);
  const parameters = locale?.declaration.isClass
    ? classParameters(site, entry, locale)
    : parametersOf(site, entry).terms;
  return applied(site, entry, site.scope.fullName(entry), parameters);
}

/** The parameters that the constant of a class keeps: those of anonymous contexts. */
export function classParameters(site: Site, entry: ConstantEntry, locale: Locale): Term[] {
  if (!site.scope.signature.blocks(entry).some(({ kind }) => kind === "context")) return [];
  const operations = new Set(frameOf(site, localeHead(locale)).variables.map(({ name }) => name));
  return parametersOf(site, entry).terms.filter(
    (each) => each.kind === "free" && !operations.has(each.name),
  );
}

/** The declaration of `THEORY.CLASS_class.name`, with its class. */
function classMember(
  site: Site,
  name: string,
): { entry: ConstantEntry; owner: Locale } | undefined {
  if (!name.includes("_class.")) return undefined;
  const { scope } = site;
  const entry = scope.signature
    .named("constant", baseName(name))
    .find((each) => scope.fullName(each) === name);
  const owner = entry && scope.localeAround(entry);
  return entry && owner && { entry, owner };
}

/** A term of the class `locale` in the locale's form: operations at its type become variables. */
export function localise(site: Site, term: Term, locale: Locale): Doubted<Term> {
  const sorts = new Sorts(site);
  const operations = site.scope.locales.parameters(locale) ?? [];
  const doubts = new Doubts();

  /** Where the type of a member is not known, this is the likely answer, and a guess. */
  const isAtOwnType = (atom: Const, entry: ConstantEntry, kept: Term[]): boolean => {
    const own = ownType(site, entry);
    if (!own) {
      const message = `the type at which ${baseName(atom.name)} is used is not known`;
      doubts.add({ cause: "locale", message });
      return true;
    }
    const general = functionType(
      kept.map((each) => termType(each)),
      own,
    );
    const types = new Map<string, Type>();
    matchType(generaliseType(general), atom.type, types);
    const instance = types.get("?'a.0");
    return instance?.kind === "tfree" && instance.name === "'a";
  };

  const localised = (atom: Const): Term => {
    const member = classMember(site, atom.name);
    if (!member || !sorts.isSubsort([localeName(locale)], [localeName(member.owner)])) return atom;
    const { entry, owner } = member;
    const kept = classParameters(site, entry, owner);
    if (!isAtOwnType(atom, entry, kept)) return atom;

    if (entry.declaration.operation) {
      const isParameter = operations.some(({ fix }) => fix.name === entry.declaration.name);
      return isParameter ? free(entry.declaration.name, atom.type) : atom;
    }
    const parameters = parametersOf(site, entry).terms.filter((each) => !kept.includes(each));
    const type = functionType(
      parameters.map((each) => termType(each)),
      atom.type,
    );
    return apply(constant(spelling(site.scope.views.global(entry).name), type), ...parameters);
  };
  const result = mapAtoms(term, (atom) => (atom.kind === "const" ? localised(atom) : atom));
  return doubts.around(withSort(result, site.defaultSort));
}

/** Gives the `'a` of a class another sort. */
export function withSort(term: Term, sort: readonly string[]): Term {
  return mapTypes(term, (type) =>
    mapTypeVariables(type, (each) =>
      each.kind === "tfree" && each.name === "'a" ? { ...each, sort } : each,
    ),
  );
}
