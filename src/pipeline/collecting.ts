// Keeps diagnostics for later without holding them back from the user.
import type { Diagnostic, Report } from "../base/diagnostic.js";

/** A report that adds each diagnostic to `list`, and passes it on to `next` if there is one. */
export function collecting(list: Diagnostic[], next?: Report): Report {
  return (diagnostic) => {
    list.push(diagnostic);
    next?.(diagnostic);
  };
}
