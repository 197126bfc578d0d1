// Why printed text may not be Isabelle's. What is made from a doubted value inherits its doubts.
import { concatMap } from "../../base/collections.js";

export type DoubtCause =
  /** The text does not parse with the notation that we know. */
  | "no parse"
  /** It has several readings, and the types that we know do not choose. */
  | "ambiguous"
  /** No reading has a type. */
  | "no typing"
  /** A constant, type or class that is not declared. */
  | "unknown name"
  /** The type of a constant is not known. Printing drops this where no type mattered. */
  | "unknown type"
  /** ML code takes part in reading or printing it. */
  | "ML notation"
  /** A theory whose content we do not know may declare a name or notation in it. */
  | "missing import"
  /** ML, or a command that we do not know, may have declared a name in it. */
  | "unknown command"
  /** It depends on a locale or an instance that we could not work out. */
  | "locale"
  /** It depends on what a proof has established. */
  | "proof state"
  /** A package derives it, in a shape that we have not confirmed. */
  | "derived rule"
  /** An attribute has changed it in a way that we have not confirmed. */
  | "attribute"
  /** It is too large to work out. */
  | "limit";

/** Offsets in the text that was read. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface Doubt {
  readonly cause: DoubtCause;
  /** A clause for the user, such as "the type of foo is not known". */
  readonly message: string;
  readonly range?: Range;
  /** Nothing that we cannot see could explain it: Isabelle rejects this text. */
  readonly certain?: true;
}

export interface Doubted<T> {
  readonly value: T;
  /** Empty if the value is exact. */
  readonly doubts: readonly Doubt[];
}

export function exact<T>(value: T): Doubted<T> {
  return { value, doubts: [] };
}

export function together<T>(parts: readonly Doubted<T>[]): Doubted<T[]> {
  return {
    value: parts.map(({ value }) => value),
    doubts: concatMap(parts, ({ doubts }) => doubts),
  };
}

/** Doubts as they bear on another text, to which their places and mistakes do not belong. */
export function inherited(doubts: readonly Doubt[]): Doubt[] {
  return doubts.map(({ cause, message }) => ({ cause, message }));
}

/** Thrown by a stage of reading that cannot go on. It does not get past read.ts. */
export class Unreadable extends Error {
  constructor(readonly doubt: Doubt) {
    super(doubt.message);
  }
}

/** What `work` gives, or why it could not. */
export function attempt<T>(work: () => T): T | Unreadable {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unreadable) return error;
    throw error;
  }
}

/**
 * The doubt about a text that looks wrong. It is certainly wrong unless there is an `excuse`:
 * something that we cannot see and that would explain it.
 */
export function mistake(symptom: Doubt, excuse: Doubt | undefined): Doubt {
  if (!excuse) return { ...symptom, certain: true };
  const message = `${symptom.message}; ${excuse.message}`;
  return { cause: excuse.cause, message, range: symptom.range };
}

/** Gives up on a text that looks wrong. */
export function reject(symptom: Doubt, excuse: Doubt | undefined): never {
  throw new Unreadable(mistake(symptom, excuse));
}
