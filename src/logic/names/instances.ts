// The ways in which the content of a locale is present at a place.
//
// Isabelle starts from the surrounding locale and from each interpretation, and follows imports and
// sublocales. It skips an instance whose arguments it has met before. We do the same for one wanted
// locale at a time, through only those locales that lead to it, and compare arguments by their
// text.
import { append, memo } from "../../base/collections.js";
import { LIMITS } from "../../base/limits.js";
import type { Fix } from "../index/clauses.js";
import type { Block } from "../index/declarations.js";
import type { Locale, Place } from "./entry.js";
import { argumentFor, Locales, type Step } from "./locales.js";
import { optional, required, spelling, type LongName } from "./long-names.js";
import type { Signature } from "./signature.js";
import { Timeline } from "./timeline.js";

export interface Instance {
  readonly locale: Locale;
  /**
   * `own`: the locale around the place. `block`: an interpretation inside a block around it.
   * `theory`: an interpretation in the theory. `class`: the one that every class has there.
   */
  readonly root: "own" | "block" | "theory" | "class";
  /** The steps that lead to it, the last first. The own locale and a class take none. */
  readonly route: readonly Step[];
  /** The locale in which the route starts, if it starts in one. */
  readonly start: Locale | undefined;
  /** What the route puts before each name. */
  readonly prefixes: LongName;
  /** The latest place that it needs. */
  readonly since: Place;
  /** How many instances had been met before it. Of two that are equal, the first counts. */
  readonly rank: number;
}

/** Whether an instance is the theory's, and not that of the blocks around a place. */
export function isOfTheory({ root }: Pick<Instance, "root">): boolean {
  return root === "theory" || root === "class";
}

/** An instance on the way. Arguments are numbers that are equal where their terms surely are. */
interface Visit extends Omit<Instance, "rank"> {
  readonly args: ReadonlyMap<string, number>;
}

/** All that can make one locale present. */
interface Approach {
  /** The locale itself, and those with a route to it. */
  locales: Set<Locale>;
  /** The classes among them, and the interpretations of any in the theory, oldest first. */
  globalRoots: (Locale | Step)[];
  /** The places of all steps and classes that matter. Between two of them nothing changes. */
  changes: Timeline<Place>;
  results: Map<string, Instance[]>;
}

/** `(⋅)`, `op ⋅` and `𝟭` are ways to write a parameter. */
function denotes(text: string, { name, mixfix }: Fix): boolean {
  if (text === name) return true;
  const delimiter = mixfix?.text.replace(/'(.)/g, "$1");
  return delimiter !== undefined && [delimiter, `(${delimiter})`, `op${delimiter}`].includes(text);
}

function isStep(root: Locale | Step): root is Step {
  return "written" in root;
}

/** Whether a step takes a class as it is: without arguments and without a prefix. */
function isPlainClass({ locale, written }: Step): boolean {
  return locale.declaration.isClass === true && !(written.args ?? written.where ?? written.prefix);
}

/** A class has been in the theory under its own name before any other class could include it. */
function leadsToOwnRoot({ root, route }: Visit, step: Step): boolean {
  return root === "class" && route.length === 0 && isPlainClass(step);
}

/** The locales of one signature, and the steps between them. */
export class Hierarchy {
  private readonly locales: Locales;
  /** The steps that leave a locale, oldest first, and the steps that arrive at one. */
  private readonly outgoing = new Map<Locale, Step[]>();
  private readonly incoming = new Map<Locale, { step: Step; from: Locale | undefined }[]>();
  /** The steps of interpretations that end with a block, by that block. */
  private readonly confined = new Map<Block, Step[]>();
  private readonly approaches = new Map<Locale, Approach>();
  private readonly reaches = new Map<Locale, Set<Locale>>();
  private interpretedLocales?: Set<Locale>;
  private readonly argumentNumbers = new Map<string, number>();

  constructor(private readonly signature: Signature) {
    this.locales = signature.parts.get(Locales);
    for (const locale of signature.all("locale"))
      for (const step of this.locales.steps(locale)) this.addStep(step, locale);

    for (const entry of signature.all("interpretation")) {
      const { target } = entry.declaration;
      const from = target === "locale" ? this.locales.around(entry) : undefined;
      if (target === "locale" && !from) continue;
      const block = signature.registry.block(entry.theory, entry.until);
      for (const step of this.locales.steps(entry)) {
        this.addStep(step, from);
        if (block && !from) append(this.confined, block, step);
      }
    }
  }

  private addStep(step: Step, from: Locale | undefined): void {
    if (from) append(this.outgoing, from, step);
    append(this.incoming, step.locale, { step, from });
  }

  /** The locales that `roots` may ever make present. */
  private closure(roots: Iterable<Locale>): Set<Locale> {
    const found = new Set(roots);
    let frontier = [...found];
    for (let depth = 0; depth < LIMITS.nesting && frontier.length > 0; depth++) {
      const next = frontier.flatMap((each) => this.outgoing.get(each) ?? []);
      frontier = [];
      for (const { locale } of next) {
        if (!found.has(locale)) frontier.push(locale);
        found.add(locale);
      }
    }
    return found;
  }

  /** The locales that may be present inside `locale` on its account. */
  reach(locale: Locale): ReadonlySet<Locale> {
    return memo(this.reaches, locale, () => this.closure([locale]));
  }

  /** Whether a locale may be present on account of an interpretation or a class. */
  isInterpreted(locale: Locale): boolean {
    this.interpretedLocales ??= this.closure([
      ...this.signature.all("locale").filter(({ declaration }) => declaration.isClass),
      ...[...this.incoming].flatMap(([each, steps]) =>
        steps.some(({ from }) => !from) ? [each] : [],
      ),
    ]);
    return this.interpretedLocales.has(locale);
  }

  private approach(wanted: Locale): Approach {
    return memo(this.approaches, wanted, () => {
      const locales = new Set([wanted]);
      const steps: Step[] = [];
      for (const locale of locales) {
        for (const { step, from } of this.incoming.get(locale) ?? []) {
          steps.push(step);
          if (from) locales.add(from);
        }
      }

      const placeOf = (root: Locale | Step): Place => (isStep(root) ? root.place : root);
      const inOrder = (items: (Locale | Step)[]): (Locale | Step)[] =>
        items.sort((a, b) => this.signature.time(placeOf(a)) - this.signature.time(placeOf(b)));
      // Most classes only include others, each of which is a root itself.
      const leadsOn = (step: Step): boolean => locales.has(step.locale) && !isPlainClass(step);
      const classes = [...locales].filter(
        (each) =>
          each.declaration.isClass && (each === wanted || this.outgoing.get(each)?.some(leadsOn)),
      );
      const isGlobal = ({ owner: { declaration } }: Step): boolean =>
        declaration.kind === "interpretation" && declaration.target === "theory";
      return {
        locales,
        globalRoots: inOrder([...classes, ...steps.filter(isGlobal)]),
        changes: new Timeline(this.signature, inOrder([...classes, ...steps]).map(placeOf)),
        results: new Map(),
      };
    });
  }

  /** The instances of `wanted` that the theory has at `place`, in the order of their activation. */
  globalInstances(wanted: Locale, place: Place): readonly Instance[] {
    if (!this.isInterpreted(wanted)) return [];
    return this.roundUp(wanted, place, "theory", ({ globalRoots }) =>
      globalRoots.flatMap((root) => {
        if (!this.signature.precedes(isStep(root) ? root.place : root, place)) return [];
        return [isStep(root) ? this.interpreted(root, "theory") : this.entered(root, "class")];
      }),
    );
  }

  /** Likewise, those that the locale and the blocks around `place` have. */
  localInstances(wanted: Locale, place: Place): readonly Instance[] {
    if (place.block === undefined) return [];
    const own = this.locales.around(place);
    const blocks = this.signature.blocks(place).reverse();
    const steps = blocks.flatMap((block) => this.confined.get(block) ?? []);
    if (steps.length === 0 && !(own && this.reach(own).has(wanted))) return [];

    const ownKey = own && this.signature.time(own);
    const key = `${ownKey} ${steps.length > 0 ? place.block : ""}`;
    return this.roundUp(wanted, place, key, ({ locales }) => [
      ...(own && locales.has(own) ? [this.entered(own, "own")] : []),
      ...steps
        .filter((step) => locales.has(step.locale) && this.signature.precedes(step.place, place))
        .map((step) => this.interpreted(step, "block")),
    ]);
  }

  private roundUp(
    wanted: Locale,
    place: Place,
    key: string,
    rootsOf: (approach: Approach) => Visit[],
  ): Instance[] {
    const approach = this.approach(wanted);
    const theoryStart = this.signature.time({ theory: place.theory, at: 0 });
    const moment = `${theoryStart} ${approach.changes.countUpTo(place)} ${key}`;
    return memo(approach.results, moment, () => {
      const found: Instance[] = [];
      const seen = new Set<string>();
      const visit = (instance: Visit): void => {
        const identity = this.identity(instance);
        if (seen.has(identity) || seen.size >= LIMITS.instances) return;
        const rank = seen.add(identity).size;
        if (instance.route.length >= LIMITS.nesting) return;

        for (const step of this.outgoing.get(instance.locale) ?? []) {
          if (leadsToOwnRoot(instance, step)) continue;
          const leads = approach.locales.has(step.locale) && !instance.route.includes(step);
          if (leads && this.signature.precedes(step.place, place))
            visit(this.follow(instance, step));
        }
        if (instance.locale === wanted) found.push({ ...instance, rank });
      };
      rootsOf(approach).forEach(visit);
      return found;
    });
  }

  /** In the theory, equal texts may well have different types, and a new prefix suggests that. */
  private identity({ locale, root, args, prefixes }: Visit): string {
    const prefix = isOfTheory({ root }) ? spelling(prefixes.filter((part) => !part.optional)) : "";
    return `${this.signature.time(locale)} ${[...args.values()].join()} ${prefix}`;
  }

  private numberOf(argument: string): number {
    return memo(this.argumentNumbers, argument, () => this.argumentNumbers.size);
  }

  /** A locale with its parameters as they are. */
  private entered(locale: Locale, root: "own" | "class"): Visit {
    const names = (this.locales.parameters(locale) ?? []).map(({ fix }) => fix.name);
    return {
      locale,
      root,
      route: [],
      start: locale,
      prefixes: root === "class" ? [optional(`${locale.declaration.name}_class`)] : [],
      since: locale,
      args: new Map(names.map((name) => [name, this.numberOf(name)])),
    };
  }

  private interpreted(step: Step, root: "theory" | "block"): Visit {
    const around = root === "block" ? this.locales.around(step.place) : undefined;
    const outside = around ? this.entered(around, "own") : undefined;
    const empty = { route: [], prefixes: [], since: step.place, args: new Map<string, number>() };
    return this.follow({ ...empty, locale: step.locale, ...outside, root, start: around }, step);
  }

  private follow(from: Visit, step: Step): Visit {
    const { written, locale, place } = step;
    const outer = from.args.size > 0 ? (this.locales.parameters(from.locale) ?? []) : [];
    const numberFor = (text: string): number => {
      const compact = text.replace(/\s+/g, "");
      const parameter = outer.find(({ fix }) => denotes(compact, fix));
      const known = parameter && from.args.get(parameter.fix.name);
      return known ?? this.numberOf(`${compact} ${[...from.args.values()].join()}`);
    };
    const args = (this.locales.parameters(locale) ?? []).map(({ fix: { name } }, at) => {
      const text = argumentFor(written, name, at) ?? name;
      return [name, numberFor(text)] as const;
    });

    const prefix = written.prefix ? [(written.optional ? optional : required)(written.prefix)] : [];
    const isLater = this.signature.time(place) > this.signature.time(from.since);
    return {
      ...from,
      locale,
      route: [step, ...from.route],
      prefixes: [...from.prefixes, ...prefix],
      since: isLater ? place : from.since,
      args: new Map(args),
    };
  }
}
