// A text may have several readings. Each stage drops those that it cannot use.
import type { Context } from "../context.js";
import { Unreadable, attempt, type Doubted } from "../doubt.js";
import { sameAst, type Ast } from "./ast.js";
import { parse } from "./parser.js";
import { rewrite } from "./rules.js";
import { removeSugar } from "./sugar.js";

/** The readings of a text once all rules have been applied. There is at least one. */
export function syntaxTrees(context: Context, text: string, root: string): Doubted<Ast>[] {
  const trees = survivors(parse(context, text, root), (parsed) =>
    rewrite(context, "parse", removeSugar(context, parsed)),
  );
  return distinct(trees, (a, b) => sameAst(a.value, b.value));
}

/** What `stage` makes of the readings that it can use. If there are none, its complaint stands. */
export function survivors<A, B>(readings: A[], stage: (reading: A) => B): B[] {
  const outcomes = readings.map((reading) => attempt(() => stage(reading)));
  const passed = outcomes.filter((outcome): outcome is B => !(outcome instanceof Unreadable));
  const failures = outcomes.filter((outcome) => outcome instanceof Unreadable);

  // A reading that only ML can translate may be the right one.
  const inML = failures.find(({ doubt }) => doubt.cause === "ML notation");
  if (inML) throw inML;
  if (passed.length === 0) throw failures.find(({ doubt }) => !doubt.certain) ?? failures[0];
  return passed;
}

export function distinct<T>(readings: T[], same: (a: T, b: T) => boolean): T[] {
  return readings.filter((each, at) => readings.findIndex((other) => same(other, each)) === at);
}

/** The reading that is left, if it is the only one. */
export function theOnly<T>([first, ...others]: T[]): T {
  if (others.length === 0) return first;
  throw new Unreadable({ cause: "ambiguous", message: "it has several readings" });
}
