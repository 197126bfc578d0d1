// What a locale assumes, as predicates of its parameters. All terms are in the locale's form.
//
// `L_axioms` holds the locale's own assumptions, and `L` that together with the predicates of its
// imports. A locale with only one of the two has only `L`. Each takes the parameters that it uses.
import type { Locale } from "../names/entry.js";
import { insideOf } from "../names/entry.js";
import type { Doubted } from "../terms/doubt.js";
import { apply, constant, termType, typesIn, variables, type Term } from "../terms/term.js";
import { functionType, PROP, splitFunctionType, typeVariables, type Type } from "../terms/type.js";
import { localise, typeToken } from "./definitions.js";
import { assumptionsOf, frameOf, headsAround, localeHead, type Head } from "./frames.js";
import { across } from "./morphisms.js";
import { asDefinition, unfold, type Defined } from "./propositions.js";
import { freeTypeNames } from "./schematic.js";
import { Answers, Doubts, isMisread, known, type Site } from "./site.js";

export interface Predicate {
  /** The constant applied to its parameters, as a proposition. */
  statement: Term;
  /** The propositions whose conjunction it stands for. The built-in tables have none. */
  parts: Term[];
}

export interface Predicates {
  all?: Predicate;
  new?: Predicate;
}

class Definitions extends Answers<Head["key"], Doubted<Defined[]>> {}

/** The `defines` of a locale's imports, and then those of the head itself. */
export function definesOf(site: Site, head: Head): Doubted<Defined[]> {
  return known(site, Definitions).get(head.key, () => {
    const doubts = new Doubts();
    const { locale } = head;
    const steps = locale && !locale.declaration.isClass ? site.scope.locales.steps(locale) : [];
    const inherited = steps.flatMap((step) =>
      doubts.take(definesOf(site, localeHead(step.locale))).flatMap((each): Defined[] => {
        const [variable, value] = [each.variable, each.value].map((term) =>
          doubts.take(across(site, step, term)),
        );
        return variable.kind === "free" ? [{ variable, value }] : [];
      }),
    );

    const specification = site.scope.signature.registry.specification(head.command);
    const hasOwn = specification?.kind === "context" && specification.defines.length > 0;
    const own = (hasOwn ? assumptionsOf(site, head).defines.flat() : []).flatMap((equation) => {
      const defined = asDefinition(doubts.take(equation));
      if (!defined) doubts.add({ cause: "locale", message: "a `defines` cannot be read" });
      return defined ?? [];
    });
    return doubts.around([...inherited, ...own]);
  });
}

export function unfoldDefinesAt(site: Site, term: Term): Doubted<Term> {
  const doubts = new Doubts();
  const definitions = headsAround(site).flatMap((head) => doubts.take(definesOf(site, head)));
  return doubts.around(unfold(term, definitions));
}

/** The constant that makes a formula a proposition, and the type of formulas. */
export function judgmentAt(site: Site): { judge: (formula: Term) => Term; formula: Type } {
  const found = site.termNamed("Trueprop");
  const type = found?.type();
  if (!found || !type) return { judge: (prop) => prop, formula: PROP };
  return {
    judge: (formula) => apply(constant(found.name, type), formula),
    formula: splitFunctionType(type).args[0] ?? PROP,
  };
}

class Declared extends Answers<Locale, Doubted<Predicates>> {}

export function predicatesOf(site: Site, locale: Locale): Doubted<Predicates> {
  return known(site, Declared).get(locale, () => declare(site.at(insideOf(locale)), locale));
}

function declare(site: Site, locale: Locale): Doubted<Predicates> {
  const { locales } = site.scope;
  const { name, isClass, hasAssumptions } = locale.declaration;
  const doubts = new Doubts();
  if (!locales.parameters(locale))
    doubts.add({ cause: "locale", message: `an import of the locale ${name} is not known` });

  const imported = locales.essential(locale).flatMap((step) => {
    const statement = doubts.take(predicatesOf(site, step.locale)).all?.statement;
    if (!statement) return [];
    // A class shares its parameters with its superclasses, and the locale's form stays as it is.
    return isClass ? statement : doubts.take(across(site, step, statement));
  });
  const own = assumptionsOf(site, localeHead(locale))
    .assumes.flat()
    .map((prop) => {
      const term = doubts.take(prop);
      return isClass ? doubts.take(localise(site, term, locale)) : term;
    });

  const predicate = (base: string, given: Term[]): Predicate => {
    const parts = given.map((part) => doubts.take(site.unfoldDefines(part)));
    return { statement: statementOf(site, locale, base, doubts.around(parts)), parts };
  };
  if (!hasAssumptions)
    return doubts.around(imported.length > 0 ? { all: predicate(name, imported) } : {});
  if (imported.length === 0) return doubts.around({ all: predicate(name, own) });
  const added = predicate(`${name}_axioms`, own);
  return doubts.around({ all: predicate(name, [...imported, added.statement]), new: added });
}

function statementOf(site: Site, locale: Locale, base: string, parts: Doubted<Term[]>): Term {
  const { scope } = site;
  const frame = frameOf(site, localeHead(locale));
  const entry = scope.signature
    .named("constant", base)
    .find((each) => each.theory === locale.theory && each.at === locale.at);
  const tabled = entry?.declaration.dependsOn;
  const used = new Set(tabled ?? variables(...parts.value).map((each) => each.name));
  const parameters = frame.variables.filter((each) => used.has(each.name));

  // A type variable that no parameter tells is an argument too. Unknown types would invent some.
  const told = freeTypeNames(parameters.map(({ type }) => type));
  const mentioned = tabled
    ? [...frame.types]
        .filter(([name]) => used.has(name))
        .map(([name, sort]) => ({ kind: "tfree" as const, name, sort }))
    : typeVariables(...parts.value.flatMap(typesIn));
  const isSure = parts.doubts.length === 0 || (locale.declaration.isClass && !isMisread(parts));
  const hidden = isSure
    ? mentioned.filter((each) => each.kind === "tfree" && !told.includes(each.name))
    : [];

  const args = [...hidden.map(typeToken), ...parameters];
  const { judge, formula } = judgmentAt(site);
  const type = functionType(
    args.map((arg) => termType(arg)),
    formula,
  );
  return judge(apply(constant(entry ? scope.fullName(entry) : base, type), ...args));
}
