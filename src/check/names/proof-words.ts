// The names that one statement and its proof bring along. The index keeps none of these.
import { contentOf, type Token } from "../../syntax/token.js";
import type { Step } from "../isar/steps.js";

/** Where we do not look into an argument, any word of it may be new. */
const INTRODUCING = new Set(["NAME", "CASE", "ANY"]);

function introducedBy({ parts, args }: Step): Token[] {
  if (!parts) return args;
  return parts.filter(({ terminal }) => INTRODUCING.has(terminal)).map(({ token }) => token);
}

/** Blocks are not told apart: a name counts in the whole proof. */
export class ProofWords {
  /** Labels, variables and cases, and for each variable that is defined its `x_def`. */
  readonly introduced = new Set<string>();

  constructor(private readonly unit: Step[]) {
    for (const step of unit) {
      for (const token of introducedBy(step)) {
        const name = contentOf(token);
        this.introduced.add(name);
        if (step.keyword.text === "define") this.introduced.add(`${name}_def`);
      }
    }
  }

  /** Whether a name is introduced, or starts a term, as that of a `defines` does. */
  mentions(name: string): boolean {
    const starts = (token: Token): boolean => contentOf(token).match(/[\w'\\<^>]+/)?.[0] === name;
    return (
      this.introduced.has(name) ||
      this.unit[0].parts?.some(({ terminal, token }) => terminal === "PROP" && starts(token)) ===
        true
    );
  }
}
