// Which abbreviations printing has to try. There are thousands, and only a few are ever read.
import { Sieve, concatMap, memo, unique } from "../../base/collections.js";
import { baseName } from "../../syntax/token.js";
import type { ConstantDeclaration } from "../index/declarations.js";
import { spelling } from "../names/long-names.js";
import type { Signature } from "../names/signature.js";
import { Hierarchy, isOfTheory, type Instance } from "../names/instances.js";
import { Locales, type Step } from "../names/locales.js";
import { isLocal } from "../names/views.js";
import type { Constant } from "../terms/context.js";
import { headName, subterms } from "../terms/term.js";
import type { ConstantTable } from "./constant-table.js";
import { LocalConstant, TheoryConstant, type FoundConstant } from "./constants.js";
import { abbreviated, type ConstantEntry } from "./definitions.js";
import { mentionTest } from "./mentions.js";
import { covers } from "./morphisms.js";
import { known, lazy, type Site } from "./site.js";

type Printed = TheoryConstant | LocalConstant;

/** Where the right side of an equation starts. */
const EQUALITY = /\\<equiv>|==|=|\\<longleftrightarrow>/;
/** An identifier that is too long to be a variable by custom, and is no part of a symbol. */
const LONG_WORD = /(?<![\w'<^>.])[A-Za-z][\w']{3,}(?:(?<=_)\\<[a-z]+>[\w']*)?(?![\w'.\\])/g;

interface Sides {
  left: string;
  right: string;
}

function sidesOf({ abbreviates = "" }: ConstantDeclaration): Sides {
  const at = Math.max(0, abbreviates.search(EQUALITY));
  return { left: abbreviates.slice(0, at), right: abbreviates.slice(at + 1) };
}

/** The steps that make a local name present, the first first. */
function localRoute(found: FoundConstant): Step[] {
  const { view } = found;
  return view.kind === "instance" && isLocal(found) ? view.instance.route.toReversed() : [];
}

/**
 * Negative if `a` was activated before `b`. A locale activates its imports and sublocales one
 * after the other, so where two routes part, the later step brings the newer name.
 */
function compareAges(signature: Signature, a: FoundConstant, b: FoundConstant): number {
  const [left, right] = [localRoute(a), localRoute(b)];
  const fork = left.findIndex((step, at) => at < right.length && step !== right[at]);
  if (fork >= 0) return signature.time(left[fork].place) - signature.time(right[fork].place);

  const age = (found: FoundConstant): number =>
    signature.time(isLocal(found) ? found.entry : found.since);
  return age(a) - age(b);
}

/** The abbreviations of one signature that are ever printed. */
class Printable {
  /** Oldest first. Only the built-in tables tell the head of a right side. */
  readonly all: Sieve<ConstantEntry>;
  /** Those of locales and contexts, which may start with whatever stands for a parameter. */
  readonly local: ConstantEntry[];
  /** Those whose text may mention a constant or a variable. */
  readonly byHead = new Map<string, ConstantEntry[]>();

  constructor(signature: Signature) {
    const locales = signature.parts.get(Locales);
    const isNested = (entry: ConstantEntry): boolean => {
      const locale = locales.around(entry);
      return locale ? !locale.declaration.isClass : entry.block !== undefined;
    };
    const all = signature
      .all("constant")
      .filter(
        ({ declaration: { abbreviates, mode } }) => abbreviates !== undefined && mode !== "input",
      );
    this.all = new Sieve(all, ({ declaration: { uses } }) => uses && (uses.at(0) ?? ""));
    this.local = all.filter(isNested);
  }
}

/** What the text of each abbreviation tells. */
class Texts {
  readonly sides = new Map<ConstantDeclaration, Sides>();
  /** The base names of constants that every instance of it has. */
  readonly requiredNames = new Map<ConstantDeclaration, string[]>();
}

export class Abbreviations {
  private readonly printable: Printable;
  private readonly texts: Texts;
  private readonly present = lazy(() =>
    this.printable.local.filter((entry) => this.isPresent(entry)),
  );

  constructor(
    private readonly site: Site,
    private readonly constants: ConstantTable,
  ) {
    this.printable = site.scope.signature.parts.get(Printable);
    this.texts = known(site, Texts);
  }

  /** See `Context.abbreviations`. */
  startingWith(
    head: string,
    modes: readonly string[],
    mayOccur: (base: string) => boolean,
  ): Constant[] {
    const { signature, views, place } = this.site.scope;
    const rank = ({ declaration: { mode } }: ConstantEntry): number =>
      mode ? modes.indexOf(mode) : modes.length;
    const mayMatch = (entry: ConstantEntry): boolean =>
      rank(entry) >= 0 &&
      signature.precedes(entry, place) &&
      this.requiredNames(entry).every(mayOccur) &&
      this.keepsItsConstants(entry, head, mayOccur);
    const abbreviations = unique([...this.present(), ...this.mentioning(head)]).filter(mayMatch);

    // A constant of a locale or context is abbreviated by each of its local names.
    const constant = this.constants.get(head);
    const own =
      constant instanceof TheoryConstant && constant.hasLocalNames ? [constant.place] : [];
    const named = concatMap([...own, ...abbreviations], (entry) => {
      const names = views.all(entry, place);
      return names.map((found) => ({ found, names }));
    });

    named.sort(
      ({ found: a }, { found: b }) =>
        rank(a.entry) - rank(b.entry) ||
        Number(isLocal(b)) - Number(isLocal(a)) ||
        compareAges(signature, b, a),
    );
    return named.map(({ found, names }) => this.candidate(found, names));
  }

  /**
   * Folding stops at the first that fits, so whether one is printed at all is left until it is
   * tried.
   */
  private candidate(found: FoundConstant, names: FoundConstant[]): Constant {
    const printed = lazy(() => {
      const constant = this.printed(found);
      return constant && !this.isRepeat(found, names) ? constant : undefined;
    });
    return {
      kind: "constant",
      name: spelling(found.name),
      place: found.entry,
      type: () => printed()?.type(),
      expansion: () => printed()?.expansion(),
    };
  }

  /** Whatever its instance, a locale's abbreviation keeps the constants of its right side. */
  private keepsItsConstants(
    entry: ConstantEntry,
    head: string,
    mayOccur: (base: string) => boolean,
  ): boolean {
    const locale = this.site.scope.localeAround(entry);
    if (!locale || locale.declaration.isClass) return true;
    let right = abbreviated(this.site, entry).value;
    while (right.kind === "abs") right = right.body;
    const constants = subterms(right).filter((part) => part.kind === "const");
    return (
      (headName(right) ?? head) === head && constants.every(({ name }) => mayOccur(baseName(name)))
    );
  }

  /** The constant under this name, if that is an abbreviation which Isabelle folds. */
  private printed(found: FoundConstant): Printed | undefined {
    const constant = this.constants.meaning(found);
    if (constant instanceof LocalConstant) return constant.keepsStem() ? constant : undefined;
    const isPrinted = constant instanceof TheoryConstant && !constant.internal;
    return isPrinted && found.entry.declaration.abbreviates !== undefined ? constant : undefined;
  }

  /** Whether one of a declaration's `names` comes from an instance that an earlier one covers. */
  private isRepeat({ view }: FoundConstant, names: FoundConstant[]): boolean {
    if (view.kind !== "instance") return false;
    const { signature } = this.site.scope;
    const age = (each: Instance): number => (isOfTheory(each) ? signature.time(each.since) : 0);
    const isEarlier = (other: Instance): boolean =>
      (age(other) - age(view.instance) || other.rank - view.instance.rank) < 0;
    return names.some(
      ({ view: other }) =>
        other.kind === "instance" &&
        isEarlier(other.instance) &&
        covers(this.site, other.instance, view.instance),
    );
  }

  /** Whether it belongs to the blocks around the place, or to a locale that the user interprets. */
  private isPresent(entry: ConstantEntry): boolean {
    const { signature, place, views, locales } = this.site.scope;
    const { library } = signature.registry.indexes;
    const locale = locales.around(entry);
    const mayBeInterpreted = locale && signature.parts.get(Hierarchy).isInterpreted(locale);
    if (place.block === undefined && !mayBeInterpreted) return false;
    return views
      .all(entry, place)
      .some(
        (found) =>
          isLocal(found) ||
          (found.view.kind === "instance" && !library.isIsabelles(found.since.theory)),
      );
  }

  private mentioning(head: string): ConstantEntry[] {
    const { all, byHead } = this.printable;
    return memo(byHead, head, () => {
      const mayMention = lazy(() => mentionTest(this.site, head));
      return all
        .candidates(head)
        .filter((entry) => entry.declaration.uses ?? mayMention()(this.sides(entry).right));
    });
  }

  private sides({ declaration }: ConstantEntry): Sides {
    return memo(this.texts.sides, declaration, () => sidesOf(declaration));
  }

  /** Judged by its words, without reading it. */
  private requiredNames(entry: ConstantEntry): string[] {
    return memo(this.texts.requiredNames, entry.declaration, () => {
      const { uses } = entry.declaration;
      if (uses) return uses.map(baseName);
      const { left, right } = this.sides(entry);
      const words = unique(right.match(LONG_WORD) ?? []);
      return words.filter((word) => !left.includes(word) && this.staysInTerms(word, entry));
    });
  }

  /**
   * A type's name does not, nor do parameters, overloaded names and what is unfolded on the way.
   */
  private staysInTerms(word: string, entry: ConstantEntry): boolean {
    const { signature } = this.site.scope;
    const isAlso = (kind: "type" | "locale" | "overloading"): boolean =>
      signature.named(kind, word).length > 0;
    const constants = signature
      .named("constant", word)
      .filter((each) => signature.precedes(each, entry));
    const isPlain = ({ block, declaration }: ConstantEntry): boolean =>
      !(declaration.fixed ?? declaration.operation ?? declaration.aliasOf) &&
      (block === undefined || declaration.abbreviates === undefined);
    if (constants.length === 0 || !constants.every(isPlain)) return false;
    return (
      !isAlso("type") &&
      !isAlso("locale") &&
      !isAlso("overloading") &&
      this.site.scope.of(entry).find("constant", word) !== undefined
    );
  }
}
