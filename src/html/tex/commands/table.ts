// The form in which the files of this folder list what they define.
import type { Command, Environment, Primitive } from "../converter.js";

/** Each row gives a value with the names that have it, separated by white space. */
export type Rows<T> = [names: string, value: T][];

/** What one file adds to the converter's vocabulary. */
export interface Definitions {
  primitives?: Rows<Primitive>;
  commands?: Rows<Command>;
  environments?: Rows<Environment>;
}

export function words(names: string): string[] {
  return names.trim().split(/\s+/);
}

export function byName<T>(rows: Rows<T>): Map<string, T> {
  return new Map(rows.flatMap(([names, value]) => words(names).map((name) => [name, value])));
}

/** Rows with the same names, and what `make` makes of each value. */
export function mapRows<T, U>(rows: Rows<T>, make: (value: T) => U): Rows<U> {
  return rows.map(([names, value]) => [names, make(value)]);
}

/** A command that takes arguments by the signature of `Input.take`, and prints `html`. */
export function skipping(signature: string, html = ""): Command {
  return ({ input }) => {
    input.take(signature);
    return html;
  };
}
