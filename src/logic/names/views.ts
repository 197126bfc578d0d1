// The names under which one declaration can be seen from a place.
import type { NamedDeclaration } from "../index/declarations.js";
import type { Entry, Locale, Place } from "./entry.js";
import { Hierarchy, isOfTheory, type Instance } from "./instances.js";
import { Locales } from "./locales.js";
import { optional, ownParts, required, requiredParts, type LongName } from "./long-names.js";
import type { Signature } from "./signature.js";

export type View =
  /** As the theory has it: outside its locale, with that locale's parameters and premise. */
  | { kind: "global" }
  /** From inside the block that declares it. */
  | { kind: "local" }
  /** As a parameter of the locale around the place. */
  | { kind: "parameter" }
  /** Through an instance of its locale. */
  | { kind: "instance"; instance: Instance };

/** A declaration under one of its names. */
export interface Found<D = NamedDeclaration> {
  entry: Entry<D>;
  view: View;
  name: LongName;
  /** From where it has that name. */
  since: Place;
}

const LOCAL = optional("local");

/** Whether a name belongs to the blocks around the place, and so wins over the theory's. */
export function isLocal({ view }: Found): boolean {
  if (view.kind !== "instance") return view.kind !== "global";
  return !isOfTheory(view.instance);
}

export class Views {
  private readonly locales: Locales;

  constructor(private readonly signature: Signature) {
    this.locales = signature.parts.get(Locales);
  }

  /** `THEORY.LOCALE.name` */
  global<D extends NamedDeclaration>(entry: Entry<D>): Found<D> {
    const locale = this.locales.around(entry);
    const name = [
      optional(entry.theory.name),
      ...requiredParts(entry.declaration.path),
      ...(locale ? [required(locale.declaration.name)] : []),
      ...ownParts(entry.declaration),
    ];
    return { entry, view: { kind: "global" }, name, since: entry };
  }

  /** `THEORY.CLASS_class.name`, for what a class declares. */
  ofClass<D extends NamedDeclaration>(entry: Entry<D>, locale: Locale): Found<D> {
    const prefixes = [optional(`${locale.declaration.name}_class`)];
    return this.through(entry, {
      locale,
      root: "class",
      route: [],
      start: locale,
      prefixes,
      since: locale,
      rank: 0,
    });
  }

  private through<D extends NamedDeclaration>(entry: Entry<D>, instance: Instance): Found<D> {
    const isLater = this.signature.time(instance.since) > this.signature.time(entry);
    const since = isLater ? instance.since : entry;
    const start = isOfTheory(instance)
      ? [optional(since.theory.name), ...requiredParts(entry.declaration.path)]
      : [LOCAL];
    const name = [...start, ...instance.prefixes, ...ownParts(entry.declaration)];
    return { entry, view: { kind: "instance", instance }, name, since };
  }

  /** Each name that `entry` has at `place`, the one that was given last first. */
  all<D extends NamedDeclaration>(entry: Entry<D>, place: Place): Found<D>[] {
    if (entry.declaration.abandoned || !this.signature.precedes(entry, place)) return [];
    if (!this.exists(entry)) return [];
    if (entry.block === undefined) return [this.global(entry)];

    const { registry } = this.signature;
    const blocks = this.signature.blocks(place);
    const isInside = (index: number | undefined): boolean =>
      blocks.some((block) => block === registry.block(entry.theory, index));
    const local = (view: View): Found<D> => {
      const name = [LOCAL, ...ownParts(entry.declaration)];
      return { entry, view, name, since: entry };
    };
    if (entry.until !== undefined) return isInside(entry.until) ? [local({ kind: "local" })] : [];

    const locale = this.locales.around(entry);
    const declaration: NamedDeclaration = entry.declaration;
    if (locale && declaration.kind === "constant" && (declaration.fixed ?? declaration.operation)) {
      const parameter = this.isParameter(declaration.name, locale, place);
      return [
        ...(parameter ? [local({ kind: "parameter" })] : []),
        ...(declaration.operation ? [this.ofClass(entry, locale)] : []),
      ];
    }

    // While an anonymous context is open, what it declares has not got its parameters yet.
    const context = this.signature.blocks(entry).find((block) => blocks.includes(block));
    const isNested = context?.kind === "context";
    const instances = locale ? this.instances(entry, locale, place) : [];
    const others = isNested ? instances.filter((each) => !isOwn(each.view)) : instances;
    return [...(isNested ? [local({ kind: "local" })] : []), ...others, this.global(entry)];
  }

  /**
   * The index declares every predicate that a locale may have, for it does not know the imports.
   */
  private exists(entry: Entry<NamedDeclaration>): boolean {
    const { declaration } = entry;
    const source = declaration.kind === "fact" ? declaration.source : undefined;
    const about = source?.kind === "predicate" ? source : undefined;
    const predicate = declaration.kind === "constant" ? declaration.predicate : about?.of;
    const locale = predicate && this.locales.declaredWith(entry);
    if (!locale) return true;

    const needsImports = predicate === "new" || about?.rule === "axioms";
    return (
      (needsImports ? this.locales.importsAssume(locale) : this.locales.assumes(locale)) ?? true
    );
  }

  /** Inside a class, its parameters are written as the theory's constants. */
  isParameter(name: string, owner: Locale, place: Place): boolean {
    const own = this.locales.around(place);
    if (!own || own.declaration.isClass) return false;
    const parameters = this.locales.parameters(own);
    if (!parameters) return this.signature.parts.get(Hierarchy).reach(own).has(owner);
    return parameters.some((each) => each.owner === owner && each.fix.name === name);
  }

  private instances<D extends NamedDeclaration>(
    entry: Entry<D>,
    locale: Locale,
    place: Place,
  ): Found<D>[] {
    const hierarchy = this.signature.parts.get(Hierarchy);
    const local = hierarchy.localInstances(locale, place);
    const global = hierarchy.globalInstances(locale, place);

    // The constants of a class get local names only where its parameters are others.
    const isClassConstant = locale.declaration.isClass && entry.declaration.kind === "constant";
    const isRenaming = ({ prefixes, route }: Instance): boolean =>
      prefixes.length > 0 || route.some(({ written }) => written.args ?? written.where);
    const named = isClassConstant ? local.filter(isRenaming) : local;
    return [...global, ...named].reverse().map((instance) => this.through(entry, instance));
  }
}

function isOwn(view: View): boolean {
  return (
    view.kind === "instance" && view.instance.root === "own" && view.instance.route.length === 0
  );
}
