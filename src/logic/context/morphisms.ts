// Carries terms from inside a locale to where an instance of it is present.
import { memo } from "../../base/collections.js";
import { propsOf } from "../index/clauses.js";
import type { Locale, Place } from "../names/entry.js";
import { Hierarchy, isOfTheory, type Instance } from "../names/instances.js";
import { argumentFor, localeName, type Step } from "../names/locales.js";
import { exact, type Doubted } from "../terms/doubt.js";
import { matchTerm } from "../terms/matching.js";
import { readTerms, type TermOptions } from "../terms/read.js";
import { Sorts } from "../terms/sorts.js";
import { betaNormalise, substitute, type Substitution } from "../terms/substitution.js";
import {
  apply,
  constant,
  mapTypes,
  sameTerm,
  subterms,
  termType,
  typesIn,
  type Term,
} from "../terms/term.js";
import {
  mapTypeVariables,
  matchType,
  typeVariableKey,
  typeVariables,
  type Type,
  type TypeVariable,
} from "../terms/type.js";
import { withinLimits } from "../terms/unresolved.js";
import { localise, mixinEquation, withSort } from "./definitions.js";
import { argumentInputs, frameOf, localeHead } from "./frames.js";
import { operationFor, withClassConstants } from "./operations.js";
import { asVariables, fixInputs, propInput } from "./propositions.js";
import { abstracted, asRewrite, rewritten, type Rewrite } from "./rewriting.js";
import { ALL, freeTypeNames, generalise, generaliseType, typeFixer } from "./schematic.js";
import { Answers, Doubts, isDrafting, known, type Site } from "./site.js";

/** The place in the command of a step, at an offset. */
function within({ owner }: Step, at: number): Place {
  const { declaration } = owner;
  return {
    theory: owner.theory,
    at,
    block: declaration.kind === "locale" ? declaration.body : owner.block,
  };
}

/** The locale that gains a step's locale, if one does. */
function targetOf(site: Site, step: Step): Locale | undefined {
  return site.scope.localeAround(within(step, step.written.at));
}

/** What is free in an interpretation is schematic in all that comes through it. */
function generalised(inside: Site, step: Step, term: Term): Term {
  const types = inside.fixedTypes();
  const isLoose = (name: string): boolean =>
    !types.has(name) && inside.termNamed(name)?.kind !== "fixed";
  // The offset keeps the variables of different steps apart.
  return generalise(term, isLoose, step.written.at + 1);
}

/** The variables after `for`, and the parameters that get no argument and mean nothing here. */
function ownVariables(inside: Site, step: Step): TermOptions["variables"] {
  const { declaration } = step.owner;
  if (declaration.kind === "locale") return undefined;
  const target = inside.scope.localeAround();
  const present = (target && inside.scope.locales.parameters(target)) ?? [];
  const open = frameOf(inside, localeHead(step.locale)).variables.filter(
    ({ name }, at) =>
      argumentFor(step.written, name, at) === undefined &&
      !present.some(({ fix }) => fix.name === name),
  );
  return asVariables([...declaration.variables, ...open]);
}

/** In a class, an operation whose type is left open is the one at the class's own type. */
function improved(inside: Site, type: Type): Type {
  const own = inside.classVariable();
  if (!own) return type;
  const sorts = new Sorts(inside);
  return mapTypeVariables(type, (each) => {
    const isConstrained = each.kind === "tvar" && !sorts.isSubsort(inside.defaultSort, each.sort);
    return isConstrained && sorts.isSubsort(own.sort, each.sort) ? own : each;
  });
}

function readArguments(inside: Site, step: Step): Doubted<Substitution> {
  const { declaration } = step.owner;
  const doubts = new Doubts();
  if (!inside.scope.locales.parameters(step.locale))
    doubts.add({
      cause: "locale",
      message: `the parameters of ${step.written.name} are not known`,
    });

  const parameters = frameOf(inside, localeHead(step.locale)).variables;
  const inputs = [
    ...argumentInputs(inside, step, 1),
    ...fixInputs(declaration.kind === "locale" ? [] : declaration.variables),
  ];
  const how = { variables: ownVariables(inside, step), open: true };
  let args = doubts.take(readTerms(inside, inputs, how));
  if (inside.draft?.kind !== "head") {
    const taken = [...inside.fixedTypes().keys(), ...freeTypeNames(args.flatMap(typesIn))];
    const named = typeFixer(taken, inside.defaultSort);
    const fix = (type: Type): Type => named(improved(inside, type));
    args = args.map((arg) => generalised(inside, step, mapTypes(arg, fix)));
  }

  const matched = new Map<string, Type>();
  parameters.forEach(({ type }, at) =>
    matchType(generaliseType(type), termType(args[at]), matched),
  );
  const types = freeTypeNames(parameters.map(({ type }) => type)).flatMap((name) => {
    const value = matched.get(`?${name}.0`);
    return value ? [[name, value] as const] : [];
  });
  const terms = new Map(parameters.map(({ name }, at) => [name, args[at]]));
  return doubts.around({ terms, types: new Map(types) });
}

class Arguments extends Answers<Step, Doubted<Substitution>> {}

function argumentsOf(site: Site, step: Step): Doubted<Substitution> {
  const before = within(step, step.written.at - 1);
  // While the head of a locale is being typed, its imports can only be typed for the time being.
  if (isDrafting(site, "head", step.owner)) return readArguments(site.at(before, site.draft), step);
  return known(site, Arguments).get(step, () =>
    readArguments(site.at(before, { kind: "definition", command: step.owner }), step),
  );
}

class Rewrites extends Answers<Step, Doubted<Rewrite[]>> {}

/** The equations after `rewrites`, and those of `defines` from right to left. */
function ownRewrites(site: Site, step: Step): Doubted<Rewrite[]> {
  const { owner, written } = step;
  if (owner.declaration.kind === "locale") return exact([]);
  const specification = site.scope.signature.registry.specification(owner);
  if (!written.rewrites && specification?.kind !== "mixins") return exact([]);

  return known(site, Rewrites).get(step, () => {
    const doubts = new Doubts();
    const { end } = owner.declaration;
    const inside = site.at(within(step, end), { kind: "rewrites", command: owner });
    const inputs = propsOf(written.rewrites ?? []).map(propInput);
    const how = { variables: ownVariables(inside, step), separate: true };
    const equations = doubts.take(readTerms(inside, inputs, how)).map(asRewrite);
    const definitions = (specification?.kind === "mixins" ? specification.heads : []).map(
      (head) => {
        const { left, right } = doubts.take(mixinEquation(inside, owner, head.name));
        return { left: right, right: left };
      },
    );
    const rewrites = [...equations, ...definitions].map(({ left, right }) =>
      abstracted({
        left: generalised(inside, step, left),
        right: generalised(inside, step, right),
      }),
    );
    return doubts.around(rewrites);
  });
}

class Inherited extends Answers<Step, Step[]> {}

/** An interpretation keeps the equations of earlier ones that it extends under the same prefix. */
function extendedSteps(site: Site, step: Step): Step[] {
  const { signature, locales } = site.scope;
  if (step.owner.declaration.kind === "locale") return [];
  return known(site, Inherited).get(step, () => {
    const reach = signature.parts.get(Hierarchy).reach(step.locale);
    return signature
      .all("interpretation")
      .filter((each) => each !== step.owner && signature.precedes(each, step.owner))
      .filter(
        (each) => each.until === undefined && locales.around(each) === locales.around(step.owner),
      )
      .flatMap((each) => locales.steps(each))
      .filter(({ written, locale }) => written.prefix === step.written.prefix && reach.has(locale));
  });
}

/** A term of a step's locale, in the context that takes the step. */
export function across(site: Site, step: Step, term: Term): Doubted<Term> {
  const { locale, written } = step;
  const target = targetOf(site, step);
  const isPlain = !written.args && !written.where;
  if (locale.declaration.isClass && target?.declaration.isClass && isPlain)
    return exact(withSort(term, [localeName(target)]));

  const doubts = new Doubts();
  const local = locale.declaration.isClass ? doubts.take(localise(site, term, locale)) : term;
  const instance = betaNormalise(substitute(local, doubts.take(argumentsOf(site, step))));
  const value = withClassConstants(site, instance);

  const isOwnText =
    site.draft?.command.theory === step.owner.theory && site.draft.command.at === step.owner.at;
  const steps = [...extendedSteps(site, step), ...(isOwnText ? [] : [step])];
  const rewrites = steps.flatMap((each) => doubts.take(ownRewrites(site, each)));
  return doubts.around(rewritten(value, rewrites));
}

/** A term of an instance's locale, where the instance is present. */
export function transported(site: Site, { route }: Instance, term: Term): Doubted<Term> {
  const doubts = new Doubts();
  return doubts.around(route.reduce((inner, step) => doubts.take(across(site, step, inner)), term));
}

/** For each instance, a made-up constant applied to what it has for its locale's parameters. */
class Fingerprints {
  readonly byInstance = new WeakMap<Instance, Term>();
  /** For each instance, whether others cover it. */
  readonly covered = new WeakMap<Instance, Map<Instance, boolean>>();
}

function fingerprint(site: Site, instance: Instance): Term {
  const { locale } = instance;
  const make = (): Term => {
    const args = frameOf(site, localeHead(locale)).variables.map((variable) =>
      locale.declaration.isClass ? operationFor(site, locale, variable) : variable,
    );
    return transported(site, instance, apply(constant(localeName(locale)), ...args)).value;
  };
  return site.draft ? make() : memo(known(site, Fingerprints).byInstance, instance, make);
}

/**
 * Whether `instance` is only a special case of `earlier`, which is an instance of the same locale.
 */
export function covers(site: Site, earlier: Instance, instance: Instance): boolean {
  if (isOfTheory(earlier) !== isOfTheory(instance)) return false;
  if (site.draft) return isSpecialCase(site, earlier, instance);

  // The answer serves every later term, so it is not charged to the one that asks first.
  const answers = memo(
    known(site, Fingerprints).covered,
    instance,
    () => new Map<Instance, boolean>(),
  );
  return memo(answers, earlier, () => withinLimits(() => isSpecialCase(site, earlier, instance)));
}

function isSpecialCase(site: Site, earlier: Instance, instance: Instance): boolean {
  const [general, special] = [fingerprint(site, earlier), fingerprint(site, instance)];
  if (!isOfTheory(earlier)) return sameTerm(general, special);

  // Most pairs differ in a constant, which can be seen without a look at the types.
  const present = new Set(
    subterms(special).flatMap((part) => (part.kind === "const" ? [part.name] : [])),
  );
  if (subterms(general).some((part) => part.kind === "const" && !present.has(part.name)))
    return false;

  const pattern = generalise(general, ALL);
  const values = matchTerm(pattern, special);
  const sorts = new Sorts(site);
  const hasItsSort = (variable: TypeVariable): boolean =>
    sorts.holds(values?.types.get(typeVariableKey(variable)) ?? variable, variable.sort);
  return values !== undefined && typeVariables(...typesIn(pattern)).every(hasItsSort);
}
