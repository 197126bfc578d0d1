// The flags that make a doubt about an antiquotation fail the build.
import { countInexact, fail, plural, type Diagnostic } from "../base/diagnostic.js";

export interface Strictness {
  /** Fail if an antiquotation could not be resolved. */
  strict?: boolean;
  /** Fail also if one is printed as written. */
  exact?: boolean;
}

/** Fails if a translation has reported an antiquotation that the flags do not allow. */
export function enforceStrictness({ strict, exact }: Strictness, diagnostics: Diagnostic[]): void {
  const { unresolved, asWritten } = countInexact(diagnostics);

  if (unresolved > 0 && (strict || exact)) {
    const problem = `${plural(unresolved, "antiquotation")} could not be resolved`;
    const flag = strict ? "--strict" : "--exact";
    fail("strict", `${problem}, which ${flag} does not allow`, "see the warnings above");
  }

  if (asWritten > 0 && exact) {
    const problem = `${plural(asWritten, "antiquotation")} may differ from Isabelle's`;
    fail("strict", `${problem}, which --exact does not allow`, "isadoc check lists them");
  }
}
