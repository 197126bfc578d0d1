// From the locale's form of a class back to the theory's constants: the inverse of `localise`.
import { baseName } from "../../syntax/token.js";
import type { Locale } from "../names/entry.js";
import { localeName } from "../names/locales.js";
import { spelling } from "../names/long-names.js";
import { Sorts } from "../terms/sorts.js";
import {
  apply,
  constant,
  sameTerm,
  spine,
  termType,
  type Const,
  type Free,
  type Term,
} from "../terms/term.js";
import { matchType, splitFunctionType, type Type } from "../terms/type.js";
import { classParameters, parametersOf } from "./definitions.js";
import { generaliseType } from "./schematic.js";
import type { Site } from "./site.js";

/** The operation of a class that a variable in the locale's form stands for. */
export function operationFor(site: Site, locale: Locale, variable: Free): Term {
  const { scope } = site;
  const owner = scope.locales
    .parameters(locale)
    ?.find(({ fix }) => fix.name === variable.name)?.owner;
  if (!owner) return variable;
  return constant(`${localeName(owner)}_class.${variable.name}`, variable.type);
}

/** `ord.max (≤)` becomes the theory's `max`. */
export function withClassConstants(site: Site, term: Term): Term {
  if (term.kind === "abs") return { ...term, body: withClassConstants(site, term.body) };
  if (term.kind !== "app") return term;
  const { head, args } = spine(term);
  const isAtOperation =
    head.kind === "const" &&
    args.some((arg) => arg.kind === "const" && arg.name.includes("_class."));
  const folded = isAtOperation ? classConstantFor(site, head, args) : undefined;
  const rest = args.slice(folded?.count ?? 0).map((arg) => withClassConstants(site, arg));
  return apply(folded?.constant ?? withClassConstants(site, head), ...rest);
}

/**
 * The theory's constant that `head` is with its first `count` arguments, if those are operations.
 */
function classConstantFor(
  site: Site,
  head: Const,
  args: Term[],
): { constant: Const; count: number } | undefined {
  const { scope } = site;
  const entry = scope.signature
    .named("constant", baseName(head.name))
    .find((each) => spelling(scope.views.global(each).name) === head.name);
  const locale = entry && scope.localeAround(entry);
  if (!locale?.declaration.isClass || !entry) return undefined;

  const kept = classParameters(site, entry, locale);
  const operations = parametersOf(site, entry).terms.filter((each) => !kept.includes(each));
  const isGiven = (parameter: Term, at: number): boolean =>
    at < args.length &&
    sameTerm(
      parameter.kind === "free" ? operationFor(site, locale, parameter) : parameter,
      args[at],
    );
  if (!operations.every(isGiven)) return undefined;

  // The operations at a type that is not of the class are just functions.
  const types = new Map<string, Type>();
  operations.forEach((each, at) =>
    matchType(generaliseType(termType(each)), termType(args[at]), types),
  );
  const instance = types.get("?'a.0");
  if (!instance || !new Sorts(site).holds(instance, [localeName(locale)])) return undefined;
  const { result } = splitFunctionType(head.type, operations.length);
  return { constant: constant(scope.fullName(entry), result), count: operations.length };
}
