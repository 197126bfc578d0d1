// What the user is told about an antiquotation that is not printed exactly.
import { diagnostic, type Diagnostic } from "../base/diagnostic.js";
import type { Source } from "../base/source.js";
import { didYouMean } from "../base/suggest.js";
import type { Doubt } from "../logic/terms/doubt.js";
import type { Unresolved } from "../logic/terms/unresolved.js";
import { ANTIQUOTATIONS } from "./antiquotation-table.js";
import type { Quotation } from "./model.js";

/** How many characters of an antiquotation a message repeats. */
const SHOWN_LENGTH = 70;

const PIN_HINT = "isadoc pin takes the exact text from one real Isabelle build";

function abridged(written: string): string {
  return written.length > SHOWN_LENGTH ? `${written.slice(0, SHOWN_LENGTH - 2)}…}` : written;
}

function hintFor(cause: string, name: string): string {
  switch (cause) {
    case "defined in ML":
      return (
        didYouMean(name, ANTIQUOTATIONS.keys()) ??
        "run isadoc pin, or give it a template in isadoc.pins.yaml"
      );
    case "not found":
      return (
        "check the name; for a fact of Isabelle's set ISABELLE_HOME, " +
        "for one of another session use -d"
      );
    case "arguments":
      return "mend its arguments";
    case "selection":
      return "mend the number";
    default:
      return PIN_HINT;
  }
}

/** The warning that `quotation`, which stands in `source`, prints as its source. */
export function unresolvedWarning(
  quotation: Quotation,
  obstacle: Unresolved,
  source: Source,
): Diagnostic {
  const message = `${abridged(quotation.source)} prints as its source: ${obstacle.message}`;
  const hint = hintFor(obstacle.cause, quotation.name);
  const at = source.position(quotation.start);
  return { ...diagnostic("warning", "unresolved", message, hint, at), cause: obstacle.cause };
}

/** A note that `quotation` may not be Isabelle's text, or a warning if Isabelle would reject it. */
export function asWrittenNotice(quotation: Quotation, doubt: Doubt, source: Source): Diagnostic {
  const severity = doubt.certain ? "warning" : "note";
  const message = `${abridged(quotation.source)} prints as written: ${doubt.message}`;
  const hint = doubt.certain ? "Isabelle would reject it" : PIN_HINT;
  const at = source.position(quotation.start);
  return { ...diagnostic(severity, "as-written", message, hint, at), cause: doubt.cause };
}
