// What the user is told about an antiquotation that is not printed exactly.
import { diagnostic, type Diagnostic } from "../base/diagnostic.js";
import type { Source } from "../base/source.js";
import { didYouMean } from "../base/suggest.js";
import type { Scope } from "../logic/names/scope.js";
import { isDeclaredLater, LATER } from "../logic/names/whereabouts.js";
import type { Doubt } from "../logic/terms/doubt.js";
import type { Unresolved } from "../logic/terms/unresolved.js";
import { ANTIQUOTATIONS } from "./antiquotation-table.js";
import type { Quotation } from "./model.js";
import { isEvidentSlip, nearFact, nearName } from "./near-names.js";

/** How many characters of an antiquotation a message repeats. */
const SHOWN_LENGTH = 70;

const PIN_HINT = "isadoc pin takes the exact text from one real Isabelle build";

/** Where an antiquotation stands. */
export interface QuotationPlace {
  source: Source;
  /** Asked for only if a name is unknown, and so has been looked up already. */
  scope: () => Scope;
}

/** How an obstacle's message names a fact that is missing. */
const MISSING_FACT = /^the fact (\S+) /;

function abridged(written: string): string {
  return written.length > SHOWN_LENGTH ? `${written.slice(0, SHOWN_LENGTH - 2)}…}` : written;
}

function hintForMissing(message: string, scope: () => Scope): string {
  const fact = MISSING_FACT.exec(message)?.[1];
  if (fact && isDeclaredLater(scope().signature, "fact", fact, scope().place.at)) return LATER;
  const near = fact && nearFact(fact, scope());
  const elsewhere = "for a fact of Isabelle's set ISABELLE_HOME, for one of another session use -d";
  if (!near) return `check the name; ${elsewhere}`;
  const { complete, lacksFacts } = scope().signature;
  return complete && !lacksFacts ? near : `${near} If not: ${elsewhere}`;
}

function hintFor({ cause, message }: Unresolved, name: string, scope: () => Scope): string {
  switch (cause) {
    case "defined in ML":
      return (
        didYouMean(name, ANTIQUOTATIONS.keys()) ??
        "run isadoc pin, or give it a template in isadoc.pins.yaml"
      );
    case "not found":
      return hintForMissing(message, scope);
    case "arguments":
      return "mend its arguments";
    case "selection":
      return "mend the number";
    default:
      return PIN_HINT;
  }
}

/** The warning that `quotation` prints as its source. */
export function unresolvedWarning(
  quotation: Quotation,
  obstacle: Unresolved,
  { source, scope }: QuotationPlace,
): Diagnostic {
  const message = `${abridged(quotation.source)} prints as its source: ${obstacle.message}`;
  const hint = hintFor(obstacle, quotation.name, scope);
  const at = source.position(quotation.start);
  return { ...diagnostic("warning", "unresolved", message, hint, at), cause: obstacle.cause };
}

/** What to say if Isabelle would reject the antiquotation. Undefined if it may not. */
function mistakeHint(
  quotation: Quotation,
  doubt: Doubt,
  place: QuotationPlace,
): string | undefined {
  const { cause, range, certain } = doubt;
  const written = range ? place.source.text.slice(range.from, range.to).trim() : "";
  if (!certain) {
    const isSlip = cause === "unknown command" && isEvidentSlip(quotation, written, place.scope());
    return isSlip ? nearName(quotation, written, place.scope()) : undefined;
  }
  const near = cause === "unknown name" && nearName(quotation, written, place.scope());
  return near ? `Isabelle would reject it; ${near}` : "Isabelle would reject it";
}

/** A note that `quotation` may not be Isabelle's text, or a warning if Isabelle would reject it. */
export function asWrittenNotice(
  quotation: Quotation,
  doubt: Doubt,
  place: QuotationPlace,
): Diagnostic {
  const mistake = mistakeHint(quotation, doubt, place);
  const severity = mistake ? "warning" : "note";
  const message = `${abridged(quotation.source)} prints as written: ${doubt.message}`;
  const at = place.source.position(quotation.start);
  const notice = diagnostic(severity, "as-written", message, mistake ?? PIN_HINT, at);
  return { ...notice, cause: doubt.cause };
}
