// The names that one statement and its proof bring along. The index keeps none of these.
import { definedName } from "../../logic/index/inner-text.js";
import { contentOf, type Token } from "../../syntax/token.js";
import { mayIntroduce, termsIn, type Step } from "../../syntax/isar/steps.js";

/** Blocks are not told apart: a name counts in the whole proof. */
export class ProofWords {
  /** Labels, variables and cases, and for each variable that is defined its `x_def`. */
  readonly introduced = new Set<string>();

  constructor(private readonly unit: Step[]) {
    for (const step of unit) {
      for (const token of mayIntroduce(step)) {
        const name = contentOf(token);
        this.introduced.add(name);
        if (step.keyword.text === "define") this.introduced.add(`${name}_def`);
      }
    }
  }

  /** The name of the fact that the unit declares, if it is a theorem or a `lemmas`. */
  get label(): string | undefined {
    const head = this.unit.at(0);
    const isFact =
      head?.command.keyword.kind === "thy_goal_stmt" || head?.keyword.text === "lemmas";
    const first = isFact ? head.parts?.find(({ terminal }) => terminal !== "LOCALE") : undefined;
    return first?.terminal === "NAME" ? contentOf(first.token) : undefined;
  }

  /** Whether the statement has the short form, which does not name its assumptions `assms`. */
  get isShortStatement(): boolean {
    const [{ command, parts, args }] = this.unit;
    if (command.keyword.kind !== "thy_goal_stmt" || !parts) return false;
    return !args.some(({ text }) => text === "shows" || text === "obtains");
  }

  /** Whether a name is introduced, or starts a term, as that of a `defines` does. */
  mentions(name: string): boolean {
    const starts = (token: Token): boolean => definedName(contentOf(token)) === name;
    return this.introduced.has(name) || termsIn(this.unit[0]).some(starts);
  }
}
