// The option isadoc_hide: what documents leave out by its kind, with no change to the theories.
//
//   isadoc_hide = entry separated by ":"
//   entry       = (VARIANT "=")? ((KIND | COMMAND) separated by ",")
//
// An entry without a variant holds for all, and a variant's entries add to that.
import { fail, type Position } from "../base/diagnostic.js";
import { didYouMean } from "../base/suggest.js";
import { option, type Options } from "./options.js";

const KINDS = ["methods", "attributes", "mixfix", "header"] as const;

export type HiddenKind = (typeof KINDS)[number];

/** What one document leaves out. */
export interface Hiding {
  kinds: ReadonlySet<HiddenKind>;
  /** By their keywords. */
  commands: ReadonlySet<string>;
}

interface Entry {
  variant?: string;
  words: string[];
}

function isKind(word: string): word is HiddenKind {
  return KINDS.some((kind) => kind === word);
}

function parseEntry(written: string): Entry {
  const equals = written.indexOf("=");
  const list = written.slice(equals + 1);
  const words = list.split(/[\s,]+/).filter(Boolean);
  return equals < 0 ? { words } : { variant: written.slice(0, equals).trim(), words };
}

function entriesOf(options: Options): Entry[] {
  return option(options, "isadoc_hide").split(":").map(parseEntry);
}

/** Whether any document leaves anything out. */
export function hidesAnything(options: Options): boolean {
  return entriesOf(options).some(({ words }) => words.length > 0);
}

/** What `variant` leaves out, or else what all variants do. Undefined if that is nothing. */
export function hidingOf(options: Options, variant?: string): Hiding | undefined {
  const words = entriesOf(options)
    .filter((entry) => entry.variant === undefined || entry.variant === variant)
    .flatMap((entry) => entry.words);
  if (words.length === 0) return undefined;
  return {
    kinds: new Set(words.filter(isKind)),
    commands: new Set(words.filter((word) => !isKind(word))),
  };
}

/** The names that the option may use in one session. */
export interface Hideable {
  variants: string[];
  commands: ReadonlySet<string>;
}

/** Fails on a name that stands for nothing: what the user meant to hide would be published. */
export function checkHiding(options: Options, known: Hideable, at?: Position): void {
  for (const { variant, words } of entriesOf(options)) {
    if (variant !== undefined && !known.variants.includes(variant)) {
      const hint = didYouMean(variant, known.variants) ?? `it has ${known.variants.join(", ")}`;
      fail(
        "option",
        `isadoc_hide names the variant "${variant}", which the session lacks`,
        hint,
        at,
      );
    }

    const unknown = words.find((word) => !isKind(word) && !known.commands.has(word));
    if (unknown === undefined) continue;
    const choices = `use ${KINDS.join(", ")}, or the keyword of a command`;
    const near = didYouMean(unknown, KINDS) ?? didYouMean(unknown, known.commands);
    const message = `isadoc_hide cannot hide "${unknown}", which is neither a kind nor a command`;
    fail("option", message, near ? `${near} Or ${choices}` : choices, at);
  }
}
