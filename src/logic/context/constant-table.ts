// The constants and fixed variables that can be mentioned at one place, and how they print.
import { append, memo } from "../../base/collections.js";
import type { Options } from "../../session/options.js";
import { baseName } from "../../syntax/token.js";
import type { SyntaxDeclaration } from "../index/declarations.js";
import { justBefore, type Entry } from "../names/entry.js";
import type { Instance } from "../names/instances.js";
import { spelling } from "../names/long-names.js";
import { isFixed } from "../names/scope.js";
import type { Signature } from "../names/signature.js";
import { isLocal } from "../names/views.js";
import type { Fixed } from "../terms/context.js";
import { readType } from "../terms/read.js";
import { isAnyType, type Type } from "../terms/type.js";
import {
  instanceName,
  isFoundation,
  LocalConstant,
  TheoryConstant,
  type FoundConstant,
  type InstanceName,
} from "./constants.js";
import { parametersOf, type ConstantEntry } from "./definitions.js";
import { frameOf, headsAround } from "./frames.js";
import { isDrafting, originOf, type Site } from "./site.js";

export type AnyConstant = TheoryConstant | LocalConstant | InstanceName;

/** The constants that are the same at every place of a signature. */
class Shared {
  readonly byName = new Map<string, TheoryConstant | undefined>();
  readonly byInstance = new Map<Instance, Map<ConstantEntry, LocalConstant>>();
}

/** The `alias` commands of a signature. */
class Aliases {
  private readonly byTarget = new Map<string, ConstantEntry[]>();

  constructor(signature: Signature) {
    for (const entry of signature.all("constant").toReversed()) {
      const { aliasOf } = entry.declaration;
      if (aliasOf !== undefined && entry.until === undefined)
        append(this.byTarget, baseName(aliasOf), entry);
    }
  }

  /** Those of constants with this base name, newest first. */
  of(base: string): ConstantEntry[] {
    return this.byTarget.get(base) ?? [];
  }
}

export class ConstantTable {
  private readonly shared: Shared;
  /** Those that have been handed out and are not the theory's, by full name. */
  private readonly locals = new Map<string, LocalConstant | InstanceName>();

  constructor(private readonly site: Site) {
    this.shared = site.scope.signature.parts.get(Shared);
  }

  /** By its full name. */
  get(name: string): AnyConstant | undefined {
    const known = this.locals.get(name) ?? this.ofTheory(name);
    if (known) return known;
    // A local name may have come from another place that has the same notation.
    this.named(name);
    return this.locals.get(name);
  }

  private ofTheory(name: string): TheoryConstant | undefined {
    const { scope } = this.site;
    return memo(this.shared.byName, name, () => {
      for (const entry of scope.signature.named("constant", baseName(name))) {
        if (entry.declaration.fixed || entry.declaration.abandoned) continue;
        const locale = scope.localeAround(entry);
        const views = [
          ...(locale?.declaration.isClass ? [scope.views.ofClass(entry, locale)] : []),
          scope.views.global(entry),
        ];
        const found = views.find((each) => spelling(each.name) === name);
        // It outlives this place, so it must not see what is being drafted here.
        if (found)
          return new TheoryConstant(
            this.site.draft ? originOf(this.site, entry) : this.site,
            found,
          );
      }
      return undefined;
    });
  }

  named(written: string): AnyConstant | Fixed | undefined {
    for (const found of this.site.scope.meanings("constant", written)) {
      const meaning = this.meaning(found);
      if (meaning) return meaning;
    }
    return undefined;
  }

  /** Undefined for a name that has ended with its `instantiation`. */
  meaning(found: FoundConstant): AnyConstant | Fixed | undefined {
    const { site } = this;
    const { entry } = found;
    const { name, type, aliasOf } = entry.declaration;
    if (isFixed(found)) return this.fixed(found);
    if (this.isBeingDefined(entry))
      return { kind: "fixed", name, place: entry, writtenType: type, type: () => undefined };

    const standIn = entry.block === undefined ? undefined : instanceName(site, entry);
    if (standIn) {
      const isOpen = site.scope.blocks.at(-1) === site.scope.signature.blocks(entry).at(-1);
      return isOpen ? this.handOut(standIn) : undefined;
    }
    if (aliasOf !== undefined)
      return this.get(site.at(justBefore(entry)).termNamed(aliasOf)?.name ?? aliasOf);

    const foundation = this.ofTheory(site.scope.fullName(entry));
    if (isFoundation(found))
      return found.view.kind === "global" ? this.globalOf(entry) : foundation;
    if (!foundation) return undefined;
    const local = this.local(found, foundation);
    return local.isAlias() ? foundation : this.handOut(local);
  }

  private isBeingDefined(entry: ConstantEntry): boolean {
    const { declaration } = entry;
    if (!isDrafting(this.site, "definition", entry)) return false;
    const only = this.site.draft?.only;
    return only ? only === declaration : !declaration.operation && !declaration.predicate;
  }

  private globalOf(entry: ConstantEntry): TheoryConstant | undefined {
    return this.ofTheory(spelling(this.site.scope.views.global(entry).name));
  }

  private local(found: FoundConstant, foundation: TheoryConstant): LocalConstant {
    const { site } = this;
    const make = (): LocalConstant => new LocalConstant(site, found, foundation);
    if (found.view.kind !== "instance" || site.draft) return make();
    const ofInstance = memo(
      this.shared.byInstance,
      found.view.instance,
      () => new Map<ConstantEntry, LocalConstant>(),
    );
    return memo(ofInstance, found.entry, make);
  }

  private handOut<C extends LocalConstant | InstanceName>(constant: C): C {
    this.locals.set(constant.name, constant);
    return constant;
  }

  private fixed({ entry }: FoundConstant): Fixed {
    const { name, type: writtenType } = entry.declaration;
    return { kind: "fixed", name, place: entry, writtenType, type: () => this.typeOfFixed(entry) };
  }

  private typeOfFixed(entry: ConstantEntry): Type | undefined {
    const { site } = this;
    const { name, type: written } = entry.declaration;
    const block = site.scope.signature.blocks(entry).at(0);
    if (block?.kind === "proof")
      return written === undefined ? undefined : readType(originOf(site, entry), written).value;

    const head = headsAround(site).find(({ key, locale }) =>
      block?.kind === "locale" ? locale : key === block,
    );
    if (!head || isDrafting(site, "head", head.command)) return undefined;
    const type = frameOf(site, head).variables.find((each) => each.name === name)?.type;
    return type && !isAnyType(type) ? type : undefined;
  }

  /** What a piece of notation stands for here, if it holds. */
  notated(syntax: Entry<SyntaxDeclaration>): AnyConstant | Fixed | undefined {
    const annotated = syntax.declaration.annotation && this.annotated(syntax);
    if (annotated) return this.withItsAnnotation(annotated);

    // The `notation` command goes by the full name, whatever that stands for in another instance.
    const meant = originOf(this.site, syntax).termNamed(syntax.declaration.name);
    if (meant instanceof TheoryConstant) return meant;
    const here = meant && this.named(meant.name);
    return here?.kind === meant?.kind ? here : undefined;
  }

  /**
   * In an instance of a locale, a constant keeps its annotation only if it keeps its parameters.
   */
  private withItsAnnotation(declared: FoundConstant): AnyConstant | Fixed | undefined {
    const { scope } = this.site;
    const { entry } = declared;
    const locale = scope.localeAround(entry);
    if (isFixed(declared) && !entry.declaration.operation) return this.fixed(declared);
    if (locale?.declaration.isClass) return this.meaning(scope.views.ofClass(entry, locale));
    if (!isLocal(declared) || entry.until !== undefined) return this.meaning(declared);

    for (const found of scope.views.all(entry, scope.place).filter(isLocal)) {
      const constant = this.meaning(found);
      if (!(constant instanceof LocalConstant) || constant.keepsShape()) return constant;
    }
    // After its context has ended, a constant without parameters keeps its notation.
    const isFree = !locale && parametersOf(this.site, entry).terms.length === 0;
    return isFree ? this.globalOf(entry) : undefined;
  }

  /** The constant in whose declaration an annotation stands, as that sees it. */
  private annotated(syntax: Entry<SyntaxDeclaration>): FoundConstant | undefined {
    const { signature, views } = this.site.scope;
    const { name } = syntax.declaration;
    const entry = signature
      .named("constant", baseName(name))
      .find(({ theory, at, declaration }) => {
        const isHere = theory === syntax.origin.theory && at === syntax.origin.at;
        return (
          isHere &&
          (name === declaration.name || name === `${declaration.qualifier}.${declaration.name}`)
        );
      });
    return entry && views.all(entry, syntax.origin).at(0);
  }

  externalName(name: string, options: Options): string {
    const { scope } = this.site;
    const constant = this.get(name);
    if (!constant || !("found" in constant)) return constant ? baseName(name) : name;

    const { entry } = constant.found;
    const aliases = scope.signature.parts.get(Aliases).of(entry.declaration.name);
    const isIt = (found: FoundConstant): boolean =>
      (found.entry === entry || aliases.includes(found.entry)) &&
      this.meaning(found)?.name === name;
    const mayHaveLocalAlias = constant instanceof TheoryConstant && constant.hasLocalNames;
    const others = [...aliases, ...(mayHaveLocalAlias ? [entry] : [])].flatMap((each) =>
      scope.views.all(each, scope.place),
    );
    const names = [...others.filter(isIt), constant.found].map((found) => found.name);
    return scope.shortestName("constant", names, isIt, options);
  }
}
