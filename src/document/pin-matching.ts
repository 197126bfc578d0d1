// Which pin belongs to a quotation, and whether it still holds.
import { append } from "../base/collections.js";
import { diagnostic } from "../base/diagnostic.js";
import type { Quotation } from "./model.js";
import type { Pin } from "./pins.js";
import type { TheoryContext } from "./theory-context.js";

/** The pins of one theory. */
export class TheoryPins {
  private readonly bySource = new Map<string, Pin[]>();

  constructor(private readonly context: TheoryContext) {
    const { name, pins } = context;
    if (!pins || !Object.hasOwn(pins.theories, name)) return;
    for (const pin of pins.theories[name]) append(this.bySource, pin.source, pin);
  }

  /** What Isabelle printed for `quotation`. A stale pin is reported, and counts as none. */
  latexFor(quotation: Quotation): string | undefined {
    const pin = this.find(quotation);
    if (!pin) return undefined;

    const changed = this.changedSince(pin, quotation);
    if (changed !== undefined) {
      this.reportStale(pin, quotation, changed);
      return undefined;
    }
    // A pin from sources only stands in for them. They know of changes that its basis does not.
    return pin.origin === "sources" && this.hasAllSources() ? undefined : pin.latex;
  }

  private hasAllSources(): boolean {
    const { complete, signature } = this.context;
    return complete && signature().registry.indexes.library.home !== undefined;
  }

  /** The pin for this very use, or else the one for all uses of its source. */
  private find(quotation: Quotation): Pin | undefined {
    const candidates = this.bySource.get(quotation.source);
    if (!candidates) return undefined;
    const anchored = candidates.find(({ at }) => at && at === quotation.anchor());
    return anchored ?? candidates.find(({ at }) => !at);
  }

  /** The first name in the basis of the pin that no longer stands for the same declaration. */
  private changedSince({ basis }: Pin, quotation: Quotation): string | undefined {
    if (!basis) return undefined;
    return Object.keys(basis).find((name) => {
      const confirmed = quotation.basis.confirms(name, basis[name]);
      // A name that is gone may only be out of sight, if an import is missing.
      return confirmed === undefined ? this.context.complete : !confirmed;
    });
  }

  private reportStale({ origin }: Pin, { source, start }: Quotation, changed: string): void {
    const { theory, report } = this.context;
    const what = changed === "proof" ? "the proof" : changed;
    const message = `the pin of ${source} is stale and is not used: ${what} has changed`;
    const hint =
      origin === "sources"
        ? "run isadoc pin --from-sources again where those sources are"
        : "build with Isabelle and run isadoc pin again";
    report(diagnostic("warning", "stale-pin", message, hint, theory.source.position(start)));
  }
}
