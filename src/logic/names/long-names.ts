// Qualified names: how they are put together, and the ways in which they can be written.
import type { Named } from "../index/declarations.js";

export interface NamePart {
  text: string;
  /** It may be left out. */
  optional: boolean;
}

export type LongName = readonly NamePart[];

export function required(text: string): NamePart {
  return { text, optional: false };
}

export function optional(text: string): NamePart {
  return { text, optional: true };
}

/** The parts of a dotted name, all of which must be written. */
export function requiredParts(dotted: string | undefined): NamePart[] {
  return dotted?.split(".").map(required) ?? [];
}

/** What a declaration itself contributes to its full name. */
export function ownParts({ qualifier, prefix, name }: Named): NamePart[] {
  return [...(qualifier ? [optional(qualifier)] : []), ...requiredParts(prefix), required(name)];
}

export function spelling(name: LongName): string {
  return name.map(({ text }) => text).join(".");
}

/** Whether `written` is `name` with only optional parts left out. */
export function spells(written: readonly string[], name: LongName): boolean {
  let next = written.length - 1;
  for (let at = name.length - 1; at >= 0; at--) {
    if (next >= 0 && name[at].text === written[next]) next--;
    else if (!name[at].optional) return false;
  }
  return next < 0;
}

/** The spellings that Isabelle tries in printing: optional parts come back from right to left. */
export function shortestFirst(name: LongName): string[] {
  const keepingFrom = (first: number): string =>
    spelling(name.filter((part, at) => !part.optional || at >= first));
  const optionals = name.flatMap((part, at) => (part.optional ? [at] : []));
  return [name.length, ...optionals.reverse()].map(keepingFrom);
}
