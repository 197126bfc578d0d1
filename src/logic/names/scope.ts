import { append, floorIndex, memo, unique } from "../../base/collections.js";
import { LIMITS } from "../../base/limits.js";
import { enabled, type Options } from "../../session/options.js";
import { baseName } from "../../syntax/token.js";
import type { Block, LocaleImport, Named } from "../index/declarations.js";
import { Homonyms, type Locale } from "./homonyms.js";
import type { Entry, Of, Place, Signature } from "./signature.js";
import { Timeline } from "./timeline.js";

export type Space = "constant" | "type" | "fact" | "locale";

/** One way in which a locale's content is present at some place. */
interface Inclusion {
  /** The qualifiers that its names get; one that ends in ? may be left out. */
  prefixes: string[];
  /** Its parameters keep their names, so its statements read as they are written. */
  exact: boolean;
}

export interface Found<D> {
  entry: Entry<D>;
  /** `inside`: seen from within its locale. `instance`: through an instantiation of that. */
  view: "global" | "inside" | "instance";
}

/** Whether `written` spells `parts` with only optional ones left out. */
function spells(written: string[], parts: string[]): boolean {
  let next = written.length - 1;
  for (let at = parts.length - 1; at >= 0; at--) {
    if (next >= 0 && parts[at].replace("?", "") === written[next]) next--;
    else if (!parts[at].endsWith("?")) return false;
  }
  return next < 0;
}

type Imported = [LocaleImport, Locale | undefined][];

/** How many meanings are taken from one holder: the one that wins, an alias that is being defined by it, and one that makes it ambiguous. */
const RIVALS = 3;

const homonyms = new WeakMap<Signature, Map<string, Map<string | undefined, Homonyms>>>();
const declaredOptions = new WeakMap<Signature, Timeline<Entry<Of<"option">>>[]>();
const blockStarts = new WeakMap<Block[], number[]>();
const scopes = new WeakMap<Signature, Map<Place, Scope>>();
const interpretations = new WeakMap<
  Signature,
  Map<Locale | undefined, Entry<Of<"interpretation">>[]>
>();
// What a name means at a place depends only on the theories before it, so these hold in every signature.
const blockLocales = new WeakMap<Block, Locale | undefined>();
const localeParameters = new WeakMap<Locale, string[] | undefined>();
const importedLocales = new WeakMap<object, Imported>();

/** What names mean at one place of a theory. */
export class Scope {
  readonly blocks: Block[];
  private included?: Map<Locale, Inclusion[]>;
  private readonly lookups = new Map<string, Found<Named>[]>();

  private constructor(
    readonly signature: Signature,
    readonly place: Place,
  ) {
    this.blocks = signature.blocks(place);
  }

  static at(signature: Signature, place: Place): Scope {
    return memo(
      memo(scopes, signature, () => new Map<Place, Scope>()),
      place,
      () => new Scope(signature, place),
    );
  }

  /** The scope at an offset of the signature's own theory. */
  static atOffset(signature: Signature, at: number): Scope {
    const blocks = signature.indexes.of(signature.root)?.blocks ?? [];
    const latest = floorIndex(
      memo(blockStarts, blocks, () => blocks.map(({ from }) => from)),
      at,
    );
    let block = latest < 0 ? undefined : latest;
    while (block !== undefined && blocks[block].to <= at) block = blocks[block].outer;
    return new Scope(signature, { theory: signature.root, at, block });
  }

  /** The scope in which a declaration was written. */
  of(entry: Entry<unknown>): Scope {
    return Scope.at(this.signature, entry.origin);
  }

  private localeNamed(name: string, viewer: Place): Locale | undefined {
    const candidates = this.signature
      .named("locale", baseName(name))
      .filter((entry) => this.signature.precedes(entry, viewer));
    return (
      candidates.find(({ theory }) => name === `${theory.name}.${baseName(name)}`) ?? candidates[0]
    );
  }

  /** The locale or class that `place` lies in. */
  localeAround(place: Place): Locale | undefined {
    const block = this.signature.blocks(place).find(({ kind }) => kind === "locale");
    return (
      block &&
      memo(blockLocales, block, () =>
        this.localeNamed(block.name ?? "", { ...place, at: block.from }),
      )
    );
  }

  /** The locales that a locale or an interpretation names. */
  imported(entry: Entry<{ imports: LocaleImport[] }>): Imported {
    return memo(importedLocales, entry.declaration, () =>
      entry.declaration.imports.map((each) => [
        each,
        this.localeNamed(each.name, { ...entry, at: entry.at - 1 }),
      ]),
    );
  }

  /** The interpretations of the signature, by the locale that they add to; those of the theory are under undefined. */
  private get interpretations(): Map<Locale | undefined, Entry<Of<"interpretation">>[]> {
    return memo(interpretations, this.signature, () => {
      const byTarget = new Map<Locale | undefined, Entry<Of<"interpretation">>[]>();
      for (const entry of this.signature.all("interpretation")) {
        const { into } = entry.declaration;
        const target = into ? this.localeNamed(into, entry) : this.localeAround(entry);
        if (target ?? (!into && entry.block === undefined)) append(byTarget, target, entry);
      }
      return byTarget;
    });
  }

  /** The parameters of a locale in order, or undefined if one of its imports is unknown, instantiated in part or too far away. */
  parameters(locale: Locale, depth = 0): string[] | undefined {
    if (depth > LIMITS.nesting) return undefined;
    return memo(localeParameters, locale, () => {
      const names: string[] = [];
      for (const [{ args }, parent] of this.imported(locale)) {
        const inherited = parent && this.parameters(parent, depth + 1);
        if (!inherited || (args && (args.length !== inherited.length || args.includes("_"))))
          return undefined;
        if (!args) names.push(...inherited);
      }
      return unique([...names, ...locale.declaration.parameters]);
    });
  }

  /** The locales whose content is present here: the surrounding one, its imports, and whatever has been interpreted. */
  private get locales(): Map<Locale, Inclusion[]> {
    if (this.included) return this.included;
    const included = (this.included = new Map<Locale, Inclusion[]>());
    const pending: [Locale, Inclusion][] = [];
    const follow = (
      { prefix, args }: LocaleImport,
      next: Locale | undefined,
      from: Inclusion,
      imported: boolean,
    ): void => {
      if (!next) return;
      const same = args
        ? args.join() === this.parameters(next)?.join()
        : imported || next.declaration.isClass === true;
      pending.push([
        next,
        {
          prefixes: prefix ? [...from.prefixes, prefix] : from.prefixes,
          exact: from.exact && same,
        },
      ]);
    };
    const interpret = (into: Locale | undefined, from: Inclusion): void => {
      for (const entry of this.interpretations.get(into) ?? []) {
        if (this.signature.precedes(entry, this.place))
          for (const [each, next] of this.imported(entry)) follow(each, next, from, false);
      }
    };
    const own = this.localeAround(this.place);
    if (own) pending.push([own, { prefixes: [], exact: true }]);
    interpret(undefined, { prefixes: [], exact: false });
    for (const [locale, inclusion] of pending) {
      const known = memo(included, locale, () => []);
      if (
        known.length >= 8 ||
        known.some(
          ({ prefixes, exact }) =>
            prefixes.join() === inclusion.prefixes.join() && (exact || !inclusion.exact),
        )
      )
        continue;
      known.push(inclusion);
      for (const [each, parent] of this.imported(locale)) follow(each, parent, inclusion, true);
      interpret(locale, inclusion);
    }
    return included;
  }

  /** Whether we are still inside every proof around `place`, and inside every anonymous context if `contexts` is set. */
  private within(place: Place, contexts: boolean): boolean {
    const innermost = this.signature
      .blocks(place)
      .find(({ kind }) => kind === "proof" || (contexts && kind === "context"));
    return !innermost || this.blocks.includes(innermost);
  }

  /** Whether a piece of notation, a rule or an option holds here. */
  sees(entry: Entry): boolean {
    if (!this.signature.precedes(entry, this.place)) return false;
    if (entry.block === undefined) return true;
    const { declaration } = entry;
    // A mixfix annotation lasts as long as its constant; other syntax ends with an anonymous context.
    const annotation =
      declaration.kind === "syntax" &&
      this.signature
        .named("constant", baseName(declaration.name))
        .some((each) => each.at === entry.at && !each.declaration.fixed);
    if (
      !this.within(
        entry,
        !annotation && declaration.kind !== "rule" && declaration.kind !== "constant",
      )
    )
      return false;
    const locale = this.localeAround(entry);
    if (!locale) return true;
    if (
      locale.declaration.isClass &&
      (declaration.kind === "syntax" || declaration.kind === "constant")
    )
      return true;
    const own = this.localeAround(this.place);
    return (
      own === locale ||
      (own !== undefined &&
        this.locales
          .get(locale)
          ?.some(
            ({ exact, prefixes }) => exact && prefixes.every((prefix) => prefix.endsWith("?")),
          )) === true
    );
  }

  /** The parts of an entry's global name. */
  private parts(entry: Entry<Named>): string[] {
    const locale = entry.block === undefined ? undefined : this.localeAround(entry);
    const inClass =
      locale?.declaration.isClass && (entry.declaration as Of<"constant">).kind === "constant";
    const around = locale
      ? [
          locale.declaration.isClass
            ? `${locale.declaration.name}${inClass ? "_class" : ""}?`
            : locale.declaration.name,
        ]
      : [];
    const restricted = entry.declaration.restricted && !this.within(entry, true);
    return [
      entry.theory.name + (restricted ? "" : "?"),
      ...around,
      ...localParts(entry.declaration),
    ];
  }

  /** A name that no other declaration of its kind has. */
  fullName(entry: Entry<Named>): string {
    return (entry.declaration as Of<"constant">).fixed
      ? `local.${entry.declaration.name}`
      : this.parts(entry).join(".").replaceAll("?", "");
  }

  private isHidden(space: Space, entry: Entry<Named>, written: string[]): boolean {
    return this.signature.named("hide", entry.declaration.name).some((hide) => {
      const { declaration } = hide;
      if (
        declaration.space !== space ||
        (declaration.open && written.length > 1) ||
        !this.signature.precedes({ ...hide, at: hide.at + 1 }, this.place)
      )
        return false;
      return this.of(hide).find(declaration.space, declaration.name)?.entry === entry;
    });
  }

  private view(
    space: Space,
    entry: Entry<Named>,
    written: string[],
  ): Found<Named>["view"] | undefined {
    if (!this.signature.precedes(entry, this.place)) return undefined;
    const { fixed, local } = entry.declaration as Partial<Of<"constant">> &
      Partial<Omit<Of<"fact">, "kind">>;
    if (entry.block !== undefined) {
      if (!this.within(entry, Boolean(fixed ?? local))) return undefined;
      const locale = this.localeAround(entry);
      const sameBlock = this.blocks.includes(this.signature.blocks(entry)[0]);
      if (!locale && (fixed ?? local))
        return sameBlock && spells(written, ["local?", entry.declaration.name])
          ? "inside"
          : undefined;
      if (locale && !(locale.declaration.isClass && spells(written, this.parts(entry)))) {
        const ways =
          this.locales
            .get(locale)
            ?.filter(({ prefixes }) =>
              spells(written, [
                "local?",
                ...(fixed ? [] : prefixes),
                ...localParts(entry.declaration),
              ]),
            ) ?? [];
        if (ways.some(({ exact }) => exact)) return "inside";
        if (ways.length > 0 && !fixed) return "instance";
        if (fixed) return undefined;
      }
    }
    return spells(written, this.parts(entry)) && !this.isHidden(space, entry, written)
      ? "global"
      : undefined;
  }

  /** The declarations with a base name, by the last part of their prefix. */
  private homonyms(space: Space, base: string): Map<string | undefined, Homonyms> {
    const { signature } = this;
    return memo(
      memo(homonyms, signature, () => new Map()),
      `${space} ${base}`,
      () => {
        const byPrefix = new Map<string | undefined, Homonyms>();
        for (const entry of (signature.named(space, base) as Entry<Named>[]).toReversed()) {
          const { prefix } = entry.declaration;
          memo(byPrefix, prefix && baseName(prefix), () => new Homonyms(signature)).add(
            entry,
            this.localeAround(entry),
          );
        }
        return byPrefix;
      },
    );
  }

  /** The likeliest meanings of `name` here among those declared up to `until`, the one that wins first. */
  meanings(space: Space, name: string, until = this.place): Found<Named>[] {
    const written = name.replace(/_class\./, space === "fact" ? "." : "$&").split(".");
    const byPrefix = this.homonyms(space, baseName(name));
    const timelines = unique([undefined, written.at(-2)]).flatMap(
      (prefix) =>
        byPrefix.get(prefix)?.reachable(written, this.blocks, () => this.locales.keys()) ?? [],
    );
    const found = timelines.flatMap((timeline) =>
      timeline.latest(until, RIVALS, (entry) => {
        const view = this.view(space, entry, written);
        return view && { entry, view };
      }),
    );
    return found.sort(
      (a, b) =>
        Number(b.view === "inside") - Number(a.view === "inside") ||
        this.signature.time(b.entry) - this.signature.time(a.entry),
    );
  }

  candidates<S extends Space>(space: S, name: string): Found<Of<S>>[] {
    return memo(this.lookups, `${space} ${name}`, () => this.meanings(space, name)) as Found<
      Of<S>
    >[];
  }

  find<S extends Space>(space: S, name: string): Found<Of<S>> | undefined {
    return this.candidates(space, name)[0];
  }

  /** The shortest name that means `entry` here and, under names_unique, nothing else. */
  shortName(space: Space, entry: Entry<Named>, options: Options): string {
    const { name } = entry.declaration;
    if (enabled(options, "names_short")) return name;
    const parts = this.fullName(entry).split(".");
    if (enabled(options, "names_long")) return parts.join(".");
    const suffixes = parts.map((_, at) => parts.slice(-1 - at).join("."));
    return (
      [...suffixes.slice(0, 2), `${parts[0]}.${name}`, ...suffixes].find((candidate) => {
        const [first, ...others] = this.candidates(space, candidate);
        if (first?.entry !== entry) return false;
        return (
          first.view !== "global" ||
          !enabled(options, "names_unique") ||
          others.every(
            (other) => other.view !== "global" || this.fullName(other.entry) === parts.join("."),
          )
        );
      }) ?? parts.join(".")
    );
  }

  /** `options` with the theory's own `declare [[…]]` on top. */
  options(options: Options): Options {
    const { signature } = this;
    const byName = memo(declaredOptions, signature, () => {
      const timelines = new Map<string, Timeline<Entry<Of<"option">>>>();
      for (const entry of signature.all("option"))
        memo(timelines, entry.declaration.name, () => new Timeline(signature)).add(entry);
      return [...timelines.values()];
    });
    const declared = byName.flatMap((timeline) =>
      timeline.latest(this.place, 1, (entry) =>
        this.sees(entry) ? [entry.declaration.name, entry.declaration.value] : undefined,
      ),
    );
    return { ...options, ...Object.fromEntries(declared) };
  }
}

function localParts({ prefix, qualifier, name }: Named): string[] {
  return [...(qualifier ? [`${qualifier}?`] : []), ...(prefix?.split(".") ?? []), name];
}
