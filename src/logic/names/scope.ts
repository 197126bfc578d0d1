// What names mean at one place of a theory, and which notation and options hold there.
import { concatMap, memo } from "../../base/collections.js";
import { enabled, type Options } from "../../session/options.js";
import { baseName } from "../../syntax/token.js";
import type { Block, NamedDeclaration, Of } from "../index/declarations.js";
import { justBefore, type Entry, type Locale, type Place } from "./entry.js";
import { Homonyms } from "./homonyms.js";
import { Hierarchy } from "./instances.js";
import { Locales } from "./locales.js";
import { Merges } from "./merges.js";
import { shortestFirst, spelling, spells, type LongName } from "./long-names.js";
import type { Signature } from "./signature.js";
import { Timeline } from "./timeline.js";
import { isLocal, Views, type Found } from "./views.js";

export type Space = NamedDeclaration["kind"];

/**
 * How many declarations of a name are looked at in one timeline. Two tell the winner and whether it
 * is unique; the others allow for an old one that a recent interpretation has brought forward.
 */
const DECLARATIONS_COMPARED = 4;

/** The scopes of one signature that are kept. */
class Scopes {
  readonly byTime = new Map<number, Scope[]>();
}

/** The `declare [[name = value]]` of one signature, by name. */
class Settings {
  readonly byName = new Map<string, Timeline<Entry<Of<"option">>>>();

  constructor(signature: Signature) {
    for (const entry of signature.all("option"))
      memo(this.byName, entry.declaration.name, () => new Timeline(signature)).add(entry);
  }
}

export class Scope {
  /** Innermost first. */
  readonly blocks: Block[];
  readonly locales: Locales;
  readonly views: Views;
  private readonly lookups = new Map<string, Found[]>();

  constructor(
    readonly signature: Signature,
    readonly place: Place,
  ) {
    this.blocks = signature.blocks(place);
    this.locales = signature.parts.get(Locales);
    this.views = signature.parts.get(Views);
  }

  /** The same place gives the same scope, with what that has looked up already. */
  static at(signature: Signature, place: Place): Scope {
    const known = memo(
      signature.parts.get(Scopes).byTime,
      signature.time(place),
      (): Scope[] => [],
    );
    const scope =
      known.find((each) => each.place.block === place.block) ?? new Scope(signature, place);
    if (!known.includes(scope)) known.push(scope);
    return scope;
  }

  /** The scope at an offset of the signature's own theory. */
  static atOffset(signature: Signature, at: number): Scope {
    return new Scope(signature, signature.placeAt(at));
  }

  /** The scope in which a declaration was written. */
  of(entry: Entry<unknown>): Scope {
    return Scope.at(this.signature, entry.origin);
  }

  /** The locale or class that `place` lies in. */
  localeAround(place = this.place): Locale | undefined {
    return this.locales.around(place);
  }

  /** Whether we are inside the block with this index in `theory`. */
  isInside({ theory }: Place, index: number | undefined): boolean {
    const block = this.signature.registry.block(theory, index);
    return block !== undefined && this.blocks.includes(block);
  }

  /**
   * Whether a piece of notation, a rule, an option or the like holds here. That of a locale holds
   * in every local instance, as far as names can tell; its terms may yet show that it does not.
   */
  sees(entry: Entry): boolean {
    if (!this.signature.precedes(entry, this.place)) return false;
    if (entry.until !== undefined) return this.isInside(entry, entry.until);
    const locale = this.localeAround(entry);
    if (!locale || locale.declaration.isClass) return true;

    const { declaration } = entry;
    const isOfParameter =
      declaration.kind === "syntax" && declaration.annotation && entry.at === locale.at;
    if (isOfParameter && entry.theory === locale.theory)
      return this.views.isParameter(declaration.name, locale, this.place);
    if (this.localeAround() === locale) return true;
    return this.signature.parts.get(Hierarchy).localInstances(locale, this.place).length > 0;
  }

  /**
   * Whether a `hide_const`, `no_notation` or the like that precedes this place still takes away
   * what was declared at `original`. Importing a theory that has the one without the other brings
   * it back.
   */
  undoes(removal: Place, original: Place): boolean {
    return this.signature.parts
      .get(Merges)
      .keepsRemoved(removal.theory, original.theory, this.place.theory);
  }

  /** The meaning of a name here. */
  find<S extends Space>(space: S, name: string): Found<Of<S>> | undefined {
    return this.meanings(space, name).at(0);
  }

  /** The likeliest meanings of a name, the one that wins first. */
  meanings<S extends Space>(space: S, name: string): Found<Of<S>>[] {
    const found = memo(this.lookups, `${space} ${name}`, () => this.lookUp(space, name.split(".")));
    return found as Found<Of<S>>[];
  }

  private lookUp(space: Space, written: string[]): Found[] {
    const { signature, place } = this;
    if (signature.named(space, written[written.length - 1]).length === 0) return [];

    const meant = (entry: Entry<NamedDeclaration>): Found[] =>
      this.views.all(entry, place).filter((each) => this.answersTo(each, written));
    const timelines = signature.parts.get(Homonyms).reachable(space, written, place);
    const found = concatMap(timelines, (each) => each.latest(place, DECLARATIONS_COMPARED, meant));
    return found.sort(
      (a, b) => precedence(b) - precedence(a) || signature.time(b.since) - signature.time(a.since),
    );
  }

  private answersTo(found: Found, written: string[]): boolean {
    if (!spells(written, found.name)) return false;
    const { entry } = found;
    const { restricted } = entry.declaration;
    if (restricted && !this.isInside(entry, entry.block)) {
      if (restricted === "private" || written.length === 1) return false;
    }
    return isLocal(found) || !this.isHidden(found, written);
  }

  private isHidden(found: Found, written: string[]): boolean {
    const { kind, name } = found.entry.declaration;
    return this.signature.named("hide", name).some((hide) => {
      const { space, open } = hide.declaration;
      const applies =
        (space === "class" ? "locale" : space) === kind && !(open && written.length > 1);
      if (!applies || !this.signature.precedes(hide, justBefore(this.place))) return false;
      if (!this.undoes(hide, found.since)) return false;
      const hidden = this.of(hide).find(kind, hide.declaration.name);
      return hidden?.entry === found.entry && spelling(hidden.name) === spelling(found.name);
    });
  }

  /** A name that no other declaration of its kind has. */
  fullName(entry: Entry<NamedDeclaration>): string {
    const { declaration } = entry;
    if (declaration.kind === "constant" && declaration.fixed) return `local.${declaration.name}`;
    const locale = this.localeAround(entry);
    const isOfClass = declaration.kind === "constant" && locale?.declaration.isClass;
    return spelling(
      (isOfClass ? this.views.ofClass(entry, locale) : this.views.global(entry)).name,
    );
  }

  /**
   * How something with these full names prints: as the shortest spelling of the first of them that
   * means it here and, under `names_unique`, nothing else. `isIt` tells a meaning that is right.
   */
  shortestName<S extends Space>(
    space: S,
    names: LongName[],
    isIt: (found: Found<Of<S>>) => boolean,
    options: Options,
  ): string {
    const own = spelling(names[names.length - 1]);
    if (enabled(options, "names_long")) return own;
    if (enabled(options, "names_short")) return baseName(own);

    // Fixed variables are no constants, and do not get in their way.
    const meanings = (written: string): Found<Of<S>>[] =>
      this.meanings(space, written).filter((each) => !isFixed(each));
    const wins = (written: string): boolean => meanings(written).slice(0, 1).some(isIt);
    const isUnique = (written: string): boolean =>
      !enabled(options, "names_unique") || meanings(written).every(isIt);
    return (
      names.flatMap(shortestFirst).find((written) => wins(written) && isUnique(written)) ??
      names.map(spelling).find(wins) ??
      `??.${own}`
    );
  }

  /** How a type, a locale or a constant of the theory prints. */
  shortName(space: Space, entry: Entry<NamedDeclaration>, options: Options): string {
    const names = this.views.all(entry, this.place).map(({ name }) => name);
    if (names.length === 0) return entry.declaration.name;
    return this.shortestName(space, names, (found) => found.entry === entry, options);
  }

  /** The value that the theory's own `declare [[…]]` gives an option here, if any does. */
  option(name: string): string | undefined {
    const value = (entry: Entry<Of<"option">>): string[] =>
      this.sees(entry) ? [entry.declaration.value] : [];
    return this.signature.parts.get(Settings).byName.get(name)?.latest(this.place, 1, value).at(0);
  }

  /** `options` with all such values on top. */
  options(options: Options): Options {
    const declared: Record<string, string> = {};
    for (const name of this.signature.parts.get(Settings).byName.keys()) {
      const value = this.option(name);
      if (value !== undefined) declared[name] = value;
    }
    return { ...options, ...declared };
  }
}

/** Whether a name stands for a variable here. */
export function isFixed({ entry: { declaration }, view }: Found): boolean {
  return (
    view.kind === "parameter" || (declaration.kind === "constant" && declaration.fixed === true)
  );
}

/** A variable wins over every constant, and a local name over the theory's. */
function precedence(found: Found): number {
  return Number(isFixed(found)) + Number(isLocal(found));
}
