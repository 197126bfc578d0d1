// What the names in the heads of locales and interpretations refer to, and which parameters result.
// That depends only on the theories before them, so the answers are kept for all signatures.
import { dependenciesFirst, memo } from "../../base/collections.js";
import { LIMITS } from "../../base/limits.js";
import type { Theory } from "../../session/theory.js";
import { baseName } from "../../syntax/token.js";
import type { Fix } from "../index/clauses.js";
import type { Block, InterpretationDeclaration, LocaleImport } from "../index/declarations.js";
import { justBefore, type Entry, type Locale, type Place } from "./entry.js";
import type { Signature } from "./signature.js";

export type Interpretation = Entry<InterpretationDeclaration>;

/** One import of a locale, a `sublocale` or an interpretation. */
export interface Step {
  /** The command that it is part of. */
  owner: Locale | Interpretation;
  written: LocaleImport;
  /** The locale that it names. */
  locale: Locale;
  /** From where it holds. */
  place: Place;
}

export interface Parameter {
  fix: Fix;
  /** The locale that fixes it. Others have it by importing that without an argument for it. */
  owner: Locale;
}

/** The text that an import gives for a parameter, if it gives one. */
export function argumentFor(
  written: LocaleImport,
  name: string,
  position: number,
): string | undefined {
  const text = written.where?.find(([each]) => each === name)?.[1] ?? written.args?.at(position);
  return text === "_" ? undefined : text;
}

/** The full name of a locale or a class. */
export function localeName({ theory, declaration }: Locale): string {
  return `${theory.name}.${declaration.name}`;
}

/** What has been worked out so far. */
class Known {
  readonly ofBlock = new Map<Block, Locale | undefined>();
  readonly byOffset = new Map<Theory, Map<number, Locale>>();
  readonly assuming = new Map<Locale, boolean | undefined>();
  readonly steps = new Map<Locale | Interpretation, Step[]>();
  readonly parameters = new Map<Locale, Parameter[] | undefined>();
}

export class Locales {
  private readonly known: Known;

  constructor(private readonly signature: Signature) {
    this.known = signature.registry.parts.get(Known);
  }

  named(name: string, viewer: Place): Locale | undefined {
    const base = baseName(name);
    const visible = this.signature
      .named("locale", base)
      .filter((entry) => this.signature.precedes(entry, viewer));
    return visible.find(({ theory }) => name === `${theory.name}.${base}`) ?? visible.at(0);
  }

  /** The block that names the locale in which `place` lies. */
  blockAround(place: Place): Block | undefined {
    if (place.block === undefined) return undefined;
    return this.signature.blocks(place).find(({ kind }) => kind === "locale");
  }

  /** The locale or class in which `place` lies. */
  around(place: Place): Locale | undefined {
    const block = this.blockAround(place);
    if (!block) return undefined;
    const start = { theory: place.theory, at: block.from, block: undefined };
    return memo(this.known.ofBlock, block, () => this.named(block.name ?? "", start));
  }

  /** The locale that the command at `place` declares. */
  declaredWith({ theory, at }: Place): Locale | undefined {
    const inTheory = memo(this.known.byOffset, theory, () => {
      const own = this.signature.all("locale").filter((each) => each.theory === theory);
      return new Map(own.map((each) => [each.at, each]));
    });
    return inTheory.get(at);
  }

  /** Whether a locale or one of its imports assumes anything. Undefined if an import is unknown. */
  assumes(locale: Locale, depth = 0): boolean | undefined {
    if (locale.declaration.hasAssumptions) return true;
    return this.importsAssume(locale, depth);
  }

  importsAssume(locale: Locale, depth = 0): boolean | undefined {
    if (depth > LIMITS.nesting) return undefined;
    return memo(this.known.assuming, locale, () => {
      const steps = this.steps(locale);
      const answers = steps.map((step) => this.assumes(step.locale, depth + 1));
      if (answers.includes(true)) return true;
      const isKnown =
        steps.length === locale.declaration.imports.length && !answers.includes(undefined);
      return isKnown ? false : undefined;
    });
  }

  /** The imports of a locale or an interpretation, as far as their locales are known. */
  steps(owner: Locale | Interpretation): Step[] {
    return memo(this.known.steps, owner, () =>
      owner.declaration.imports.flatMap((written) => {
        const locale = this.named(written.name, justBefore(owner));
        const place = { theory: owner.theory, at: written.at, block: owner.block };
        return locale ? [{ owner, written, locale, place }] : [];
      }),
    );
  }

  /**
   * Those that its imports leave open, and then its own. Undefined if an import is unknown or too
   * far away.
   */
  parameters(locale: Locale, depth = 0): Parameter[] | undefined {
    if (depth > LIMITS.nesting) return undefined;
    return memo(this.known.parameters, locale, () => {
      const steps = this.steps(locale);
      if (steps.length < locale.declaration.imports.length) return undefined;

      const byName = new Map<string, Parameter>();
      for (const { written, locale: imported } of this.essential(locale)) {
        const inherited = this.parameters(imported, depth + 1);
        if (!inherited) return undefined;
        inherited.forEach((parameter, position) => {
          const { name } = parameter.fix;
          const isOpen = argumentFor(written, name, position) === undefined;
          if (isOpen && !byName.has(name)) byName.set(name, parameter);
        });
      }
      for (const fix of locale.declaration.parameters) byName.set(fix.name, { fix, owner: locale });
      return [...byName.values()];
    });
  }

  /**
   * The imports that count for a locale's parameters and predicate. A class takes its superclasses
   * as a sort: without those that others imply, and in the order of their full names.
   */
  essential(locale: Locale): Step[] {
    const steps = this.steps(locale);
    if (!locale.declaration.isClass || steps.length < 2) return steps;

    const above = (each: Locale): Locale[] => this.superclasses(each, locale);
    const implied = dependenciesFirst(
      steps.flatMap((step) => above(step.locale)),
      above,
    );
    return steps
      .filter((step) => !implied.includes(step.locale))
      .sort((a, b) => (localeName(a.locale) < localeName(b.locale) ? -1 : 1));
  }

  /** The classes that a class is directly contained in, as far as `viewer` knows. */
  superclasses(locale: Locale, viewer: Place): Locale[] {
    const proved = this.signature
      .named("inclusion", locale.declaration.name)
      .filter((entry) => !entry.declaration.abandoned && this.signature.precedes(entry, viewer))
      .filter((entry) => this.named(entry.declaration.name, entry) === locale)
      .flatMap((entry) => this.named(entry.declaration.superclass, entry) ?? []);
    return [...this.steps(locale).map((step) => step.locale), ...proved];
  }
}
