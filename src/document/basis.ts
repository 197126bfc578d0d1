// What a pinned result rests on, so that we notice when that changes.
import { floorIndex, memo } from "../base/collections.js";
import { hash } from "../base/hash.js";
import type { FactReference } from "../logic/index/clauses.js";
import type { NamedDeclaration } from "../logic/index/declarations.js";
import { openCommand } from "../logic/index/indexer.js";
import { justBefore, type Entry, type Place } from "../logic/names/entry.js";
import { Scope, type Space } from "../logic/names/scope.js";
import type { Signature } from "../logic/names/signature.js";
import type { Theory } from "../session/theory.js";
import { isMarkupRole } from "../syntax/keywords.js";
import type { Command, ParsedTheory } from "../syntax/spans.js";
import { baseName, contentOf, isDelimited, isProper } from "../syntax/token.js";
import { FIRST_KEY_LENGTH, firstKey, firstKeyOf } from "./first-keys/first-key.js";

/** What an antiquotation's result rests on. Nothing is known of one that the project defines. */
export type BasisKind = "notation" | "facts" | "constants" | "computed" | "proof" | undefined;

const KEY_LENGTH = 12;
const NAME = /[A-Za-z][\w']*(?:\\<\^sub>\w+|\.[A-Za-z][\w']*)*/g;
/** Attributes that only hand a fact to a tool, as in `[simp, intro!]`. */
const HINTS = /\[(?:simp|intro|elim|dest|iff|cong|trans|code|[!?,])+\]/g;
/** A space that does not part two words. */
const IDLE_SPACE = /(?<![\w']) | (?![\w'])/g;

const isFormal = ({ role }: Command): boolean => !isMarkupRole(role);

function formalText(theory: ParsedTheory, commands: Command[]): string {
  const tokens = commands.flatMap(({ first, next }) => theory.tokens.slice(first, next));
  return tokens
    .filter(isProper)
    .map(({ text }) => text)
    .join("");
}

/** The formal commands from the last one outside a proof up to the one at `index`. */
function unitUpTo({ commands }: ParsedTheory, index: number): Command[] {
  let first = index;
  while (first > 0 && (commands[first].depth > 0 || !isFormal(commands[first]))) first--;
  return commands.slice(first, index + 1).filter(isFormal);
}

/** Names a place by the formal text before it, as in `lemma rev_rev + 2`. */
export function anchorAt(theory: ParsedTheory, index: number): string {
  const [head, ...steps] = unitUpTo(theory, index);
  if (!head) return "start";
  const [keyword, next] = theory.tokens.slice(head.first, head.next).filter(isProper);
  const name = next?.kind === "name" ? next.text : firstKeyOf(formalText(theory, [head]));
  return `${keyword.text} ${name}${steps.length > 0 ? ` + ${steps.length}` : ""}`;
}

/** Finds the commands of a signature's theories in their sources. */
class Sources {
  private readonly parsed = new Map<Theory, { theory: ParsedTheory; starts: number[] }>();

  constructor(private readonly signature: Signature) {}

  commandAt(place: Pick<Place, "theory" | "at">): { theory: ParsedTheory; index: number } {
    const { theory, starts } = memo(this.parsed, place.theory, () => {
      const theory = this.signature.registry.indexes.library.parse(place.theory);
      return { theory, starts: theory.commands.map(({ first }) => theory.tokens[first].start) };
    });
    return { theory, index: floorIndex(starts, place.at) };
  }

  /** The arguments of a command, without what cannot change a statement: layout, quotes, hints. */
  argumentsAt(place: Pick<Place, "theory" | "at">): string {
    const { theory, index } = this.commandAt(place);
    const { tokens } = openCommand(theory, theory.commands[index]).cursor;
    const words = tokens.map((token) =>
      isDelimited(token) ? `"${contentOf(token)}"` : token.text,
    );
    return words.join(" ").replace(/\s+/g, " ").replace(IDLE_SPACE, "").replace(HINTS, "");
  }
}

/** An antiquotation at its place. */
export interface Subject {
  kind: BasisKind;
  args: string;
  scope: () => Scope;
  theory: ParsedTheory;
  /** Index of its command. */
  command: number;
}

/**
 * The basis of one antiquotation. Isabelle's own theories are left out: not every co-author has
 * them.
 */
export class Basis {
  private known?: Record<string, string>;

  constructor(private readonly subject: Subject) {}

  /** A key for each name that the result rests on. */
  keys(): Record<string, string> {
    const { kind, theory, command } = this.subject;
    if (kind === "notation") return {};
    if (kind === "proof")
      return { proof: firstKeyOf(formalText(theory, unitUpTo(theory, command))) };
    this.known ??= this.keysOfDeclarations();
    return this.known;
  }

  /** Whether `name` still has the key that a pin has recorded. Undefined if it is not found. */
  confirms(name: string, key: string): boolean | undefined {
    const isFirstKey = this.subject.kind !== "proof" && key.length === FIRST_KEY_LENGTH;
    if (isFirstKey) return this.confirmsFirstKey(name, key);
    const keys = this.keys();
    return Object.hasOwn(keys, name) ? keys[name] === key : undefined;
  }

  private get spaces(): Space[] {
    if (this.subject.kind === "facts") return ["fact"];
    return this.subject.kind === "constants" ? ["constant", "type"] : ["fact", "constant", "type"];
  }

  private get signature(): Signature {
    return this.subject.scope().signature;
  }

  private isOurs({ theory }: Place): boolean {
    return !this.signature.registry.indexes.library.isIsabelles(theory);
  }

  private keysOfDeclarations(): Record<string, string> {
    const keys = new Map<string, string>();
    // Each name with the scope in which it is written. The map grows while it is read.
    const pending = new Map(
      this.subject.args.match(NAME)?.map((name) => [name, this.subject.scope()]),
    );
    for (const [name, scope] of pending) {
      const entry = this.spaces.map((space) => scope.find(space, name)?.entry).find(Boolean);
      if (!entry || !this.isOurs(entry)) continue;
      keys.set(name, this.keyOf(entry));

      const isAlias =
        entry.declaration.kind === "fact" && entry.declaration.source.kind === "noted";
      const inner = new Scope(this.signature, isAlias ? justBefore(entry) : entry);
      for (const used of this.namesUsedBy(entry)) if (!pending.has(used)) pending.set(used, inner);
    }
    return Object.fromEntries(keys);
  }

  /** A statement also rests on the heads of the locale and the contexts that it stands in. */
  private keyOf(entry: Entry<NamedDeclaration>): string {
    const { signature } = this;
    const contexts = signature.blocks(entry).filter(({ kind }) => kind === "context");
    const locale = this.subject.scope().localeAround(entry);
    const places = [
      entry,
      ...contexts.map(({ from }) => ({ theory: entry.theory, at: from })),
      ...(locale && this.isOurs(locale) ? [locale] : []),
    ];
    const texts = places.map((place) => signature.parts.get(Sources).argumentsAt(place));
    return hash(texts.map((text) => text.replace(/ ?begin$/, "")).join("\n")).slice(0, KEY_LENGTH);
  }

  /** The facts that an alias names; for a computed result, all that a declaration mentions. */
  private namesUsedBy(entry: Entry<NamedDeclaration>): string[] {
    if (this.subject.kind === "computed")
      return this.signature.parts.get(Sources).argumentsAt(entry).match(NAME) ?? [];

    const namesIn = ({ name, attributes }: FactReference): string[] => [
      name,
      ...attributes.flatMap(({ facts = [] }) => facts.flatMap(namesIn)),
    ];
    const specification = this.signature.registry.specification(entry);
    const notes = specification?.kind === "notes" ? specification.notes : [];
    return notes.flatMap(({ references }) => references.flatMap(namesIn));
  }

  private confirmsFirstKey(name: string, key: string): boolean | undefined {
    const meanings = this.spaces.flatMap((space) => this.firstMeanings(space, name));
    // The first release listed `f_def` and `f.induct` with every f, and we do not.
    const stem = name.replace(/_def$|\.\w+$/, "");
    const ofStem = (["constant", "locale"] as const).flatMap((space) =>
      this.firstMeanings(space, stem),
    );
    const entries = meanings.length > 0 ? meanings : ofStem;
    if (entries.length === 0) return undefined;
    return entries.some((entry) => {
      const { theory, index } = this.signature.parts.get(Sources).commandAt(entry);
      return firstKey(theory, index, this.signature.blocks(entry).at(0)) === key;
    });
  }

  /**
   * What the first release may have taken a name for: what it means, or a later declaration that is
   * out of sight, such as one that ends in `oops` or stands in an `experiment`.
   */
  private firstMeanings(space: Space, name: string): Entry<NamedDeclaration>[] {
    const { signature } = this;
    const scope = this.subject.scope();
    const meant = scope.find(space, name)?.entry;
    const homonyms = signature.named(space, baseName(name));
    const later = meant ? homonyms.slice(0, homonyms.indexOf(meant)) : homonyms;
    const isOutOfSight = (entry: Entry<NamedDeclaration>): boolean =>
      signature.precedes(entry, scope.place) &&
      (entry.declaration.restricted === "private" ||
        scope.views.all(entry, scope.place).length === 0);
    return [...(meant ? [meant] : []), ...later.filter(isOutOfSight)].filter((each) =>
      this.isOurs(each),
    );
  }
}
