// "did you mean …?" for a name in an antiquotation that is not declared.
import { didYouMean, isOneSlip, nearest } from "../base/suggest.js";
import type { Scope, Space } from "../logic/names/scope.js";
import { TabledFacts } from "../logic/names/tabled-facts.js";
import { likelyDeclarer } from "../logic/names/unseen.js";
import { hintFor } from "../logic/names/whereabouts.js";
import { baseName } from "../syntax/token.js";
import type { Quotation } from "./model.js";

/** What the unknown name in each antiquotation can be. In a term, it is mostly a type. */
const SPACES = new Map<string, Space[]>([
  ["const", ["constant"]],
  ["const_typ", ["constant"]],
  ["class", ["locale"]],
  ["locale", ["locale"]],
  ["type", ["type"]],
  ["typ", ["type", "locale"]],
]);
const IN_TERM: Space[] = ["type", "locale", "constant"];

/** A shorter name is one slip from many. */
const SHORTEST_SLIP = 3;

/** `written` with each of `bases` in place of its last part, as far as these can be used here. */
function usable(scope: Scope, space: Space, written: string, bases: string[]): string[] {
  const qualifier = written.slice(0, -baseName(written).length);
  return bases.map((base) => qualifier + base).filter((name) => scope.find(space, name));
}

/** `written` is the unknown constant, type, class or locale of `quotation`. */
export function nearName({ name }: Quotation, written: string, scope: Scope): string | undefined {
  const base = baseName(written);
  if (base === "") return undefined;
  const spaces = SPACES.get(name) ?? IN_TERM;
  const names = spaces.flatMap((space) => {
    const near = nearest(base, scope.signature.baseNames(space));
    return usable(scope, space, written, near);
  });
  return hintFor(scope, spaces, written, names);
}

/**
 * ML may declare any name, but hardly one that it does not spell out and that is one slip from a
 * declared one.
 */
export function isEvidentSlip({ name }: Quotation, written: string, scope: Scope): boolean {
  const base = baseName(written);
  const bases = SPACES.get(name)?.flatMap((space) => scope.signature.baseNames(space)) ?? [];
  if (base.length < SHORTEST_SLIP || bases.includes(base) || likelyDeclarer(scope, written))
    return false;
  return bases.some((each) => isOneSlip(base, each));
}

/** Facts are so many and so alike that only a single slip is a likely explanation. */
export function nearFact(written: string, scope: Scope): string | undefined {
  const base = baseName(written);
  const near = scope.signature.baseNames("fact").filter((each) => isOneSlip(base, each));
  const isabelles = written === base ? scope.signature.parts.get(TabledFacts).meantBy(base) : [];
  return didYouMean(written, [...usable(scope, "fact", written, near), ...isabelles]);
}
