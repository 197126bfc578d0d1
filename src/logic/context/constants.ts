// The constant that a declaration is, under each of its names.
//
// Terms are made of the theory's constants. Under a local name, or the name that an interpretation
// gives it, a constant of a locale is an abbreviation: for the theory's constant, applied to what
// stands for its parameters there.
import type { ConstantDeclaration } from "../index/declarations.js";
import { justBefore } from "../names/entry.js";
import { isOfTheory } from "../names/instances.js";
import { spelling } from "../names/long-names.js";
import type { Found } from "../names/views.js";
import type { Constant } from "../terms/context.js";
import { exact, type Doubted } from "../terms/doubt.js";
import { readTerm } from "../terms/read.js";
import { betaNormalise, etaStep, lambda, lambdas } from "../terms/substitution.js";
import {
  constant,
  headName,
  sameTerm,
  spine,
  termType,
  variables,
  type Term,
} from "../terms/term.js";
import {
  ANY_TYPE,
  isAnyType,
  mapTypeVariables,
  schematicType,
  typeOf,
  type Type,
} from "../terms/type.js";
import {
  abbreviated,
  applied,
  classParameters,
  localise,
  occurrenceOf,
  ownType,
  parametersOf,
  unfoldInternal,
  withSort,
  type ConstantEntry,
} from "./definitions.js";
import { contextsLeft, isFixedBy } from "./export.js";
import { frameOf } from "./frames.js";
import { transported } from "./morphisms.js";
import { predicatesOf } from "./predicates.js";
import { formulaOf } from "./propositions.js";
import { freeTypeNames, generaliseType, generaliseTypes, zeroIndexes } from "./schematic.js";
import { Doubts, lazy, originOf, type Site } from "./site.js";

export type FoundConstant = Found<ConstantDeclaration>;

/** Whether it is the `C_class.f` of what the class C declares. */
function isClassView({ view }: FoundConstant): boolean {
  return (
    view.kind === "instance" && view.instance.root === "class" && view.instance.route.length === 0
  );
}

/** Whether it is a constant of the theory under its own name. */
export function isFoundation(found: FoundConstant): boolean {
  return found.view.kind === "global" || isClassView(found);
}

/** A constant of the theory. It is the same from every place. */
export class TheoryConstant implements Constant {
  readonly kind = "constant";
  readonly name: string;
  readonly place: ConstantEntry;
  readonly writtenType: string | undefined;
  /** An abbreviation of a locale is never printed under its global name. */
  readonly internal: boolean;

  constructor(
    private readonly site: Site,
    readonly found: FoundConstant,
  ) {
    const { entry, view } = found;
    this.name = spelling(found.name);
    this.place = entry;
    this.writtenType = entry.declaration.type;
    this.internal = view.kind === "global" && site.scope.localeAround(entry) !== undefined;
  }

  /**
   * Whether a locale or a context may know it by another name. The `C_class.f` of a class has none.
   */
  get hasLocalNames(): boolean {
    return this.place.block !== undefined && !isClassView(this.found);
  }

  /** What it is applied to inside the locale or context that declares it. */
  parameters(): Term[] {
    const { site, place: entry } = this;
    const locale = site.scope.localeAround(entry);
    return locale && isClassView(this.found)
      ? classParameters(site, entry, locale)
      : parametersOf(site, entry).terms;
  }

  /** A term that was read in a class, for the constant of that class as a locale. */
  private inItsForm(term: Term): Doubted<Term> {
    const locale = this.site.scope.localeAround(this.place);
    return locale?.declaration.isClass && this.internal
      ? localise(originOf(this.site, this.place), term, locale)
      : exact(term);
  }

  readonly type = lazy((): Type | undefined => {
    const { site, place: entry } = this;
    if (entry.declaration.predicate) return this.predicateType();
    if (!ownType(site, entry) || (!isClassView(this.found) && parametersOf(site, entry).isGuess))
      return undefined;
    const { head } = spine(applied(site, entry, this.name, this.parameters()));
    const isLocaleForm = this.internal && site.scope.localeAround(entry)?.declaration.isClass;
    const type = termType(isLocaleForm ? withSort(head, site.defaultSort) : head);
    return hasUnknown(type) ? undefined : generaliseType(type);
  });

  private predicateType(): Type | undefined {
    const { site, place: entry } = this;
    const locale = site.scope.locales.declaredWith(entry);
    const reading = locale && predicatesOf(site, locale);
    const predicate = entry.declaration.predicate && reading?.value[entry.declaration.predicate];
    if (!locale || !predicate || reading.doubts.length > 0) return undefined;
    const { head } = spine(formulaOf(predicate.statement));
    const type = termType(locale.declaration.isClass ? withSort(head, site.defaultSort) : head);
    return hasUnknown(type) ? undefined : generaliseType(type);
  }

  readonly expansion = lazy((): Doubted<Term> | undefined => {
    const { site, place: entry } = this;
    if (entry.declaration.abbreviates === undefined) return undefined;
    const doubts = new Doubts();
    const right = doubts.take(this.inItsForm(doubts.take(abbreviated(site, entry))));
    const abstractOver = (body: Term, parameter: Term): Term =>
      parameter.kind === "free"
        ? lambda(parameter, body)
        : { kind: "abs", name: "type", type: termType(parameter), body };
    const whole = this.parameters().reduceRight(abstractOver, right);
    return doubts.around(generaliseTypes(whole));
  });
}

function hasUnknown(type: Type): boolean {
  return isAnyType(type) || (type.kind === "type" && type.args.some(hasUnknown));
}

/** A constant of a locale or context under a local name, or under an interpretation's. */
export class LocalConstant implements Constant {
  readonly kind = "constant";
  readonly internal = true;
  readonly name: string;
  readonly place: ConstantEntry;
  readonly writtenType: string | undefined;

  /** `foundation` is the constant that the declaration's own text mentions. */
  constructor(
    private readonly site: Site,
    readonly found: FoundConstant,
    private readonly foundation: TheoryConstant,
  ) {
    this.name = spelling(found.name);
    this.place = found.entry;
    this.writtenType = found.entry.declaration.type;
  }

  private readonly original = lazy(() => occurrenceOf(this.site, this.place));

  /** Carries a term from where the constant is declared to where it has this name. */
  private carried(term: Term): Doubted<Term> {
    const { site, found } = this;
    const fixedTypes = originOf(site, this.place).fixedTypes();
    let inner = generaliseTypes(term, (name) => !fixedTypes.has(name));

    for (const head of contextsLeft(site, found)) {
      const taken = frameOf(site, head).variables.filter((variable) =>
        this.foundation.parameters().some((each) => sameTerm(each, variable)),
      );
      const abstracted = taken.reduceRight(
        (body, variable) => etaStep(lambda(variable, body)),
        inner,
      );
      inner = generaliseTypes(abstracted, isFixedBy(site, head));
    }
    if (found.view.kind !== "instance") return exact(inner);

    // What an interpretation leaves open, its constants take as arguments.
    const { value, doubts } = transported(site, found.view.instance, inner);
    const closed = lambdas(
      variables(value).filter(({ kind }) => kind === "var"),
      value,
    );
    const isGlobal = isOfTheory(found.view.instance);
    return {
      value: zeroIndexes(isGlobal ? generaliseTypes(closed, undefined, 1) : closed),
      doubts,
    };
  }

  private readonly image = lazy(() => this.carried(this.original()));

  /** An interpretation's equations do not reach into what an abbreviation stands for. */
  readonly expansion = lazy((): Doubted<Term> => {
    const doubts = new Doubts();
    return doubts.around(
      betaNormalise(unfoldInternal(this.site, doubts.take(this.image()), doubts)),
    );
  });

  type(): Type | undefined {
    const type = termType(this.image().value);
    return hasUnknown(type) || !ownType(this.site, this.place) ? undefined : type;
  }

  /** Whether its parameters are what they are in its declaration. Only then does notation hold. */
  keepsShape(): boolean {
    const { view } = this.found;
    if (view.kind !== "instance" || view.instance.route.length === 0) return true;
    const original = this.original();
    return sameTerm(original, transported(this.site, view.instance, original).value);
  }

  /** Whether no equation has rewritten it to something else. Only then is it printed. */
  keepsStem(): boolean {
    const { view } = this.found;
    if (view.kind !== "instance" || view.instance.route.length === 0) return true;
    let image = this.image().value;
    while (image.kind === "abs") image = image.body;
    return headName(image) === spelling(this.site.scope.views.global(this.place).name);
  }

  /** Without parameters and fixed types, it is just another name for the theory's constant. */
  isAlias(): boolean {
    const { site, place: entry, foundation } = this;
    if (isClassView(foundation.found)) return false;
    // The type comes first: where it is written, it spares reading the definition.
    const fixedTypes = originOf(site, entry).fixedTypes();
    const type = fixedTypes.size > 0 ? ownType(site, entry) : undefined;
    if (type && freeTypeNames([type]).some((name) => fixedTypes.has(name))) return false;
    return foundation.parameters().length === 0;
  }
}

/** In an `instantiation` or `overloading`, a name that stands for a constant at one type. */
export class InstanceName implements Constant {
  readonly kind = "constant";
  readonly internal = true;
  readonly name: string;

  constructor(
    readonly place: ConstantEntry,
    readonly expansion: () => Doubted<Term>,
  ) {
    this.name = `local.${place.declaration.name}`;
  }

  type(): Type | undefined {
    const type = termType(this.expansion().value);
    return hasUnknown(type) ? undefined : type;
  }
}

/** The constant that `plus_nat` or a name of `overloading` stands for, if `entry` is such. */
export function instanceName(site: Site, entry: ConstantEntry): InstanceName | undefined {
  const { name, aliasOf } = entry.declaration;
  const block = site.scope.signature.blocks(entry).at(-1);
  const before = (): Site => site.at(justBefore(entry));
  if (block?.kind === "overloading" && aliasOf !== undefined) {
    return new InstanceName(
      entry,
      lazy(() => {
        const { value, doubts } = readTerm(before(), aliasOf);
        return { value: generaliseTypes(value), doubts };
      }),
    );
  }

  const typeName = block?.types?.find((each) => name.endsWith(`_${each}`));
  if (!typeName) return undefined;
  const operation = site.scope.signature
    .named("constant", name.slice(0, -typeName.length - 1))
    .find((each) => each.declaration.operation && site.scope.signature.precedes(each, entry));
  if (!operation) return undefined;
  return new InstanceName(
    entry,
    lazy(() => exact(operationAt(before(), operation, typeName))),
  );
}

/** The operation of a class, at a type constructor. */
function operationAt(site: Site, operation: ConstantEntry, typeName: string): Term {
  const declared = site.typeNamed(typeName);
  const args = declared?.parameters.map((name) => schematicType(name, site.defaultSort)) ?? [];
  const instance = declared ? typeOf(declared.name, ...args) : ANY_TYPE;
  const type = mapTypeVariables(ownType(site, operation) ?? ANY_TYPE, () => instance);
  return constant(site.scope.fullName(operation), type);
}
