// Declarations together with the theory that they stand in.
import type { Theory } from "../../session/theory.js";
import type { Declaration, LocaleDeclaration } from "../index/declarations.js";

export interface Place {
  theory: Theory;
  /** An offset in its source. */
  at: number;
  /** Index of the innermost block around it. */
  block: number | undefined;
}

/** A declaration, and the place from which it holds. */
export interface Entry<D = Declaration> extends Place {
  declaration: D;
  /** Index of the block with which it ends. */
  until: number | undefined;
  /** Where it is written. That is another place only for what comes out of a bundle. */
  origin: Place;
}

/** A locale or a class. */
export type Locale = Entry<LocaleDeclaration>;

export function entryOf<D extends Declaration>(theory: Theory, declaration: D): Entry<D> {
  const { at, block, until } = declaration;
  return { theory, at, block, until, declaration, origin: { theory, at, block } };
}

/** The place from which nothing of the command at `place` can be seen yet. */
export function justBefore({ theory, at, block }: Place): Place {
  return { theory, at: at - 1, block };
}

/** The place inside a locale where all of its head can be seen, and nothing of its body. */
export function insideOf({ theory, declaration }: Locale): Place {
  return { theory, at: declaration.end, block: declaration.body };
}
