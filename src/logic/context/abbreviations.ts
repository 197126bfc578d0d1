// Which abbreviations printing has to try. There are thousands, and only a few are ever read.
import { memo } from "../../base/collections.js";
import { baseName } from "../../syntax/token.js";
import type { Signature } from "../names/signature.js";
import { Hierarchy } from "../names/instances.js";
import { Locales } from "../names/locales.js";
import { isLocal } from "../names/views.js";
import type { Constant } from "../terms/context.js";
import type { ConstantTable } from "./constant-table.js";
import { LocalConstant, TheoryConstant, type FoundConstant } from "./constants.js";
import type { ConstantEntry } from "./definitions.js";
import { mentionTest } from "./mentions.js";
import type { Site } from "./site.js";

/** Where the right side of an equation starts. */
const EQUALITY = /\\<equiv>|==|=|\\<longleftrightarrow>/;
/** An identifier that is too long to be a variable by custom, and is no part of a symbol. */
const LONG_WORD = /(?<![\w'<^>.])[A-Za-z][\w']{3,}(?![\w'.\\])/g;

function sides({ declaration: { abbreviates = "" } }: ConstantEntry): {
  left: string;
  right: string;
} {
  const at = Math.max(0, abbreviates.search(EQUALITY));
  return { left: abbreviates.slice(0, at), right: abbreviates.slice(at + 1) };
}

/** The abbreviations of one signature that are ever printed. */
class Printable {
  /** Those of the theory and of classes. Their text tells what they can start with. */
  readonly global: ConstantEntry[] = [];
  /** Those of locales and contexts, which may start with whatever stands for a parameter. */
  readonly local: ConstantEntry[] = [];
  readonly byHead = new Map<string, ConstantEntry[]>();

  constructor(signature: Signature) {
    const locales = signature.parts.get(Locales);
    for (const entry of signature.all("constant")) {
      const { abbreviates, mode } = entry.declaration;
      if (abbreviates === undefined || mode === "input") continue;
      const isPlain = signature
        .blocks(entry)
        .every(({ kind }) => kind !== "context" && kind !== "experiment");
      const locale = locales.around(entry);
      if (!locale || locale.declaration.isClass) this.global.push(entry);
      if (!isPlain || (locale && !locale.declaration.isClass)) this.local.push(entry);
    }
  }
}

export class Abbreviations {
  private readonly printable: Printable;
  private present?: FoundConstant[];

  constructor(
    private readonly site: Site,
    private readonly constants: ConstantTable,
  ) {
    this.printable = site.scope.signature.parts.get(Printable);
  }

  /** See `Context.abbreviations`. */
  startingWith(
    head: string,
    modes: readonly string[],
    mayOccur: (base: string) => boolean,
  ): Constant[] {
    const { signature } = this.site.scope;
    const applies = ({ declaration: { mode } }: ConstantEntry): boolean =>
      !mode || modes.includes(mode);
    const candidates = [
      ...this.namesOf(head),
      ...this.locallyPresent(),
      ...this.mentioning(head)
        .filter((entry) => applies(entry) && this.mayMatch(entry, mayOccur))
        .flatMap((entry) => this.constants.views(entry)),
    ].filter(({ entry }) => applies(entry));

    const rank = ({ entry }: FoundConstant): number => {
      const { mode } = entry.declaration;
      return mode ? modes.indexOf(mode) : modes.length;
    };
    candidates.sort(
      (a, b) =>
        rank(a) - rank(b) ||
        Number(isLocal(b)) - Number(isLocal(a)) ||
        signature.time(b.since) - signature.time(a.since),
    );
    return [...new Set(candidates.flatMap((found) => this.printed(found) ?? []))];
  }

  /** The constant under this name, if that is an abbreviation which Isabelle folds. */
  private printed(found: FoundConstant): Constant | undefined {
    const constant = this.constants.meaning(found);
    if (constant instanceof LocalConstant) return constant.keepsStem() ? constant : undefined;
    const isPrinted = constant instanceof TheoryConstant && !constant.internal;
    return isPrinted && found.entry.declaration.abbreviates !== undefined ? constant : undefined;
  }

  /** The other names of a constant that a locale or context declares. */
  private namesOf(head: string): FoundConstant[] {
    const constant = this.constants.get(head);
    if (!(constant instanceof TheoryConstant) || constant.place.block === undefined) return [];
    return this.constants.views(constant.place);
  }

  /** The abbreviations of the locales and contexts around the place, and of the user's interpretations. */
  private locallyPresent(): FoundConstant[] {
    const { signature, place, locales } = this.site.scope;
    const { library } = signature.registry.indexes;
    const mayBePresent = (entry: ConstantEntry): boolean => {
      const locale = locales.around(entry);
      if (!signature.precedes(entry, place)) return false;
      return (
        place.block !== undefined ||
        (locale !== undefined && signature.parts.get(Hierarchy).isInterpreted(locale))
      );
    };
    const isWanted = (found: FoundConstant): boolean =>
      isLocal(found) ||
      (found.view.kind === "instance" && !library.isIsabelles(found.since.theory));
    this.present ??= this.printable.local
      .filter(mayBePresent)
      .flatMap((entry) => this.constants.views(entry))
      .filter(isWanted);
    return this.present;
  }

  private mentioning(head: string): ConstantEntry[] {
    const { global, local, byHead } = this.printable;
    return memo(byHead, head, () => {
      const mayMention = mentionTest(this.site, head);
      return [...new Set([...global, ...local])].filter((entry) => {
        const { uses } = entry.declaration;
        return uses ? uses[0] === head : mayMention(sides(entry).right);
      });
    });
  }

  /** Whether a term with only these names may be an instance of `entry`, judged without reading it. */
  private mayMatch(entry: ConstantEntry, mayOccur: (base: string) => boolean): boolean {
    const { signature, place } = this.site.scope;
    if (!signature.precedes(entry, place)) return false;
    const { uses } = entry.declaration;
    if (uses) return uses.every((name) => mayOccur(baseName(name)));

    const { left, right } = sides(entry);
    // A word in a type does not occur in a term, and neither need a local or overloaded name.
    const isPlainConstant = (word: string): boolean => {
      const found = this.site.scope.of(entry).find("constant", word)?.entry;
      const isOther = (["type", "locale", "overloading"] as const).some(
        (kind) => signature.named(kind, word).length > 0,
      );
      return (
        found !== undefined && found.block === undefined && !found.declaration.aliasOf && !isOther
      );
    };
    const isAbsent = (word: string): boolean =>
      !left.includes(word) && !mayOccur(word) && isPlainConstant(word);
    return !right.match(LONG_WORD)?.some(isAbsent);
  }
}
