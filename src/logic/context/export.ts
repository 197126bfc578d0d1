// How a theorem reads outside the locale and the contexts in which it is stated.
import type { Place } from "../names/entry.js";
import { isLocal, type Found } from "../names/views.js";
import type { Doubted } from "../terms/doubt.js";
import { implies, subterms, type Term } from "../terms/term.js";
import { baseName } from "../../syntax/token.js";
import { localise, parametersOf } from "./definitions.js";
import { assumptionsOf, frameOf, headsAround, type Head } from "./frames.js";
import { transported } from "./morphisms.js";
import { definesOf, predicatesOf } from "./predicates.js";
import { isProperPremise, unfold } from "./propositions.js";
import { ALL, generalise, zeroIndexes } from "./schematic.js";
import { Doubts, type Site } from "./site.js";

/**
 * The anonymous contexts around a declaration that it has left under this name, innermost first.
 */
export function contextsLeft(site: Site, { entry, view }: Found): Head[] {
  const contexts = headsAround(site, entry).filter(({ locale }) => !locale);
  const isOpen = ({ inside }: Head): boolean => site.scope.isInside(inside, inside.block);
  return contexts.filter((head) => view.kind !== "local" || !isOpen(head)).reverse();
}

/** Whether a variable or a type variable is one that `head` fixes, and no head around it. */
export function isFixedBy(site: Site, head: Head): (name: string) => boolean {
  const { variables, types } = frameOf(site, head);
  const outer = headsAround(site, head.inside).filter(({ key }) => key !== head.key);
  const isOuterType = (name: string): boolean =>
    outer.some((each) => frameOf(site, each).types.has(name));
  return (name) =>
    variables.some((each) => each.name === name) || (types.has(name) && !isOuterType(name));
}

/**
 * What was assumed becomes premises, what was defined is unfolded, and what was fixed is schematic.
 */
function leave(site: Site, head: Head, theorem: Term, doubts: Doubts): Term {
  const { locale } = head;
  const premises = locale
    ? [doubts.take(predicatesOf(site, locale)).all?.statement ?? []].flat()
    : assumptionsOf(site, head)
        .assumes.flat()
        .map((each) => doubts.take(each));
  const local = locale?.declaration.isClass
    ? doubts.take(localise(site, theorem, locale))
    : theorem;
  const whole = unfold(
    implies(premises.filter(isProperPremise), local),
    doubts.take(definesOf(site, head)),
  );
  return generalise(whole, locale ? ALL : isFixedBy(site, head));
}

/**
 * Outside, a constant shows its parameters, and those of one that we could not read are a guess.
 */
function doubtGuesses(site: Site, theorem: Term, doubts: Doubts): void {
  const { scope } = site;
  const names = new Set(
    subterms(theorem).flatMap((part) => (part.kind === "const" ? [part.name] : [])),
  );
  for (const name of names) {
    const entry = scope.signature
      .named("constant", baseName(name))
      .find((each) => scope.fullName(each) === name);
    if (
      !entry ||
      scope.localeAround(entry)?.declaration.isClass ||
      !parametersOf(site, entry).isGuess
    )
      continue;
    doubts.add({ cause: "locale", message: `the parameters of ${baseName(name)} are not known` });
  }
}

/**
 * A theorem of the block that declares it, as `site` sees it under the name `found`. Its own
 * variables are schematic already, and those that its block fixes are free.
 */
export function exported(site: Site, found: Found, given: Doubted<Term>): Doubted<Term> {
  const { entry, view } = found;
  const place: Place = entry;
  if (place.block === undefined) return given;

  const doubts = new Doubts();
  const locale = headsAround(site, place).filter((head) => head.locale && view.kind === "global");
  const left = [...contextsLeft(site, found), ...locale];
  let theorem = left.reduce((inner, head) => leave(site, head, inner, doubts), doubts.take(given));
  if (left.length > 0) doubtGuesses(site, theorem, doubts);

  if (view.kind === "instance") {
    theorem = doubts.take(transported(site, view.instance, theorem));
    if (!isLocal(found)) theorem = generalise(theorem, ALL);
  }
  return doubts.around(zeroIndexes(theorem));
}
