// What the user is told about words that stand where only a command can.
import { diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { didYouMean } from "../base/suggest.js";
import { FOLLOWED_RELEASE } from "../syntax/eras.js";
import { roleOf } from "../syntax/keywords.js";
import type { ParsedTheory } from "../syntax/spans.js";

function hintFor(word: string, { keywords }: ParsedTheory, complete: boolean): string {
  if (!complete) return "an import that cannot be found may declare it: name its directory with -d";
  const commands = [...keywords.byName.values()].filter(roleOf).map(({ name }) => name);
  const words = commands.filter((name) => /^\w/.test(name));
  return (
    didYouMean(word, words) ??
    `import the theory that declares it; if it is newer than ${FOLLOWED_RELEASE}, set ISABELLE_HOME`
  );
}

/** A warning for the first use of each word. `complete` says whether all imports were found. */
export function unknownCommandWarnings(theory: ParsedTheory, complete: boolean): Diagnostic[] {
  const warnings = new Map<string, Diagnostic>();
  for (const { keyword, first } of theory.commands) {
    if (!keyword.guessed || warnings.has(keyword.name)) continue;
    const message = `${keyword.name} stands where a command must, but is none that isadoc knows`;
    const hint = hintFor(keyword.name, theory, complete);
    const at = theory.source.position(theory.tokens[first].start);
    warnings.set(keyword.name, diagnostic("warning", "unknown-command", message, hint, at));
  }
  return [...warnings.values()];
}
