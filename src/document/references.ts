// Which declaration each name in a theory's source stands for, for anchors and links.
import { floorIndex, memo } from "../base/collections.js";
import type { NamedDeclaration } from "../logic/index/declarations.js";
import type { Entry } from "../logic/names/entry.js";
import { Scope, type Space } from "../logic/names/scope.js";
import type { Signature } from "../logic/names/signature.js";
import type { Found } from "../logic/names/views.js";
import type { Theory } from "../session/theory.js";
import type { Command } from "../syntax/spans.js";
import { baseName, endOf, isProper, type Token } from "../syntax/token.js";
import type { Translation } from "./translator.js";

export interface Reference {
  kind: Space;
  theory: Theory;
  /** Its full name without the theory's. */
  name: string;
  /** Offset of the command that declares it. */
  at: number;
  /** This is the first mention in that command. */
  defines: boolean;
}

/** Whether a declaration outlasts the proof or context that it stands in. */
export function isLasting({ declaration, until }: Entry<NamedDeclaration>): boolean {
  return until === undefined && !(declaration.kind === "constant" && declaration.fixed);
}

/** Where one command declares a name in several spaces, the order in which it mentions them. */
const DECLARED_FIRST: Space[] = ["locale", "type", "constant", "fact"];

/** The commands whose names are mostly not those of facts. */
const SPACE_OF_COMMAND: [names: RegExp, space: Space][] = [
  [/^(locale|context|sublocale|\w*interpretation|class|subclass|hide_class)$/, "locale"],
  [/^(hide_type|(no_)?type_notation|instance|instantiation)$/, "type"],
  [/^(hide_const|(no_)?notation|(no_)?adhoc_overloading|export_code|termination)$/, "constant"],
];

/** As in `(in ring)`, and as in `assumes closed:`. They look at this many characters. */
const AFTER_IN = /\(\s*in\s+$/;
const AS_LABEL = /^\??\s*:(?!:)/;
const NEAR = 12;

const TAKING_METHODS = new Set(["by", "apply", "proof", "qed"]);
/** How far from such a command's keyword the name of its method can stand, in tokens. */
const METHOD_DISTANCE = 5;

/** Ask in source order. */
export class References {
  private readonly signature: Signature;
  /** The offset of each command. */
  private readonly starts: number[];
  /** One scope serves a whole block, by standing at its end. */
  private readonly scopes = new Map<number | undefined, Scope>();
  private readonly defined = new Set<string>();
  /** What `mayResolve` has answered. */
  private readonly candidates = new Map<Space, Map<string, boolean>>();
  /** All mentions of a declaration but the defining one share a reference. */
  private readonly mentions = new Map<Entry, Reference>();
  private command = -1;
  private scope: Scope;
  /** The labels of the current proof, which hide facts of the same name. */
  private readonly labels = new Set<string>();

  /** Only the declarations of theories that `isWanted` accepts need to be found. */
  constructor(
    private readonly translation: Translation,
    private readonly isWanted: (theory: Theory) => boolean = () => true,
  ) {
    const { commands, tokens } = translation.parsed;
    this.signature = translation.signature();
    this.starts = commands.map(({ first }) => tokens[first].start);
    this.scope = Scope.atOffset(this.signature, 0);
  }

  /** A quick test, which variables and the names of a proof's own facts mostly fail. */
  mayResolve(name: string, space: Space): boolean {
    const known = memo(this.candidates, space, () => new Map<string, boolean>());
    return memo(known, name, () =>
      this.signature
        .named(space, baseName(name))
        .some((entry) => isLasting(entry) && this.isWanted(entry.theory)),
    );
  }

  /** What `name` stands for at `offset`, in the first of `spaces` that has it. */
  resolve(name: string, offset: number, spaces: Space[]): Reference | undefined {
    if (!spaces.some((space) => this.mayResolve(name, space))) return undefined;
    for (const space of spaces) {
      if (this.signature.named(space, baseName(name)).length === 0) continue;
      this.moveTo(offset);
      const found = this.find(space, name, offset);
      if (!found || (space === "fact" && this.labels.has(name))) continue;
      return isLasting(found.entry) ? this.referenceTo(found.entry) : undefined;
    }
    return undefined;
  }

  /**
   * For a name in outer syntax. Methods and their keywords, as in `simp add:`, are not looked up.
   */
  ofToken(token: Token): Reference | undefined {
    if (token.kind !== "name") return undefined;
    this.moveTo(token.start);
    const command = this.translation.parsed.commands[this.command];
    if (command.role === "begin") return undefined;
    if (command.role === "theory" || command.role === "theoryGoal")
      return this.resolve(token.text, token.start, this.spacesFor(token, command));

    const isKeyword = this.translation.source.text[endOf(token)] === ":";
    if (isKeyword || token === this.methodOf(command)) return undefined;
    return this.resolve(token.text, token.start, ["fact"]);
  }

  /** What a name may be in a command of the theory, the likeliest first. */
  private spacesFor({ text, start }: Token, { keyword }: Command): Space[] {
    const source = this.translation.source.text;
    if (AFTER_IN.test(source.slice(Math.max(0, start - NEAR), start))) return ["locale"];

    const declared = DECLARED_FIRST.filter((space) => this.awaitsDefinition(text, space));
    // A label is no mention: it names a new fact or selector, or is the prefix of an instance.
    const end = start + text.length;
    if (AS_LABEL.test(source.slice(end, end + NEAR))) return declared.reverse();

    const usual = SPACE_OF_COMMAND.find(([names]) => names.test(keyword.name));
    return [...declared, usual?.[1] ?? "fact", "fact", "locale", "type", "constant"];
  }

  /** Whether the current command declares `name`, and has not mentioned it yet. */
  private awaitsDefinition(name: string, space: Space): boolean {
    if (!this.mayResolve(name, space)) return false;
    return this.signature.named(space, baseName(name)).some((entry) => {
      const isPredicate = entry.declaration.kind === "constant" && entry.declaration.predicate;
      return this.isDeclaredHere(entry) && !isPredicate && !this.mentions.has(entry);
    });
  }

  private methodOf({ first, next, keyword }: Command): Token | undefined {
    if (!TAKING_METHODS.has(keyword.name)) return undefined;
    const near = this.translation.parsed.tokens.slice(
      first + 1,
      Math.min(next, first + METHOD_DISTANCE),
    );
    return near.find((token) => isProper(token) && token.text !== "(");
  }

  private find(space: Space, name: string, offset: number): Found | undefined {
    const found = this.scope.find(space, name);
    const comesTooLate = found?.since.theory === this.signature.root && found.since.at > offset;
    if (!comesTooLate) return found;
    return new Scope(this.signature, { ...this.scope.place, at: offset }).find(space, name);
  }

  private referenceTo(entry: Entry<NamedDeclaration>): Reference {
    const { theory, at, declaration } = entry;
    const mention = memo(this.mentions, entry, () => {
      const name = this.scope.fullName(entry).slice(theory.name.length + 1);
      return { kind: declaration.kind, theory, name, at, defines: false };
    });
    if (!this.isDeclaredHere(entry)) return mention;

    const key = `${mention.kind} ${mention.name}`;
    if (this.defined.has(key)) return mention;
    this.defined.add(key);
    return { ...mention, defines: true };
  }

  private isDeclaredHere({ theory, at }: Entry): boolean {
    return theory === this.signature.root && at === this.starts[this.command];
  }

  private moveTo(offset: number): void {
    const end = this.starts[this.command + 1] ?? Infinity;
    if (offset >= this.starts[this.command] && offset < end) return;
    this.command = Math.max(0, floorIndex(this.starts, offset));

    const command = this.translation.parsed.commands[this.command];
    if (command.depth > 0) return this.noteLabels(command);
    this.labels.clear();

    const place = this.signature.placeAt(offset);
    const innermost = this.signature.blocks(place).at(0);
    const block = innermost?.kind === "proof" ? innermost.outer : place.block;
    const atEnd = { ...place, block, at: Number.MAX_SAFE_INTEGER };
    this.scope = memo(this.scopes, block, () => new Scope(this.signature, atEnd));
  }

  private noteLabels({ first, next }: Command): void {
    const { tokens } = this.translation.parsed;
    for (let at = first + 1; at < next; at++)
      if (tokens[at].kind === "name" && tokens[at + 1]?.text === ":")
        this.labels.add(tokens[at].text);
  }
}
