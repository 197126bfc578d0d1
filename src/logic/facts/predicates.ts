// The facts that come with a locale: about its predicates, and about the constants defined in it.
import { TheoryConstant } from "../context/constants.js";
import { applied, parametersOf, withSort } from "../context/definitions.js";
import { operationFor } from "../context/operations.js";
import { predicatesOf } from "../context/predicates.js";
import { ALL, generalise } from "../context/schematic.js";
import type { Site } from "../context/site.js";
import type { FactDeclaration, FactSource } from "../index/declarations.js";
import type { Entry } from "../names/entry.js";
import { exact, type Doubted } from "../terms/doubt.js";
import {
  apply,
  argumentsOf,
  constant,
  EQUALS,
  equals,
  IMPLIES,
  implies,
  mapAtoms,
  termType,
  type Term,
} from "../terms/term.js";
import { functionType, type Type } from "../terms/type.js";
import { Unresolved } from "../terms/unresolved.js";
import { formulaOf, normaliseRule, quantified } from "./rules.js";

/** The constants of an object logic that stand for Pure's. */
interface Connectives {
  all: string;
  implies: string;
  equals: string;
  and: string;
}

/** By the constant that makes a formula a proposition. */
const LOGICS: Record<string, Connectives | undefined> = {
  "HOL.Trueprop": { all: "HOL.All", implies: "HOL.implies", equals: "HOL.eq", and: "HOL.conj" },
  "IFOL.Trueprop": { all: "IFOL.All", implies: "IFOL.imp", equals: "IFOL.eq", and: "IFOL.conj" },
};

/** Turns propositions into formulas of the type `formula`. */
class Atomizer {
  constructor(
    private readonly logic: Connectives,
    private readonly formula: Type,
  ) {}

  /** Isabelle nests the conjunction as a balanced tree. */
  conjunction(props: Term[]): Term {
    if (props.length === 1) return this.atomize(props[0]);
    const half = Math.floor(props.length / 2);
    return this.connect(
      this.logic.and,
      this.conjunction(props.slice(0, half)),
      this.conjunction(props.slice(half)),
    );
  }

  private atomize(prop: Term): Term {
    const { logic, formula } = this;
    const abs = quantified(prop);
    if (abs) {
      const type = functionType([functionType([abs.type], formula)], formula);
      return apply(constant(logic.all, type), { ...abs, body: this.atomize(abs.body) });
    }
    const rule = argumentsOf(prop, IMPLIES, 2);
    if (rule) return this.connect(logic.implies, this.atomize(rule[0]), this.atomize(rule[1]));
    const sides = argumentsOf(prop, EQUALS, 2);
    if (sides)
      return apply(
        constant(
          logic.equals,
          functionType(
            sides.map((side) => termType(side)),
            formula,
          ),
        ),
        ...sides,
      );

    const asserted = formulaOf(prop);
    if (asserted) return asserted;
    throw new Unresolved(
      "locale",
      "one of the locale's assumptions is no formula that we can read",
    );
  }

  private connect(name: string, left: Term, right: Term): Term {
    const { formula } = this;
    return apply(constant(name, functionType([formula, formula], formula)), left, right);
  }
}

function definition(statement: Term, parts: Term[]): Term {
  const formula = formulaOf(statement);
  const judgment =
    statement.kind === "app" && statement.fun.kind === "const" ? statement.fun.name : "";
  const logic = LOGICS[judgment];
  if (!formula || !logic) throw new Unresolved("locale", "its logic is neither HOL nor FOL");
  return equals(formula, new Atomizer(logic, termType(formula)).conjunction(parts));
}

/** `L_def`, `L.intro`, `L.axioms`, and inside the locale `L_axioms`. */
export function predicateFacts(
  site: Site,
  entry: Entry<FactDeclaration>,
  { of, rule }: Extract<FactSource, { kind: "predicate" }>,
): Doubted<Term>[] {
  const locale = site.scope.locales.declaredWith(entry);
  const reading = locale && predicatesOf(site, locale);
  const predicate = reading?.value[of];
  if (!locale || !reading || !predicate)
    throw new Unresolved("locale", "its locale's imports are not known");

  const { statement, parts } = predicate;
  const { doubts } = reading;
  if (rule === "holds") {
    if (!locale.declaration.isClass) return [{ value: statement, doubts }];
    const value = mapAtoms(statement, (atom) =>
      atom.kind === "free" ? operationFor(site, locale, atom) : atom,
    );
    return [{ value, doubts }];
  }

  const props = {
    def: () => [definition(statement, parts)],
    intro: () => [implies(parts, statement)],
    axioms: () => parts.map((part) => implies([statement], part)),
  }[rule]();
  return props.map((prop) => ({ value: normaliseRule(generalise(prop, ALL)), doubts }));
}

/** `L.f.cong`, which keeps the simplifier out of the parameters of a locale's constant. */
export function congruenceFact(site: Site, name: string): Doubted<Term> | undefined {
  const defined = name.endsWith(".cong")
    ? site.termNamed(name.slice(0, -".cong".length))
    : undefined;
  if (!(defined instanceof TheoryConstant) || !defined.internal) return undefined;
  const { terms, isGuess } = parametersOf(site, defined.place);
  if (terms.length === 0 || isGuess || defined.expansion()) return undefined;

  const read = applied(site, defined.place, defined.name, terms);
  const side = site.scope.localeAround(defined.place)?.declaration.isClass
    ? withSort(read, site.defaultSort)
    : read;
  return exact(generalise(equals(side, side), ALL));
}
