// What becomes of a removal where theories meet. Isabelle merges the names and the notation of a
// theory's imports by union, so what one import has taken away, another can bring back.
import { memo } from "../../base/collections.js";
import type { Theory } from "../../session/theory.js";
import type { Signature } from "./signature.js";

export class Merges {
  /** By the removing theory and then the declaring one: the theories in which it stays removed. */
  private readonly removedIn = new Map<Theory, Map<Theory, Set<Theory>>>();

  constructor(private readonly signature: Signature) {}

  /** Whether what `remover` has taken away from `declarer` is still gone in `viewer`. */
  keepsRemoved(remover: Theory, declarer: Theory, viewer: Theory): boolean {
    if (remover === declarer || remover === viewer) return true;
    const byDeclarer = memo(this.removedIn, remover, () => new Map<Theory, Set<Theory>>());
    return memo(byDeclarer, declarer, () => this.follow(remover, declarer)).has(viewer);
  }

  private follow(remover: Theory, declarer: Theory): Set<Theory> {
    const having = new Set([declarer]);
    const removed = new Set([remover]);
    for (const theory of this.signature.ancestry) {
      const sources = theory.imports.filter((each) => having.has(each));
      if (sources.length === 0) continue;
      having.add(theory);

      // An import that another one includes takes no part in the merge.
      const isIncluded = (each: Theory): boolean =>
        theory.imports.some((other) => other !== each && this.includes(other, each));
      const isAffected = sources.some((each) => removed.has(each));
      if (isAffected && sources.every((each) => removed.has(each) || isIncluded(each)))
        removed.add(theory);
    }
    return removed;
  }

  private includes(theory: Theory, ancestor: Theory): boolean {
    const start = { at: 0, block: undefined };
    return this.signature.precedes({ theory: ancestor, ...start }, { theory, ...start });
  }
}
