// What reading learns beside its result: the meaning of each name, and reasons for doubt.
import type { Place } from "../../names/signature.js";
import { Unreadable, inherited, type Doubt, type Doubted, type Range } from "../doubt.js";
import { leaves, rangeOf, textOf, type Ast } from "../syntax/ast.js";
import type { Term } from "../term.js";

/** What the name, or the first delimiter of some notation, means at one place of a text. */
export interface Occurrence {
  readonly range: Range;
  readonly kind:
    "constant" | "fixed" | "free" | "bound" | "schematic" | "type" | "tfree" | "tvar" | "class";
  /** For a constant, a type or a class, the full name. */
  readonly name: string;
  /** Where it is declared. */
  readonly place?: Place;
}

export interface Reading<T> extends Doubted<T> {
  /** What its names mean, as far as it could be read. */
  readonly occurrences: readonly Occurrence[];
}

export class Findings {
  readonly doubts: Doubt[] = [];
  /** Where the atoms of a draft were read. */
  readonly ranges = new Map<Term, Range>();
  /** By where they start. A rule of `translations` may use one word twice. */
  private readonly meanings = new Map<number, Occurrence>();

  note(range: Range | undefined, kind: Occurrence["kind"], name: string, place?: Place): void {
    if (range) this.meanings.set(range.from, { range, kind, name, place });
  }

  inherit(doubts: readonly Doubt[]): void {
    this.doubts.push(...inherited(doubts));
  }

  /** From left to right. */
  get occurrences(): Occurrence[] {
    return [...this.meanings.values()].sort((a, b) => a.range.from - b.range.from);
  }
}

/** For syntax that is left when all rules have been applied: only ML can give it a meaning. */
export function beyondUs(tree: Ast): Unreadable {
  const message = `the notation ${textOf(leaves(tree)[0])} is translated in ML`;
  return new Unreadable({ cause: "ML notation", message, range: rangeOf(tree) });
}
