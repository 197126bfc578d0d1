// What the quotations of terms and facts came to in an earlier version of a theory.
//
// In a deep hierarchy of locales they take seconds, and an edit to the prose changes none of them.
// Whoever supplies the earlier outcomes answers for the declaring texts being the same.
import type { Diagnostic } from "../base/diagnostic.js";
import type { Doubt } from "../logic/terms/doubt.js";
import type { ParsedTheory } from "../syntax/spans.js";
import { LastingPlaces } from "./declaring-text.js";
import type { Inline, Quotation } from "./model.js";
import type { Call } from "./segments.js";

/** What comes of evaluating an antiquotation. */
export interface Outcome extends Pick<Quotation, "body" | "asWritten" | "unresolved"> {
  /** What the user is told, unless it is exact. */
  notice?: Diagnostic;
}

/** Plain data, by the place and the text of each call. `start` is where its arguments stood. */
export type Outcomes = Record<string, { start: number; outcome: Outcome }>;

/** One call, in the command of index `command`. */
interface Occasion {
  call: Call;
  command: number;
  isPinned: boolean;
}

function shifted(doubt: Doubt, by: number): Doubt {
  const { range } = doubt;
  return range ? { ...doubt, range: { from: range.from + by, to: range.to + by } } : doubt;
}

export class QuotationMemory {
  /** Those of this version of the theory. */
  readonly outcomes: Outcomes = {};
  private places?: LastingPlaces;

  constructor(
    private readonly theory: ParsedTheory,
    private readonly earlier: Outcomes = {},
  ) {}

  get isUsed(): boolean {
    return this.places !== undefined;
  }

  /** `evaluate` must give plain formal text, with no quotation inside it. */
  outcomeOf({ call, command, isPinned }: Occasion, evaluate: () => Outcome): Outcome {
    this.places ??= new LastingPlaces(this.theory);
    const key = JSON.stringify([this.places.nameOf(command), call.name, call.args.text, isPinned]);
    const known: Outcomes[string] | undefined = this.earlier[key];
    const outcome = known ? this.moved(known, call) : evaluate();
    this.outcomes[key] = { start: call.args.start, outcome };
    return outcome;
  }

  private moved({ start, outcome }: Outcomes[string], call: Call): Outcome {
    const { body, asWritten, unresolved, notice } = outcome;
    const move = (doubt: Doubt): Doubt => shifted(doubt, call.args.start - start);
    const withMovedDoubts = (part: Inline): Inline =>
      part.kind === "formal" && part.doubts ? { ...part, doubts: part.doubts.map(move) } : part;
    return {
      body: body.map(withMovedDoubts),
      asWritten: asWritten && move(asWritten),
      unresolved,
      notice: notice && { ...notice, ...this.theory.source.position(call.start) },
    };
  }
}
